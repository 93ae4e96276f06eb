import { Buffer } from "node:buffer";
import { RecordCopier } from "../../runtime/sort/records.js";
import { LONGEST_RECORD } from "../data/files/records.js";
import type { Operands } from "./operands.js";
import * as problems from "./problems.js";
import { JobError } from "./problems.js";
import type { Edit } from "./syntax.js";
import type { Tables } from "./tables.js";
import { find, type RecordPlace, type WorkRecord } from "./work-record.js";

type Editor = (record: WorkRecord) => void;
type EditOf<Kind> = Extract<Edit, { kind: Kind }>;

const COUNT_DIGITS = 8;
const TAG_SIZE = 6;
const NOTHING = Buffer.alloc(0);

export function compileEdit(edit: Edit, operands: Operands, tables: Pick<Tables, "find">): Editor {
  switch (edit.kind) {
    case "reformat":
      return reformat(edit, operands);
    case "replace":
      return replace(edit, operands);
    case "insert":
      return insert(edit, operands);
    case "pad":
      return pad(edit, operands);
    case "translate":
      return translate(edit, operands, tables.find(edit.table));
    case "compress":
      return compress(edit, operands, tables.find(edit.table));
  }
}

function reformat(edit: EditOf<"reformat">, operands: Operands): Editor {
  const ranges = edit.ranges.map((range) => operands.range(range));
  const result = Buffer.alloc(LONGEST_RECORD);
  const copier = new RecordCopier();
  const back = new RecordCopier();
  return (record) => {
    let length = 0;
    for (const range of ranges) {
      const count = record.endOf(range) - range.first + 1;
      record.checkGrowth(length + count, range.origin);
      copier.copy(record.bytes, range.first - 1, result, length, count);
      length += count;
    }
    back.copy(result, 0, record.bytes, 0, length);
    record.length = length;
  };
}

function replace(edit: EditOf<"replace">, operands: Operands): Editor {
  const { scope } = edit;
  const range = operands.range(edit.range);
  const bytes = operands.bytes(edit.sought, "the text to replace");
  const sought = { bytes, from: 0, to: bytes.length };
  const replacement = operands.bytes(edit.replacement);
  if (scope === "ALL" && bytes.length > 0 && replacement.includes(bytes)) {
    operands.report(edit.replacement.origin, problems.endlessReplace());
  }
  return (record) => {
    const first = range.first - 1;
    let end = record.endOf(range);
    let at = find(sought, record.bytes, first, end);
    while (at >= 0) {
      record.splice(at, at + bytes.length, replacement, edit.replacement.origin);
      if (scope === "FIRST") return;
      end += replacement.length - bytes.length;
      // ALL scans again from the left, but a new match must reach into what has just changed.
      const from = scope === "ANY" ? at + replacement.length : at - bytes.length + 1;
      at = find(sought, record.bytes, Math.max(first, from), end);
    }
  };
}

function insert({ what, place, origin }: EditOf<"insert">, operands: Operands): Editor {
  const literal = typeof what === "string" ? NOTHING : operands.bytes(what);
  const textFor = what === "TAG" ? tagOf : what === "RECORDCOUNT" ? serialOf : () => literal;
  if (place === "end") {
    return (record) => record.splice(record.length, record.length, textFor(record.place), origin);
  }
  if ("value" in place) {
    const at = operands.number(place, "a position") - 1;
    return (record) => {
      record.require(at, place.origin);
      record.splice(at, at, textFor(record.place), origin);
    };
  }
  const { first } = operands.range(place);
  return (record) => record.splice(first - 1, record.endOf(place), textFor(record.place), origin);
}

function tagOf({ fileNumber, address }: RecordPlace): Buffer {
  const tag = Buffer.allocUnsafe(TAG_SIZE);
  tag.writeUInt32BE(address >>> 0, tag.writeUInt16BE(fileNumber));
  return tag;
}

function serialOf({ serial }: RecordPlace): Buffer {
  return Buffer.from(String(serial).padStart(COUNT_DIGITS, "0").slice(-COUNT_DIGITS), "latin1");
}

function pad(edit: EditOf<"pad">, operands: Operands): Editor {
  const size = operands.number(edit.size, "a record's length");
  const fill = operands.character(edit.fill);
  return (record) => {
    if (record.length > size) {
      const problem = problems.recordTooLong(record.place.describe(), size, "PAD never shortens.");
      throw new JobError(edit.size.origin, problem);
    }
    while (record.length < size) record.bytes[record.length++] = fill;
  };
}

function translate(edit: EditOf<"translate">, operands: Operands, table: Uint8Array): Editor {
  const range = operands.range(edit.range);
  return (record) => {
    const { bytes } = record;
    const end = record.endOf(range);
    for (let at = range.first - 1; at < end; at++) bytes[at] = table[bytes[at]];
  };
}

/** Drops the characters whose value in the table is zero. */
function compress(edit: EditOf<"compress">, operands: Operands, table: Uint8Array): Editor {
  const range = operands.range(edit.range);
  const fill = edit.fill ? operands.character(edit.fill) : 0;
  return (record) => {
    const { bytes } = record;
    const first = range.first - 1;
    const end = record.endOf(range);
    let kept = first;
    for (let at = first; at < end; at++) if (table[bytes[at]] !== 0) bytes[kept++] = bytes[at];
    if (kept === end) return;
    if (edit.side === "VARIABLE") {
      record.splice(kept, end, NOTHING, range.origin);
    } else if (edit.side === "LEFT") {
      bytes.fill(fill, kept, end);
    } else {
      bytes.copyWithin(first + end - kept, first, kept).fill(fill, first, first + end - kept);
    }
  };
}
