import { Buffer } from "node:buffer";

const ENCODINGS_BY_MARK = { efbbbf: "utf-8", fffe: "utf-16le", feff: "utf-16be" };

/** The encoding that a byte-order mark declares. Editors and shells on Windows write one. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString("hex", 0, 3);
  return Object.entries(ENCODINGS_BY_MARK).find(([mark]) => head.startsWith(mark))?.[1];
}

/** Text with such a mark is brought to `encoding`, if that can hold it. Other bytes stay as they are. */
export function unmarked(bytes: Buffer, encoding: "latin1" | "utf8"): Buffer {
  const marked = markedEncoding(bytes);
  if (!marked) return bytes;
  const text = new TextDecoder(marked).decode(bytes);
  return Buffer.from(text, /[\u{100}-\u{10ffff}]/u.test(text) ? "utf8" : encoding);
}
