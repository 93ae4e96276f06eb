// Output from the old system has been through a transfer or a terminal emulator. What those change
// is left out of the comparison.
import { Buffer, isUtf8 } from "node:buffer";
import { CommandFailure } from "../failure.js";
import { markedEncoding, unmarked } from "../marked-text.js";
import { type Document, splitRecords, type Unit } from "./documents.js";
import {
  formatKeyedText,
  KEYED_TEXT_SUFFIX,
  keyedAttributes,
  parseKeyedText,
} from "./keyed-text.js";

const UNLOADED = /\.unloaded$/;
const DOS_END_OF_FILE = "\x1a";

/** The output that a captured file stands for. */
export function outputOf(name: string): string {
  return name.replace(UNLOADED, KEYED_TEXT_SUFFIX);
}

/** A capture may have been saved as Unicode, where the program writes a byte for each character. */
export function inEncodingOf(actual: Buffer, captured: Buffer, name: string): Buffer {
  if (name === "screens") return unmarked(captured, "utf8");
  if (markedEncoding(actual)) return captured;
  const text = unmarked(captured, "utf8");
  const isWidened =
    isUtf8(text) && !isUtf8(actual) && !/[\u{100}-\u{10ffff}]/u.test(text.toString());
  return isWidened ? Buffer.from(text.toString(), "latin1") : text;
}

/** Both sides as keyed text. An unloaded file has no deleted records and no record numbers. */
export function fromUnloaded(name: string, unloaded: Buffer, actual: Buffer): [Buffer, Buffer] {
  const { attributes, lines } = parseKeyedText(actual, name);
  const described = keyedAttributes(attributes);
  if (!described)
    throw new CommandFailure(`${name}: only an indexed or relative file has that form`);
  const { least, most, organization } = described;
  const live = lines.filter(({ lead }) => !lead.endsWith("deleted"));
  const leadOf = (index: number): string =>
    live[index]?.lead ?? (organization === "relative" ? `after the last, ${index + 1}` : "");
  const records = unloadedRecords(unloaded.toString("latin1"), least, most);
  const captured = records.map((data, index) => ({
    lead: leadOf(index),
    data: data.padEnd(least),
  }));
  return [captured, live].map((it) => formatKeyedText({ attributes, lines: it })) as [
    Buffer,
    Buffer,
  ];
}

/** They may have lengths before them, be lines, or lie end to end. */
function unloadedRecords(text: string, least: number, most: number): string[] {
  const counted = least < most ? splitRecords(text, "binaryLength", most) : undefined;
  if (counted) return counted;
  const lines = text.replace(DOS_END_OF_FILE, (it, at) => (at === text.length - 1 ? "" : it));
  const pieces = lines.split(/\r?\n/);
  const areLines = pieces.pop() === "" && pieces.every(({ length }) => length <= most);
  return areLines ? pieces : (splitRecords(text, "fixed", most) ?? []);
}

/** Without carriage returns and spaces at the ends of lines, and blank lines at the end. */
export function loosened(document: Document): Document {
  if (document.kind === "records") return document;
  const trimmed = (unit: Unit): Unit => ({
    ...unit,
    // A capture of a screen does not show the cursor.
    text: unit.number === undefined ? "" : unit.text.replace(/[ \r]+$/, ""),
  });
  const units = document.units.map(trimmed);
  if (document.kind === "screens") {
    return { ...document, units: units.filter(({ text, number }) => text || !number) };
  }
  const end = units.findLastIndex(({ text }) => text !== "" && text !== DOS_END_OF_FILE) + 1;
  return { ...document, units: units.slice(0, end) };
}

/** Only the screens that were captured. */
export function narrowed(actual: Document, captured: Document): Document {
  if (actual.kind !== "screens") return actual;
  const screenOf = ({ place }: Unit): string | undefined => place?.split(",")[0];
  const wanted = new Set(captured.units.map(screenOf));
  if (wanted.size === 0) throw new CommandFailure("captured/screens holds no screen");
  return { ...actual, units: actual.units.filter((unit) => wanted.has(screenOf(unit))) };
}
