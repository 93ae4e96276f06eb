import { EBCDIC_TO_ASCII } from "../../runtime/ebcdic.js";
import type { SourceBytes } from "./host.js";
import { CARD, endingOf } from "./line-text.js";
import type { SourceFile } from "./origin.js";

const SAMPLE_SIZE = 4096;
const TAB_WIDTH = 8;
const ASCII_SPACE = 0x20;
const EBCDIC_SPACE = 0x40;
const EBCDIC_NEW_LINE = 0x15;
const LINE_FEED = 0x0a;
const CONTROL_Z = "\x1a";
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
export function decodeSource(
  { path, bytes }: SourceBytes,
  mostLines?: number,
): SourceFile | undefined {
  const text = withoutPadding(decodeText(bytes));
  if (isBinary(text)) return undefined;
  const lines = splitLines(text, mostLines).map(withoutLineControls).flatMap(splitAtFormFeeds);
  return { path, lines: restoreCards(lines) };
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
  // A transfer adds this mark of the end without translating it.
  if (byte === CONTROL_Z.charCodeAt(0)) return byte;
  const ascii = EBCDIC_TO_ASCII[byte];
  if (ascii <= LAST_ASCII || byte < EBCDIC_SPACE) return ascii;
  return CODE_PAGE_037.charCodeAt(byte - EBCDIC_SPACE);
}

/** Drops what fills a file's last block: NULs, or a Ctrl-Z and whatever follows it. */
function withoutPadding(text: string): string {
  const endMark = text.search(new RegExp(`[\r\n]${CONTROL_Z}`));
  const padding = `\0\r\n${CONTROL_Z}`;
  let end = endMark < 0 ? text.length : endMark;
  while (end > 0 && padding.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_SIZE).replace(/\0+(?=[\r\n])|(?<=[\r\n])\0+/g, "");
  const controls = sample.match(/[^\P{Cc}\t\n\f\r\x80-\x9f]/gu)?.length ?? 0;
  return controls > sample.length * MOST_CONTROLS;
}

function splitLines(text: string, most: number | undefined): string[] {
  const lines = text.split(/\r{0,2}\n|\r/, most);
  if (lines.length > 1 || text.length <= CARD.width) return lines;
  if (text.length % CARD.width === 0) return splitRecords(text);
  const bytes = Buffer.from(text);
  if (bytes.length % CARD.width !== 0) return lines;
  return splitRecords(latin1(bytes)).map((record) => Buffer.from(record, "latin1").toString());
}

function splitRecords(text: string): string[] {
  return Array.from({ length: text.length / CARD.width }, (_, index) =>
    text.slice(index * CARD.width, (index + 1) * CARD.width),
  );
}

/** A page break, padding, or the byte-order mark of an appended file takes up no column. */
function withoutLineControls(line: string): string {
  let end = line.length;
  while (line[end - 1] === "\0" || line[end - 1] === "\f") end--;
  return line.slice(0, end).replace(/^[\0\f\ufeff]+/, "");
}

/** On AOS/VS a form feed ends a line, in place of NL. One inside a literal is data. */
function splitAtFormFeeds(line: string): string | string[] {
  if (!line.includes("\f")) return line;
  const [first, ...rest] = line.split(/\f+/);
  const lines = [first];
  for (const piece of rest) {
    const last = lines[lines.length - 1];
    if (/^[\d\s]*$/.test(last) || endingOf(last).openQuote) lines[lines.length - 1] += `\f${piece}`;
    else lines.push(piece);
  }
  return lines;
}

/**
 * To ICOBOL a tab is one column. But where tab stops make most lines end together in a card's
 * last columns, the tabs are an editor's compression, and those columns must be put back.
 */
function restoreCards(lines: string[]): string[] {
  const tabbed = lines.filter((line) => line.includes("\t"));
  const widths = tabbed.map((line) => expandTabs(line).length).sort((a, b) => a - b);
  const usual = widths[widths.length >> 1];
  const cards = widths.filter((it) => it === usual && it > CARD.margin && it <= CARD.width);
  // Two lines of free format may well be as long as each other by chance.
  const isClear = cards.length > (usual === CARD.width ? 1 : 2) && cards.length * 2 > tabbed.length;
  return isClear ? lines.map(expandTabs) : lines;
}

function expandTabs(line: string): string {
  return line
    .split("\t")
    .reduce((left, right) => left + " ".repeat(TAB_WIDTH - (left.length % TAB_WIDTH)) + right);
}
