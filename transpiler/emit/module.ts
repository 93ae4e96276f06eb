import type { Analysis } from "../analyze.js";
import { type Code, linesOf } from "./code.js";
import type { Context } from "./context.js";
import type { CopybookModule, SharedCopybooks } from "./copybooks.js";
import { breakLine } from "./line-breaking.js";
import { docComment, lineComments } from "./literals.js";
import { Names } from "./names.js";
import { type Printer, printForBundling, type Section } from "./printer.js";
import { emitProgram, type Part, programVariable, reserveNames } from "./program.js";
import { OriginMarks } from "./source-map.js";

export const RUNTIME_MODULE = "icts/runtime";

export interface Module {
  /** Its default export is the file's first program; any others are named exports. */
  readonly typescript: string;
  /** From the TypeScript to the COBOL, as JSON. */
  readonly sourceMap: string;
}

export interface EmitOptions {
  /** Where to declare what is copied whole. Without it, each program has its own copy. */
  readonly copybooks?: SharedCopybooks;
  /** Whether the source map holds the COBOL's text. */
  readonly embedSources?: boolean;
}

export function emitModule(
  analysis: Analysis,
  printer: Printer,
  { copybooks, embedSources = false }: EmitOptions = {},
): Module {
  const { programs, trailingComments } = analysis;
  const unread = printer === printForBundling;
  const context: Context = { names: new Names(), temporaries: new Map(), copybooks, unread };
  for (const program of programs) reserveNames(program, context);
  const parts = programs.flatMap((program, index) => {
    const head =
      index === 0 ? "export default " : `export const ${programVariable(program, context)} = `;
    return emitProgram(program, head, context);
  });
  return print(
    [...parts, { code: lineComments(trailingComments) }],
    context.names,
    printer,
    embedSources,
  );
}

/** Call it after every program that copies from it is emitted. */
export function emitCopybook({ declarations, context }: CopybookModule, printer: Printer): Module {
  return print(
    declarations.map((code) => ({ code })),
    context.names,
    printer,
    true,
  );
}

function print(
  parts: readonly Part[],
  names: Names,
  printer: Printer,
  embedSources: boolean,
): Module {
  const marks = new OriginMarks(embedSources);
  const all = [{ code: importsOf(names) }, ...parts];
  return marks.resolve(printer(sectionsOf(all, 0, marks)));
}

function importsOf({ imports, moduleImports }: Names): Code {
  const modules = [...moduleImports].sort(([first], [second]) => (first < second ? -1 : 1));
  return [[RUNTIME_MODULE, imports] as const, ...modules].map(([module, locals]) => {
    const specifiers = [...locals]
      .sort(([first], [second]) => (first.toLowerCase() < second.toLowerCase() ? -1 : 1))
      .map(([exported, local]) => {
        const isType = /^[A-Z][a-z]/.test(exported);
        return `${isType ? "type " : ""}${exported}${local === exported ? "" : ` as ${local}`}`;
      });
    return specifiers.length > 0 ? `import { ${specifiers.join(", ")} } from "${module}";` : [];
  });
}

function sectionsOf(parts: readonly Part[], depth: number, marks: OriginMarks): Section[] {
  return parts.flatMap((part): Section | [] => {
    if (!("code" in part)) {
      const comments = docComment(part.comments).map((line) => `${line}\n`);
      const body = sectionsOf(part.body, depth + 1, marks);
      return { comments: comments.join(""), name: part.name, returnType: part.returnType, body };
    }
    const text = linesOf(part.code)
      .flatMap((line) => breakLine({ ...line, depth: line.depth + depth }))
      .map((line) => marks.mark("  ".repeat(line.depth - depth) + line.text, line.origin))
      .join("\n");
    return text || [];
  });
}
