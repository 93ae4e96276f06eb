/** The files that give a collating sequence or a translation. */
import { readFileSync } from "node:fs";
import { CommandFailure } from "../../failure.js";
import { markedEncoding } from "../../marked-text.js";
import { IDENTITY, TABLE_SIZE } from "../../sort/tables.js";
import { withOctalCodes } from "../fields.js";
import { onFile } from "../files/file-failures.js";
import { quoted } from "../listing.js";

/** Each line's characters share a rank. Those on no line follow, in their own order. */
export function readCollation(path: string): Uint8Array {
  const ranks = new Map<number, number>();
  let next = 0;
  for (const [index, bytes] of linesOf(path, read(path)).entries()) {
    for (const byte of bytes) {
      if ((ranks.get(byte) ?? next) !== next) {
        const character = quoted(Uint8Array.of(byte));
        throw new CommandFailure(`line ${index + 1} of ${path}: ${character} has a place already`);
      }
      ranks.set(byte, next);
    }
    if (bytes.length > 0) next++;
  }
  return IDENTITY.map((byte) => ranks.get(byte) ?? next++);
}

/** What each code becomes, from 0 up: a line for each, or just the 256 bytes. */
export function readTranslation(path: string): Uint8Array {
  const file = read(path);
  if (file.length === TABLE_SIZE) return file;
  const lines = linesOf(path, file).filter((bytes) => bytes.length > 0);
  if (lines.length === TABLE_SIZE && lines.every((bytes) => bytes.length === 1)) {
    return Uint8Array.from(lines.flat());
  }
  throw new CommandFailure(`${path} must have 256 lines of one character each, or 256 bytes`);
}

function read(path: string): Buffer {
  return onFile(path, () => readFileSync(path));
}

function linesOf(path: string, file: Buffer): number[][] {
  return decode(file)
    .split(/\r\n?|\n/)
    .map((line, index) => {
      const characters = withOctalCodes(line);
      if (!/[^\0-\xff]/.test(characters)) return [...characters].map((it) => it.charCodeAt(0));
      throw new CommandFailure(`line ${index + 1} of ${path}: only 8-bit characters fit`);
    });
}

/** Not as a source file, which could not be made of control characters and spaces. */
function decode(file: Buffer): string {
  try {
    return new TextDecoder(markedEncoding(file), { fatal: true }).decode(file);
  } catch {
    return file.toString("latin1");
  }
}
