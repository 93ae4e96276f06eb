// An output cut into the lines, screen rows or records by which it is masked and compared.
import { Buffer } from "node:buffer";
import { AOS_HEADER, BINARY_HEADER, type LengthHeader } from "../data/files/length-headers.js";
import { isKeyedText, keyedAttributes, parseKeyedText } from "./keyed-text.js";
import type { FileLayout } from "./layouts.js";

export interface Unit {
  readonly text: string;
  /** Its line, row or record number. A heading has none, and no mask covers it. */
  readonly number?: number;
  /** What finds its partner on the other side, where order alone does not. */
  readonly place?: string;
}

export interface Document {
  readonly name: string;
  readonly kind: "lines" | "screens" | "records";
  readonly units: readonly Unit[];
  readonly layout?: FileLayout;
}

const numbered = (texts: readonly string[]): Unit[] =>
  texts.map((text, index) => ({ text, number: index + 1 }));

const BINARY = /[\0-\x06]/; // eslint-disable-line no-control-regex
const BINARY_ROW = 32;

export function documentOf(name: string, bytes: Buffer, layout?: FileLayout): Document {
  if (name === "screens") return { name, kind: "screens", units: screenRows(bytes.toString()) };
  if (isKeyedText(bytes))
    return { name, kind: "records", units: keyedRecords(bytes, name), layout };
  const text = bytes.toString("latin1");
  const records = layout && splitRecords(text, layout.format, layout.size);
  if (records) return { name, kind: "records", units: numbered(records), layout };
  if (name.startsWith("files/") && !layout && BINARY.test(text)) {
    return { name, kind: "lines", units: numbered(pieces(text, BINARY_ROW)) };
  }
  const lines = text.split("\n");
  const units = numbered(lines.at(-1) === "" ? lines.slice(0, -1) : lines);
  if (lines.at(-1) !== "") units.push({ text: "(no line feed at the end)" });
  return { name, kind: "lines", units, layout };
}

function pieces(text: string, size: number): string[] {
  const count = Math.ceil(text.length / size);
  return Array.from({ length: count }, (_, index) => text.slice(index * size, (index + 1) * size));
}

const HEADERS: Partial<Record<FileLayout["format"], LengthHeader>> = {
  binaryLength: BINARY_HEADER,
  asciiLength: AOS_HEADER,
};

/** Undefined if the format has lines, or the text is not in it. */
export function splitRecords(
  text: string,
  format: FileLayout["format"],
  size: number,
): string[] | undefined {
  if (format === "fixed") return size > 0 ? pieces(text, size) : undefined;
  const header = HEADERS[format];
  if (!header) return undefined;
  const bytes = Buffer.from(text, "latin1");
  const records: string[] = [];
  for (let at = 0; at < text.length;) {
    const start = at + header.size;
    if (start > text.length) return undefined;
    at = start + header.read(bytes, at);
    if (!(at >= start && at <= text.length)) return undefined;
    records.push(text.slice(start, at));
  }
  return records;
}

function keyedRecords(bytes: Buffer, name: string): Unit[] {
  const { attributes, lines } = parseKeyedText(bytes, name);
  const segments = keyedAttributes(attributes)?.keys[0]?.segments;
  const records = lines.map(({ lead, data }, index) => {
    const key = segments?.map(({ offset, length }) => data.slice(offset, offset + length)).join("");
    const place = ["record", key && `"${key}"`, lead].filter(Boolean).join(" ");
    return { text: data, number: index + 1, place };
  });
  return [{ text: attributes, place: "attributes" }, ...records];
}

/** A screen is a title line, then rows that lead with their numbers or else count from the top. */
function screenRows(text: string): Unit[] {
  let screen = "accept 1";
  let row = 0;
  return text.split(/\r?\n/).flatMap((line): Unit[] => {
    const title = /^== (accept \d+|end)(?:, (.*))?$/.exec(line);
    if (title) {
      [screen, row] = [title[1] === "end" ? "last screen" : title[1], 0];
      return [{ text: title[2] ?? "", place: screen }];
    }
    const [, number, shown = line] = /^(\d{2,3})\|(.*)$/.exec(line) ?? [];
    row = number ? Number(number) : row + 1;
    return shown === "" ? [] : [{ text: shown, number: row, place: `${screen}, row ${row}` }];
  });
}
