/** A script's massage statements. Those that Sort/Merge has too are carried out by its code. */
import { Buffer } from "node:buffer";
import { SPACE } from "../../../runtime/data/ascii.js";
import { compileEdit } from "../../sort/edits.js";
import type { Operands } from "../../sort/operands.js";
import type { Edit, Literal, Range } from "../../sort/syntax.js";
import type { Tables } from "../../sort/tables.js";
import { WorkRecord } from "../../sort/work-record.js";
import { LONGEST_RECORD } from "../files/records.js";
import { compileTest, wholeRecord } from "./conditions.js";
import type { Massage, Sender, Step } from "./plan.js";
import * as problems from "./problems.js";
import type { Statement, TabStops } from "./syntax.js";

type StatementOf<Kind> = Extract<Statement, { kind: Kind }>;

const TAB = 0x09;
const USUAL_TAB_WIDTH = 8;

/** A record that may end before a location does, as lines often do. */
export class ScriptRecord extends WorkRecord {
  override endOf({ first, last }: Range): number {
    return Math.max(first - 1, Math.min(last, this.length));
  }

  override require(length: number): void {
    while (this.length < length) this.bytes[this.length++] = SPACE;
  }
}

export function runSteps(
  steps: readonly Step[],
  record: WorkRecord,
  send: Sender,
): ReturnType<Step> {
  for (let index = 0; index < steps.length; index++) {
    const verdict = steps[index](record, send);
    if (verdict) return verdict;
  }
}

export function compileMassage(
  statements: readonly Statement[],
  operands: Operands,
  tables: Pick<Tables, "find">,
): Massage {
  const sentTo: string[] = [];
  const edit = (each: Edit): Step => compileEdit(each, operands, tables);

  function compile(statement: Statement): Step {
    const { origin } = statement;
    const space = { value: " ", origin };
    switch (statement.kind) {
      case "insert":
        return edit(statement);
      case "replace":
        return edit({ ...statement, range: statement.range ?? wholeRecord(origin) });
      case "deleteArea":
        return edit({
          kind: "insert",
          what: { value: "", origin },
          place: statement.range,
          origin,
        });
      case "convert": {
        const { ranges, table } = statement;
        const steps = ranges.map((range) => edit({ kind: "translate", range, table }));
        return (record, send) => runSteps(steps, record, send);
      }
      case "pad": {
        const { size, fill = space } = statement;
        const pad = edit({ kind: "pad", size, fill });
        return (record, send) => (record.length < size.value ? pad(record, send) : undefined);
      }
      case "deleteCharacters":
        return deleteCharacters(statement, operands);
      case "reformat":
        return reformat(statement, operands);
      case "tabs": {
        const { range = wholeRecord(origin), fill, stops } = statement;
        if (!fill || stops) return expandTabs(range, fill ?? space, stops, operands);
        const sought = { value: "\t", origin };
        return edit({ kind: "replace", scope: "ANY", sought, range, replacement: fill });
      }
      case "if": {
        const test = compileTest(statement.condition, operands);
        const [then, otherwise] = [statement.then.map(compile), statement.otherwise.map(compile)];
        return (record, send) => runSteps(test(record) ? then : otherwise, record, send);
      }
      case "send": {
        const name = statement.file.value;
        sentTo.push(name);
        return (record, send) => send(name, record);
      }
      case "skip":
      case "stop": {
        const { kind } = statement;
        return () => kind;
      }
    }
  }

  return { steps: statements.map(compile), sentTo };
}

/** A location keeps its full width, so that columns line up whatever the record's length. */
function reformat({ parts, origin }: StatementOf<"reformat">, operands: Operands): Step {
  const pieces = parts.map((part) =>
    "value" in part ? operands.bytes(part) : operands.range(part),
  );
  const result = Buffer.alloc(LONGEST_RECORD);
  return (record) => {
    let length = 0;
    for (const piece of pieces) {
      const isText = piece instanceof Uint8Array;
      const present = isText ? piece : record.bytes.subarray(piece.first - 1, record.endOf(piece));
      const width =
        isText || piece.last === Infinity ? present.length : piece.last - piece.first + 1;
      record.checkGrowth(length + width, origin);
      result.set(present, length);
      if (present.length < width) result.fill(SPACE, length + present.length, length + width);
      length += width;
    }
    record.load(result, 0, length);
  };
}

/**
 * Drops the given characters from a location, or all of its characters from the record. What is
 * left of the one or the other closes up, unless MOVE or PAD has it keep its length.
 */
function deleteCharacters(statement: StatementOf<"deleteCharacters">, operands: Operands): Step {
  const { characters, side, origin } = statement;
  const range = operands.range(statement.range ?? wholeRecord(origin));
  const dropped = Buffer.concat(characters.map((each) => operands.bytes(each, "the string")));
  const isDropped = Array.from({ length: 256 }, (_, byte) => dropped.includes(byte));
  const fill = statement.fill ? operands.character(statement.fill) : side && SPACE;
  const takesAll = characters.length === 0;
  return (record) => {
    const [first, end] = [range.first - 1, record.endOf(range)];
    const kept = record.bytes.subarray(first, end).filter((byte) => !takesAll && !isDropped[byte]);
    const freed = end - first - kept.length;
    if (freed === 0) return;
    record.splice(first, end, kept, origin);
    if (fill === undefined) return;
    const [left, right] = takesAll ? [0, record.length] : [first, first + kept.length];
    const at = side === "RIGHT" ? left : right;
    record.splice(at, at, Buffer.alloc(freed, fill), origin);
  };
}

/** What follows a tab moves to the next stop, or past the last stop by one position. */
function expandTabs(
  location: Range,
  filler: Literal,
  stops: TabStops | undefined,
  operands: Operands,
): Step {
  const range = operands.range(location);
  const fill = operands.character(filler);
  const listed = stops && "at" in stops ? stops.at : undefined;
  const offsets = listed?.map((stop) => operands.number(stop, "a position") - 1);
  const width =
    stops && "every" in stops ? operands.number(stops.every, "a width") : USUAL_TAB_WIDTH;
  const unordered = listed?.find(
    (stop, index) => index > 0 && stop.value <= listed[index - 1].value,
  );
  if (unordered) operands.report(unordered.origin, problems.unorderedStops());
  const stopAfter = (at: number): number =>
    offsets ? (offsets.find((offset) => offset > at) ?? at + 1) : at - (at % width) + width;
  return (record) => {
    for (let at = range.first - 1, end = record.endOf(range); at < end; at++) {
      if (record.bytes[at] !== TAB) continue;
      const added = stopAfter(at) - at - 1;
      record.splice(at, at + 1, Buffer.alloc(added + 1, fill), range.origin);
      at += added;
      end += added;
    }
  };
}
