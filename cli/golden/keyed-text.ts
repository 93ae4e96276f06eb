// A keyed file as text: a heading with its attributes, then one line for each record in key order.
// Two files with the same records have the same text, however their pages lie.
import { Buffer } from "node:buffer";
import { CONDITION } from "../../runtime/files/conditions.js";
import { decodeAttributes, type FileAttributes } from "../../runtime/files/keyed/attributes.js";
import {
  KeyedRecords,
  numberKey,
  PRIMARY,
  recordNumberOf,
} from "../../runtime/files/keyed/keyed-records.js";
import { fileStores } from "../../runtime/store/file-stores.js";
import { type Store, StoreError } from "../../runtime/store/store.js";
import { CommandFailure } from "../failure.js";
import { infosLines } from "./infos-text.js";
import { escaped, type KeyedLine, unescaped } from "./keyed-line.js";

export const KEYED_TEXT_SUFFIX = ".records";
const HEADING = "icts records ";

export interface KeyedText {
  readonly attributes: string;
  readonly lines: readonly KeyedLine[];
}

export function formatKeyedText({ attributes, lines }: KeyedText): Buffer {
  const records = lines.map(({ lead, data }) => `${lead}|${escaped(data)}|\n`);
  return Buffer.from(`${HEADING}${escaped(attributes)}\n${records.join("")}`, "latin1");
}

export function isKeyedText(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, HEADING.length) === HEADING;
}

export function parseKeyedText(bytes: Buffer, name: string): KeyedText {
  const [heading, ...rest] = bytes.toString("latin1").trimEnd().split(/\r?\n/);
  const lines = rest.map((line, index) => {
    const [, lead, data] = /^([^|]*)\|(.*)\|$/s.exec(line) ?? [];
    if (data !== undefined) return { lead, data: unescaped(data) };
    throw new CommandFailure(`${name}:${index + 2}: a record must stand between two | signs`);
  });
  return { attributes: unescaped(heading.slice(HEADING.length)), lines };
}

/** Those of an indexed or relative file. An INFOS database has none. */
export function keyedAttributes(attributes: string): FileAttributes | undefined {
  try {
    return decodeAttributes(Buffer.from(attributes, "latin1"));
  } catch {
    return undefined;
  }
}

/** Undefined if the file is not a keyed one. */
export function readKeyedFile(path: string): KeyedText | undefined {
  let store: Store;
  try {
    store = fileStores.open(path, { readOnly: true });
  } catch (error) {
    if (error instanceof StoreError && error.failure === "foreign") return undefined;
    throw error;
  }
  try {
    const attributes = store.attributes.toString("latin1");
    const lines = store.read(() => (keyedAttributes(attributes) ? recordsOf : infosLines)(store));
    return { attributes, lines };
  } finally {
    store.close();
  }
}

function recordsOf(store: Store): KeyedLine[] {
  const records = new KeyedRecords(store);
  const isRelative = records.attributes.organization === "relative";
  const lines: KeyedLine[] = [];
  let entry = records.find(PRIMARY, ">=", Buffer.alloc(0), true);
  for (; entry; entry = records.find(PRIMARY, ">", entry.key, true)) {
    const { primary, data, deleted } = records.recordAt(PRIMARY, entry);
    const lead = [isRelative && recordNumberOf(primary), deleted && "deleted"].filter(Boolean);
    lines.push({ lead: lead.join(" "), data: data.toString("latin1") });
  }
  return lines;
}

/** Makes the file that a text describes. `name` is the text's, for messages. */
export function writeKeyedFile(path: string, { attributes, lines }: KeyedText, name: string): void {
  if (!keyedAttributes(attributes)) {
    throw new CommandFailure(
      `${name}:1: only an indexed or relative file can be made from its text`,
    );
  }
  const store = fileStores.open(path, { create: Buffer.from(attributes, "latin1"), bulk: true });
  try {
    const records = new KeyedRecords(store);
    for (const [index, line] of lines.entries()) {
      const problem = insert(records, line);
      if (problem) throw new CommandFailure(`${name}:${index + 2}: ${problem}`);
    }
  } finally {
    store.close();
  }
}

function insert(records: KeyedRecords, { lead, data }: KeyedLine): string | undefined {
  const { organization, least, most } = records.attributes;
  const isRelative = organization === "relative";
  const form = (isRelative ? /^([1-9]\d{0,9})( deleted)?$/ : /^()(deleted)?$/).exec(lead);
  if (!form) return isRelative ? "a record number must lead" : 'only "deleted" can lead a record';
  if (data.length > most) return `the record has ${data.length} bytes, and ${most} is the most`;
  const bytes = Buffer.from(data.padEnd(least), "latin1");
  const key = isRelative ? numberKey(Number(form[1])) : records.keys[PRIMARY].read(bytes, 0);
  if (records.insert(key, bytes) !== CONDITION.success) return "an earlier record has the same key";
  if (form[2]) records.delete(key, false);
  return undefined;
}
