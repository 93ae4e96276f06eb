import { EBCDIC_TO_ASCII } from "../../runtime/ebcdic.js";
import type { SourceBytes } from "./host.js";
import type { SourceFile } from "./origin.js";

const SAMPLE_SIZE = 4096;
const CARD_WIDTH = 80;
const TAB_WIDTH = 8;
const ASCII_SPACE = 0x20;
const EBCDIC_SPACE = 0x40;
const EBCDIC_NEW_LINE = 0x15;
const LINE_FEED = 0x0a;
const CONTROL_Z = 0x1a;
const LAST_ASCII = 0x7f;
/** Random bytes are a tenth control characters; text has them only in a few literals. */
const MOST_CONTROLS = 0.05;

/** IBM code page 037, from its space upwards. */
export const CODE_PAGE_037 =
  " \xa0âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);¬-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@'=\"" +
  "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤µ~stuvwxyz¡¿ÐÝÞ®^£¥·©§¶¼½¾[]¯¨´×" +
  "{ABCDEFGHI\xadôöòóõ}JKLMNOPQR¹ûüùúÿ\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\x9f";

/** What Windows shows for the bytes 80 to 9F, which Latin-1 leaves as controls. */
const WINDOWS_1252 = "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ";
const FIRST_UPPER_CONTROL = 0x80;

/** Splits a file into lines, whatever its encoding and line ends. Binary data gives undefined. */
export function decodeSource({ path, bytes }: SourceBytes): SourceFile | undefined {
  const text = withoutPadding(decodeText(bytes));
  if (isBinary(text)) return undefined;
  return { path, lines: restoreCards(splitLines(text).map(withoutLineControls)) };
}

/** A comment is for people, so it gets the characters that its author saw. */
export function commentText(text: string): string {
  return text
    .replace(/[^\P{Cc}\t]/gu, (control) => {
      return WINDOWS_1252[control.charCodeAt(0) - FIRST_UPPER_CONTROL] ?? " ";
    })
    .trimEnd();
}

function decodeText(bytes: Uint8Array): string {
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  const utf16 = detectUtf16(sample);
  if (utf16) return new TextDecoder(utf16).decode(bytes.subarray(0, bytes.length & ~1));
  if (isEbcdic(sample)) return latin1(bytes.map(fromEbcdic));
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return latin1(bytes).replace(/^\xef\xbb\xbf/, "");
  }
}

function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
}

function detectUtf16(sample: Uint8Array): string | undefined {
  const text = latin1(sample);
  if (/^(\xff\xfe|([^\0]\0){4})/.test(text)) return "utf-16le";
  if (/^(\xfe\xff|(\0[^\0]){4})/.test(text)) return "utf-16be";
  return undefined;
}

function isEbcdic(sample: Uint8Array): boolean {
  const count = (wanted: number): number => sample.filter((byte) => byte === wanted).length;
  return count(EBCDIC_SPACE) > count(ASCII_SPACE) && sample.some((byte) => byte > LAST_ASCII);
}

/** ICOBOL's table is only meaningful for ASCII; accented letters come from code page 037. */
function fromEbcdic(byte: number): number {
  if (byte === EBCDIC_NEW_LINE) return LINE_FEED;
  const ascii = EBCDIC_TO_ASCII[byte];
  if (ascii <= LAST_ASCII || byte < EBCDIC_SPACE) return ascii;
  return CODE_PAGE_037.charCodeAt(byte - EBCDIC_SPACE);
}

/** Drops what fills a file's last block: NULs, or a Ctrl-Z and whatever follows it. */
function withoutPadding(text: string): string {
  const endMark = text.indexOf(String.fromCharCode(LINE_FEED, CONTROL_Z));
  const padding = `\0\r\n${String.fromCharCode(CONTROL_Z)}`;
  let end = endMark < 0 ? text.length : endMark;
  while (end > 0 && padding.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_SIZE).replace(/\0+(?=[\r\n])|(?<=[\r\n])\0+/g, "");
  const controls = sample.match(/[^\P{Cc}\t\n\f\r\x80-\x9f]/gu)?.length ?? 0;
  return controls > sample.length * MOST_CONTROLS;
}

function splitLines(text: string): string[] {
  const lines = text.split(/\r{0,2}\n|\r/);
  if (lines.length > 1 || text.length <= CARD_WIDTH) return lines;
  if (text.length % CARD_WIDTH === 0) return splitRecords(text);
  const bytes = Buffer.from(text);
  if (bytes.length % CARD_WIDTH !== 0) return lines;
  return splitRecords(latin1(bytes)).map((record) => Buffer.from(record, "latin1").toString());
}

function splitRecords(text: string): string[] {
  return Array.from({ length: text.length / CARD_WIDTH }, (_, index) =>
    text.slice(index * CARD_WIDTH, (index + 1) * CARD_WIDTH),
  );
}

/** A page break, padding, or the byte-order mark of an appended file takes up no column. */
function withoutLineControls(line: string): string {
  let end = line.length;
  while (line[end - 1] === "\0" || line[end - 1] === "\f") end--;
  return line.slice(0, end).replace(/^[\0\f\ufeff]+/, "");
}

/**
 * To ICOBOL a tab is one column. But where tab stops make most lines exactly one card wide, the
 * tabs are an editor's compression, and columns 73-80 must be put back in their place.
 */
function restoreCards(lines: string[]): string[] {
  const tabbed = lines.filter((line) => line.includes("\t"));
  const cards = tabbed.filter((line) => expandTabs(line).length === CARD_WIDTH);
  return cards.length > 1 && cards.length * 2 > tabbed.length ? lines.map(expandTabs) : lines;
}

function expandTabs(line: string): string {
  return line
    .split("\t")
    .reduce((left, right) => left + " ".repeat(TAB_WIDTH - (left.length % TAB_WIDTH)) + right);
}
