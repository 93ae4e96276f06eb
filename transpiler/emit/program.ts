import { ControlFlow } from "../semantics/control-flow.js";
import type { Paragraph, Program, Range } from "../semantics/model/program.js";
import type { CharacterClass } from "../semantics/model/special-names.js";
import { callOf, type Code, from, linesOf, objectLiteral } from "./code.js";
import type { Context, ProgramContext } from "./context.js";
import { emitRecord } from "./data.js";
import { className } from "./expressions.js";
import { emitDeclarative, emitFile, reserveFileNames } from "./files.js";
import { docComment, lineComments, quote } from "./literals.js";
import { camelCase, capitalized } from "./names.js";
import { emitParagraphBody, paragraphType } from "./paragraphs.js";
import { emitSortFile } from "./statements/sort.js";
import { declaredScreens, emitScreens, screenName } from "./screens.js";
import { alterableName, paragraphName, rangeCalls, rangeFunction } from "./statements/transfer.js";

/** A function, or the plain lines between functions. */
export type Part = FunctionPart | { readonly code: Code };

export interface FunctionPart {
  readonly name: string;
  readonly comments: readonly string[];
  readonly returnType?: string;
  readonly body: readonly Part[];
}

/** Sections from this number on forget their ALTERs each time that they are entered. */
const FIRST_INDEPENDENT_SEGMENT = 50;

/** Gives the COBOL's own names out, before any that we make up. */
export function reserveNames(program: Program, context: Context): void {
  const { names } = context;
  for (const record of program.records) names.record(record);
  reserveFileNames(program, context);
  for (const screen of declaredScreens(program.screens)) screenName(screen, context);
  const uses = new Map<string, number>();
  for (const { name } of program.paragraphs) uses.set(name, (uses.get(name) ?? 0) + 1);
  for (const paragraph of program.paragraphs) {
    const { name, section } = paragraph;
    const isRepeated = section.name && uses.get(name) !== 1;
    if (name)
      names.of(paragraph, camelCase(isRepeated ? `${section.name}-${name}` : name, "paragraph"));
  }
  for (const contained of program.contains) reserveNames(contained, context);
}

export function programVariable(program: Program, { names }: Context): string {
  return names.of(program, `${camelCase(program.name, "program")}Program`);
}

/** `program(...)`, led by `head`, and the function that defines the program. */
export function emitProgram(program: Program, head: string, outer: Context): Part[] {
  const { names } = outer;
  const name = names.of(
    program.options,
    `define${capitalized(camelCase(program.name, "program"))}`,
  );
  const options = Object.entries(program.options).map(([option, value]) => [
    option,
    typeof value === "string" ? quote(value) : value && String(value),
  ]);
  const settings = objectLiteral(Object.fromEntries(options));
  const declaration = `${head}${callOf(names.runtime("program"), quote(program.name), settings, name)};`;
  const segments = program.paragraphs.some(forgetsAlter) ? names.of({}, "segment") : undefined;
  const flow = new ControlFlow(program);
  const movedOut = outer.unread ? [] : undefined;
  const context: ProgramContext = { ...outer, program, flow, segments, movedOut };
  const body: Part[] = [
    { code: program.classes.map((it) => emitClass(it, context)) },
    { code: emitRecords(context) },
    ...program.files.map((it) => ({ code: (it.sort ? emitSortFile : emitFile)(it, context) })),
    { code: program.declaratives.map((it) => emitDeclarative(it, context)) },
    { code: emitScreens(program.screens, context) },
    { code: emitAlterables(context) },
    ...program.contains.flatMap((it) =>
      emitProgram(it, `const ${programVariable(it, context)} = `, outer),
    ),
    ...emitProcedures(context),
    { code: movedOut ?? [] },
    { code: `return ${emitProcedureTable(context)};` },
  ];
  // Left to inference, the types of the parameters reach callers in TypeScript.
  const returnType = program.using.length > 0 ? undefined : names.runtime("Procedure");
  return [
    { code: [docComment(program.comments), declaration] },
    { name, comments: [], returnType, body },
  ];
}

