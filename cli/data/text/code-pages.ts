// What the bytes of a record's text mean.
import { Buffer, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { UPPER_HALVES } from "../../../runtime/console/character-set.js";
import { EBCDIC_TO_ASCII } from "../../../runtime/ebcdic.js";
import { CommandFailure, EXIT } from "../../failure.js";
import { EBCDIC_PAGES } from "./ebcdic-pages.js";

export interface CodePage {
  readonly name: string;
  readonly space: number;
  /** For EBCDIC: each byte as the runtime's number formats know it, and the way back. */
  readonly ebcdic?: { readonly toAscii: Uint8Array; readonly fromAscii: Uint8Array };
  /** Whether some runs of bytes are no text. */
  readonly multibyte: boolean;
  decode(bytes: Buffer, start: number, end: number): string | undefined;
  /** The bytes, one character each, or the first character that has none. */
  encode(text: string): string | { readonly missing: string };
}

const ALL_BYTES = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
const FIRST_UPPER_BYTE = 0x80;
const FIRST_UPPER_LETTER = 0xa0;
const PRIVATE_USE = 0xf700;
const REPLACEMENT = "\ufffd";
const BEYOND_ASCII = /[^\0-\x7f]/;

class SingleBytePage implements CodePage {
  readonly space: number;
  readonly ebcdic: CodePage["ebcdic"];
  readonly multibyte = false;
  private readonly characters: string[] = [];
  private readonly bytes = new Map<string, string>();

  /** A byte with no character of its own gets a spare one, so that it comes back the same. */
  constructor(
    readonly name: string,
    characters: string,
  ) {
    for (const byte of ALL_BYTES) {
      const given = characters[byte];
      const spare = String.fromCharCode(byte < FIRST_UPPER_LETTER ? byte : PRIVATE_USE + byte);
      const character = given === REPLACEMENT || this.bytes.has(given) ? spare : given;
      this.characters.push(character);
      this.bytes.set(character, String.fromCharCode(byte));
    }
    this.space = characters.indexOf(" ");
    if (characters.startsWith(ALL_BYTES.toString("latin1", 0, FIRST_UPPER_BYTE))) return;
    const toAscii = Uint8Array.from(this.characters, (it) => Math.min(it.charCodeAt(0), 0xff));
    this.ebcdic = { toAscii, fromAscii: toAscii.map((_, byte) => toAscii.indexOf(byte)) };
  }

  decode(bytes: Buffer, start: number, end: number): string {
    if (!this.ebcdic) {
      const plain = bytes.toString("latin1", start, end);
      if (!BEYOND_ASCII.test(plain)) return plain;
    }
    let text = "";
    for (let at = start; at < end; at++) text += this.characters[bytes[at]];
    return text;
  }

  encode(text: string): string | { missing: string } {
    if (!this.ebcdic && !BEYOND_ASCII.test(text)) return text;
    let encoded = "";
    // macOS writes a letter and its accent apart.
    const isKnown = [...text].every((character) => this.bytes.has(character));
    for (const character of isKnown ? text : text.normalize()) {
      const byte = this.bytes.get(character);
      if (byte === undefined) return { missing: character };
      encoded += byte;
    }
    return encoded;
  }
}

const UTF_8: CodePage = {
  name: "utf-8",
  space: 0x20,
  multibyte: true,
  decode: (bytes, start, end) =>
    isUtf8(bytes.subarray(start, end)) ? bytes.toString("utf8", start, end) : undefined,
  encode(text) {
    const missing = /\p{Surrogate}/u.exec(text)?.[0];
    return missing ? { missing } : Buffer.from(text).toString("latin1");
  },
};

function consoleCharacters(name: keyof typeof UPPER_HALVES): string {
  const upper = UPPER_HALVES[name];
  const latin1 = ALL_BYTES.toString("latin1");
  return latin1.slice(0, FIRST_UPPER_BYTE) + upper + latin1.slice(FIRST_UPPER_BYTE + upper.length);
}

function charactersOf(name: string): string | undefined {
  if (name === "latin1" || name === "dgi") return consoleCharacters(name);
  if (name === "icobol-ebcdic") {
    const ascii = consoleCharacters("latin1").replace(/(?<=^.{128,}) /gs, REPLACEMENT);
    return Array.from(EBCDIC_TO_ASCII, (byte) =>
      ascii[byte] === REPLACEMENT ? String.fromCharCode(byte) : ascii[byte],
    ).join("");
  }
  const ebcdic = EBCDIC_PAGES.get(Number(/^(?:cp|ibm)?-?(\d+)$/.exec(name)?.[1]));
  if (ebcdic) return ebcdic;
  if (!iconv.encodingExists(name)) return undefined;
  const characters = iconv.decode(ALL_BYTES, name);
  const isSingleByte = characters.length === ALL_BYTES.length && /^\0.*ABC.*abc/s.test(characters);
  return isSingleByte ? characters : undefined;
}

export function codePage(written: string): CodePage {
  const name = written.trim().toLowerCase();
  if (/^utf-?8$/.test(name)) return UTF_8;
  const characters = charactersOf(name);
  if (characters) return new SingleBytePage(name, characters);
  const ebcdic = [...EBCDIC_PAGES.keys()].map((number) => `cp${String(number).padStart(3, "0")}`);
  throw new CommandFailure(
    `records cannot be in the character set ${written}. There are latin1, dgi, utf-8, ` +
      `single-byte sets such as cp850, and for EBCDIC ${ebcdic.join(", ")} and icobol-ebcdic`,
    EXIT.usage,
  );
}
