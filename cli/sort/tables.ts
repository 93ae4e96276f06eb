import { readFileSync } from "node:fs";
import { ASCII_TO_EBCDIC, EBCDIC_TO_ASCII } from "../../runtime/ebcdic.js";
import { didYouMean } from "../../transpiler/diagnostics/spelling.js";
import type { Origin } from "../../transpiler/source/origin.js";
import { pathOf } from "./file-names.js";
import { HIGHEST_BYTE, type Operands } from "./operands.js";
import * as problems from "./problems.js";
import type { Literal, TableDefinition, TableEntry } from "./syntax.js";

export const TABLE_SIZE = 256;
/** Each byte is its own value. */
export const IDENTITY = Uint8Array.from({ length: TABLE_SIZE }, (_, byte) => byte);
const LOWER_TO_UPPER = IDENTITY.map((byte) =>
  String.fromCharCode(byte)
    .replace(/[a-z]/, (letter) => letter.toUpperCase())
    .charCodeAt(0),
);

/** A job's tables, each of which gives a value to all 256 bytes. */
export class Tables {
  private readonly byName = new Map<string, Uint8Array>(
    Object.entries({ ASCII: IDENTITY, ASCII_TO_EBCDIC, EBCDIC_TO_ASCII, LOWER_TO_UPPER }),
  );

  constructor(private readonly operands: Operands) {}

  find({ value, origin }: Literal): Uint8Array {
    const table = this.byName.get(value);
    if (table) return table;
    this.operands.report(
      origin,
      problems.unknownTable(value, didYouMean(value, this.byName.keys())),
    );
    return IDENTITY;
  }

  declare({ value, origin }: Literal, definition: TableDefinition): void {
    if (this.byName.has(value)) this.operands.report(origin, problems.tableRedefined(value));
    this.byName.set(value, this.build(definition));
  }

  private build(definition: TableDefinition): Uint8Array {
    if (definition.kind === "listed") return this.list(definition.entries);
    if (definition.kind === "file") return this.read(definition.file);
    const table = Uint8Array.from(this.find(definition.base));
    for (const change of definition.changes) {
      const value = this.operands.number(change.value, "a collating value", 0, HIGHEST_BYTE);
      for (const byte of this.operands.characters(change.characters)) table[byte] = value;
    }
    return table;
  }

  /** Entries take rising values. The other bytes share UNMENTIONED's, or follow in their order. */
  private list(entries: readonly TableEntry[]): Uint8Array {
    const values = new Map<number, number>();
    let next = 0;
    let unmentioned: number | undefined;
    const assign = (bytes: readonly number[], origin: Origin, rising = false): void => {
      const repeated = bytes.find((byte, index) => values.has(byte) || bytes.indexOf(byte) < index);
      if (repeated !== undefined)
        this.operands.report(origin, problems.mentionedTwice(show(repeated)));
      bytes.forEach((byte, index) => values.set(byte, rising ? next + index : next));
      next += rising ? bytes.length : 1;
    };
    for (const entry of entries) {
      if (entry.kind === "unmentioned") {
        if (unmentioned !== undefined) {
          this.operands.report(entry.origin, problems.mentionedTwice("UNMENTIONED"));
        }
        unmentioned = next++;
      } else if (entry.kind === "characters") {
        assign(this.operands.characters(entry.characters), entry.characters.origin);
      } else {
        const [from, to] = [entry.from, entry.to].map((end) => this.operands.character(end));
        if (from > to) this.operands.report(entry.from.origin, problems.backwardKeys());
        assign([...IDENTITY.subarray(from, to + 1)], entry.from.origin, entry.kind === "rising");
      }
    }
    // With all 256 bytes listed singly, an UNMENTIONED that covers none would push one past 255.
    const unused = values.size === TABLE_SIZE && next > TABLE_SIZE ? unmentioned! : Infinity;
    return IDENTITY.map((byte) => {
      const value = values.get(byte) ?? unmentioned ?? next++;
      return value > unused ? value - 1 : value;
    });
  }

  private read({ value, origin }: Literal): Uint8Array {
    try {
      const table = readFileSync(pathOf(value));
      if (table.length === TABLE_SIZE) return new Uint8Array(table);
      this.operands.report(origin, problems.badTableFile(table.length));
    } catch (cause) {
      this.operands.report(origin, problems.cannotRead(value, cause));
    }
    return IDENTITY;
  }
}

function show(byte: number): string {
  const character = String.fromCharCode(byte);
  return /[ -~]/.test(character) ? `'${character}'` : `the character with code ${byte}`;
}
