import { IndentationText, Project, type StatementStructures, StructureKind } from "ts-morph";
import type { Analysis } from "../analyze.js";
import { type Code, type Line, linesOf } from "./code.js";
import type { Context } from "./context.js";
import type { CopybookModule, SharedCopybooks } from "./copybooks.js";
import { breakLine } from "./line-breaking.js";
import { docComment, lineComments } from "./literals.js";
import { Names } from "./names.js";
import { emitProgram, type Part, programVariable, reserveNames } from "./program.js";
import { OriginMarks } from "./source-map.js";

export const RUNTIME_MODULE = "icts/runtime";

export interface Module {
  /** Its default export is the file's first program; any others are named exports. */
  readonly typescript: string;
  /** From the TypeScript to the COBOL, as JSON. */
  readonly sourceMap: string;
}

let project: Project | undefined;

export interface EmitOptions {
  /** Where to declare what is copied whole. Without it, each program has its own copy. */
  readonly copybooks?: SharedCopybooks;
  /** Whether the source map holds the COBOL's text. */
  readonly embedSources?: boolean;
}

export function emitModule(
  analysis: Analysis,
  { copybooks, embedSources = false }: EmitOptions = {},
): Module {
  const { programs, trailingComments } = analysis;
  const context: Context = { names: new Names(), temporaries: new Map(), copybooks };
  for (const program of programs) reserveNames(program, context);
  const parts = programs.flatMap((program, index) => {
    const head =
      index === 0 ? "export default " : `export const ${programVariable(program, context)} = `;
    return emitProgram(program, head, context);
  });
  return print([...parts, { code: lineComments(trailingComments) }], context.names, embedSources);
}

/** Call it after every program that copies from it is emitted. */
export function emitCopybook({ declarations, context }: CopybookModule): Module {
  return print(
    declarations.map((code) => ({ code })),
    context.names,
    true,
  );
}

function print(parts: readonly Part[], names: Names, embedSources: boolean): Module {
  const marks = new OriginMarks(embedSources);
  const all = [{ code: importsOf(names) }, ...parts];
  project ??= new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: { indentationText: IndentationText.TwoSpaces },
  });
  const file = project.createSourceFile("module.ts", { statements: structuresOf(all, 0, marks) });
  const text = file.getFullText();
  project.removeSourceFile(file);
  // The printer adds a blank line of its own after a function, and opens even an empty one.
  return marks.resolve(text.replace(/\n{3,}/g, "\n\n").replace(/(: \w+ \{)\n *\}$/gm, "$1}"));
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

/** Parts stand a blank line apart. */
function structuresOf(
  parts: readonly Part[],
  depth: number,
  marks: OriginMarks,
): (string | StatementStructures)[] {
  const lay = (lines: readonly Line[]): string =>
    lines
      .flatMap((line) => breakLine({ ...line, depth: line.depth + depth }))
      .map((line) => marks.mark("  ".repeat(line.depth - depth) + line.text, line.origin))
      .join("\n");

  const structures: (string | StatementStructures)[] = [];
  for (const part of parts) {
    const gap = structures.length > 0 ? "\n" : "";
    if ("code" in part) {
      const text = lay(linesOf(part.code));
      if (text) structures.push(gap + text);
    } else {
      const comments = docComment(part.comments).map((line) => `${line}\n`);
      structures.push({
        kind: StructureKind.Function,
        name: part.name,
        returnType: part.returnType,
        leadingTrivia: (writer) => {
          if (gap) writer.blankLineIfLastNot();
          writer.write(comments.join(""));
        },
        statements: structuresOf(part.body, depth + 1, marks),
      });
    }
  }
  return structures;
}