function emitClass(characterClass: CharacterClass, context: Context): Code {
  const { names } = context;
  const members = characterClass.members.map(({ first, last }) =>
    last ? callOf(names.runtime("through"), quote(first), quote(last)) : quote(first),
  );
  return `const ${className(characterClass, context)} = ${callOf(names.runtime("characterClass"), ...members)};`;
}

/** Declarations of more than a line stand apart. */
function emitRecords(context: ProgramContext): Code {
  const declarations = context.program.records.map((record) =>
    linesOf(emitRecord(record, context)),
  );
  return declarations.map((lines, index) => {
    const before = declarations[index - 1];
    return before && (before.at(-1)?.text.startsWith("}") || lines.length > 1)
      ? ["", lines]
      : lines;
  });
}

function forgetsAlter({ altered, section }: Paragraph): boolean {
  return altered && section.segment >= FIRST_INDEPENDENT_SEGMENT;
}

function emitAlterables(context: ProgramContext): Code {
  const { program, names, segments } = context;
  const declarations = program.paragraphs
    .filter(({ altered }) => altered)
    .map((paragraph) => {
      const [jump] = paragraph.body;
      const initial =
        jump?.kind === "goTo" && jump.target ? paragraphName(jump.target, context) : undefined;
      return `const ${alterableName(paragraph, context)} = ${callOf(names.runtime("alterableGoTo"), initial)};`;
    });
  if (!segments) return declarations;
  const bySegment = new Map<number, string[]>();
  for (const paragraph of program.paragraphs.filter(forgetsAlter)) {
    const { segment } = paragraph.section;
    bySegment.set(segment, [...(bySegment.get(segment) ?? []), alterableName(paragraph, context)]);
  }
  const table = [...bySegment].map(([segment, jumps]) => `${segment}: [${jumps.join(", ")}]`);
  return [
    declarations,
    `const ${segments} = ${names.runtime("segments")}({ ${table.join(", ")} });`,
  ];
}

function emitProcedures(context: ProgramContext): Part[] {
  const { paragraphs, ranges } = context.program;
  const rangesFrom = new Map<Paragraph, Range[]>();
  for (const range of ranges)
    rangesFrom.set(range.first, [...(rangesFrom.get(range.first) ?? []), range]);
  return paragraphs.flatMap((paragraph) => {
    const parts: Part[] = [];
    const { section } = paragraph;
    if (section.name && section.paragraphs[0] === paragraph) {
      parts.push({ code: [`// ${section.name} SECTION`, lineComments(section.comments)] });
    }
    for (const range of rangesFrom.get(paragraph) ?? []) {
      const name = rangeFunction(range, context);
      if (!name) continue;
      const code = from(
        paragraph.origin,
        rangeCalls(range, context).map((call) => `${call};`),
      );
      parts.push({ name, comments: [], returnType: "void", body: [{ code }] });
    }
    parts.push({
      name: paragraphName(paragraph, context),
      comments: paragraph.comments,
      returnType: paragraphType(paragraph, context),
      body: [{ code: emitParagraphBody(paragraph, context) }],
    });
    return parts;
  });
}

function emitProcedureTable(context: ProgramContext): string {
  const { program, flow, names } = context;
  const list = (items: readonly string[]): string | undefined =>
    items.length > 0 ? `[${items.join(", ")}]` : undefined;
  const nameAll = (paragraphs: Iterable<Paragraph>): string | undefined =>
    list([...paragraphs].map((paragraph) => paragraphName(paragraph, context)));
  const dispatched = (declarative: boolean): string | undefined =>
    nameAll(
      program.paragraphs.filter(
        (it) => flow.dispatched.has(it) && it.section.declarative === declarative,
      ),
    );
  const abandons = [...flow.abandonments].map(([exit, at]) =>
    objectLiteral({ exit: paragraphName(exit, context), at: nameAll(at) }),
  );
  return objectLiteral({
    using: list(program.using.map((item) => names.record(item)))?.concat(" as const"),
    paragraphs: dispatched(false) ?? "[]",
    declaratives: dispatched(true),
    abandons: list(abandons),
    contains: list(program.contains.map((contained) => programVariable(contained, context))),
  });
}
