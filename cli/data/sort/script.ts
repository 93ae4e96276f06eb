/** Reads an ICSORT script and checks it. */
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import nearley from "nearley";
import { ASCII_TO_EBCDIC, EBCDIC_TO_ASCII } from "../../../runtime/ebcdic.js";
import type { SortKey } from "../../../runtime/sort/keys.js";
import type { Report } from "../../../transpiler/diagnostics/diagnostic.js";
import { didYouMean } from "../../../transpiler/diagnostics/spelling.js";
import { decodeSource } from "../../../transpiler/source/decode.js";
import { CommandFailure } from "../../failure.js";
import type { Token } from "../../sort/lexer.js";
import { Operands } from "../../sort/operands.js";
import { parseTokens } from "../../sort/parse.js";
import { mentionedTwice, openTypedKey } from "../../sort/problems.js";
import type { Literal } from "../../sort/syntax.js";
import { IDENTITY } from "../../sort/tables.js";
import { onFile } from "../files/file-failures.js";
import { isKeyed } from "../files/records.js";
import rules from "./grammar.generated.js";
import { tokenize } from "./lexer.js";
import { compileMassage } from "./massage.js";
import { type Layout, type Massage, type Plan, USUAL_LONGEST_LINE } from "./plan.js";
import * as problems from "./problems.js";
import type { FileDefinition, Key, RecordsClause, Script, Section } from "./syntax.js";
import { readCollation, readTranslation } from "./tables.js";

const CASE_BIT = 0x20;
const changeCase = (letters: RegExp): Uint8Array =>
  IDENTITY.map((byte) => (letters.test(String.fromCharCode(byte)) ? byte ^ CASE_BIT : byte));
const SHARED_TABLES = {
  EBCDIC: ASCII_TO_EBCDIC,
  LOWER: changeCase(/[A-Z]/),
  UPPER: changeCase(/[a-z]/),
};

/** The plan is of no use if an error has been reported. */
export function planFromScript(path: string, report: Report): Plan | undefined {
  const file = decodeSource({ path, bytes: onFile(path, () => readFileSync(path)) });
  if (!file) throw new CommandFailure(`${path} is not text, so it cannot be a script`);
  const tokens = tokenize(file, report);
  if (tokens.length === 0) {
    return void report({ file, line: 1, column: 1, length: 1 }, problems.emptyScript());
  }
  const script = parseTokens<Script>(nearley.Grammar.fromCompiled(rules), tokens, report);
  const breaksLines = tokens.some(isLineEnd);
  return script && new ScriptCheck(script, new Operands(report)).plan(breaksLines);
}

function isLineEnd({ type, text, value }: Token): boolean {
  return type === "literal" ? /[\n\r\f\0]/.test(String(value)) : /^(CR|LF|FF|NUL)$/.test(text);
}

class ScriptCheck {
  private readonly inputs: FileDefinition[] = [];
  private readonly outputs: FileDefinition[] = [];
  private readonly inputNames = new Map<string, FileDefinition>();
  private readonly collations = new Map(Object.entries({ ...SHARED_TABLES, ASCII: IDENTITY }));
  private readonly tables = new Map(Object.entries({ ...SHARED_TABLES, ASCII: EBCDIC_TO_ASCII }));

  constructor(
    private readonly script: Script,
    private readonly operands: Operands,
  ) {}

  plan(breaksLines: boolean): Plan | undefined {
    const { script, inputs, outputs } = this;
    const { report } = this.operands;
    this.define();
    const [output, second] = outputs;
    if (inputs.length === 0) report(script.origin, problems.missingFile("INPUT"));
    if (!output) return void report(script.origin, problems.missingFile("OUTPUT"));
    if (second) report(second.file.origin, problems.secondOutput());
    if (output.records && isKeyed(output.records.type)) {
      report(output.records.origin, problems.keyedOutput());
    }
    for (const { of } of script.sections) if (of) this.find("input file", this.inputNames, of);
    const general = this.massage(({ event, of }) => event === "READ" && !of);
    return {
      operation: script.operation,
      inputs: inputs.map(({ name, file, records }) => {
        const isOwn = ({ of }: Section): boolean => of !== undefined && of.value === name?.value;
        const {
          type,
          size = USUAL_LONGEST_LINE,
          delimiters,
        } = this.layout(records) ?? { type: "line" };
        const massage = script.sections.some(isOwn) ? this.massage(isOwn) : general;
        const layout = isKeyed(type) ? { type } : { type, size, delimiters };
        return { name: file.value, layout, massage };
      }),
      output: {
        name: output.file.value,
        layout: this.layout(output.records),
        massage: this.massage(({ event }) => event === "WRITE"),
      },
      keys: script.keys.map((key) => this.key(key)),
      duplicates: script.duplicates && { file: script.duplicates.file?.value },
      fields: [],
      breaksLines,
    };
  }

  private define(): void {
    for (const definition of this.script.definitions) {
      switch (definition.kind) {
        case "input":
          this.inputs.push(definition);
          if (definition.name) this.declare(this.inputNames, definition.name, definition);
          break;
        case "output":
          this.outputs.push(definition);
          break;
        case "collation":
          this.declare(this.collations, definition.name, this.read(definition.file, readCollation));
          break;
        case "table":
          this.declare(this.tables, definition.name, this.read(definition.file, readTranslation));
          break;
        case "work":
          this.operands.number(definition.size, "a record's length");
      }
    }
  }

  private declare<Value>(names: Map<string, Value>, name: Literal, value: Value): void {
    if (names.has(name.value)) this.operands.report(name.origin, mentionedTwice(name.value));
    names.set(name.value, value);
  }

  private find<Value>(what: string, names: Map<string, Value>, name: Literal): Value | undefined {
    if (names.has(name.value)) return names.get(name.value);
    const hint = didYouMean(name.value, names.keys());
    return void this.operands.report(name.origin, problems.unknownName(what, name.value, hint));
  }

  private read({ value, origin }: Literal, reader: (path: string) => Uint8Array): Uint8Array {
    try {
      return reader(value);
    } catch (error) {
      if (!(error instanceof CommandFailure)) throw error;
      this.operands.report(origin, problems.badTable(error.message));
      return IDENTITY;
    }
  }

  private layout(records: RecordsClause | undefined): Layout | undefined {
    if (!records) return undefined;
    const { operands } = this;
    const { type, size, origin } = records;
    const strings = records.delimiters?.map((each) => operands.bytes(each, "a delimiter"));
    if (strings && type !== "line") operands.report(origin, problems.strayDelimiters());
    const delimiters = strings && Buffer.concat(strings);
    return { type, size: size && operands.number(size, "a record's length"), delimiters };
  }

  private massage(applies: (section: Section) => boolean): Massage {
    const statements = this.script.sections.filter(applies).flatMap((it) => it.statements);
    const find = (name: Literal): Uint8Array => this.find("table", this.tables, name) ?? IDENTITY;
    return compileMassage(statements, this.operands, { find });
  }

  private key({ range, type, collation, descending }: Key): SortKey {
    const { first, last, origin } = this.operands.range(range);
    if (last === Infinity && type.type !== "text") this.operands.report(origin, openTypedKey());
    const ranks = collation && this.find("collating sequence", this.collations, collation);
    const typed = ranks ? { type: "text" as const, ranks } : type;
    return { ...typed, start: first - 1, length: last - first + 1, descending };
  }
}
