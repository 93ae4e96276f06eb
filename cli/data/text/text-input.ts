// A text file in pieces, whatever its encoding.
import { Buffer, isAscii, isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import iconv from "iconv-lite";
import { STDIN } from "../../../runtime/console/streams.js";
import { readSome } from "../../descriptors.js";
import { CommandFailure, EXIT } from "../../failure.js";
import { onFile } from "../files/file-failures.js";

const PIECE_SIZE = 64 * 1024;
/** Enough for the header of the widest layout, and for a fair sample of the rows. */
const HEAD_SIZE = 1024 * 1024;
/** No row is longer, unless a quote or a line end is missing. */
export const LONGEST_ROW = 16 * 1024 * 1024;

const LEGACY_ENCODING = "windows-1252";
const MARKED_ENCODINGS: readonly (readonly [start: RegExp, encoding: string])[] = [
  [/^\xef\xbb\xbf/, "utf-8"],
  [/^\xff\xfe\0\0/, "utf-32le"],
  [/^\0\0\xfe\xff/, "utf-32be"],
  [/^(\xff\xfe|([^\0]\0){2})/, "utf-16le"],
  [/^(\xfe\xff|(\0[^\0]){2})/, "utf-16be"],
];
const WORKBOOK = /^(PK\cC\cD|\xd0\xcf\cQ\xe0)/;
/** UTF-8's accented letters and punctuation, which Windows-1252 text does not hold by chance. */
const SURELY_UTF_8 = /\xc3[\x80-\xbf]|\xe2[\x80-\x82][\x80-\xbf]/;
const UNDECODABLE = "\ufffd";

export class TextInput {
  readonly path: string;
  /** The start of the text, for finding out its form. */
  readonly head: string = "";
  readonly isAllInHead: boolean;
  /** Whether the text was taken for Windows-1252 only because it is not UTF-8. */
  guessed = false;
  private readonly descriptor: number;
  private readonly size: number;
  private decoder: ReturnType<typeof iconv.getDecoder> | undefined = undefined;
  private consumed = 0;
  private lines = 0;
  private ended = false;

  constructor(
    name: string,
    private encoding?: string,
  ) {
    if (encoding !== undefined && !iconv.encodingExists(encoding)) {
      throw new CommandFailure(`there is no encoding named ${String(encoding)}`, EXIT.usage);
    }
    this.path = name === "-" ? "standard input" : name;
    this.descriptor = name === "-" ? STDIN : onFile(name, () => openSync(name, "r"));
    this.size = fstatSync(this.descriptor).size || NaN;
    try {
      while (!this.ended && this.head.length < HEAD_SIZE) this.head += this.next();
    } catch (error) {
      this.close();
      throw error;
    }
    this.isAllInHead = this.ended;
    this.head = this.head.replace(/^\ufeff+/, "");
  }

  /** All the text from a place in `head` on. */
  async *pieces(from = 0): AsyncGenerator<string> {
    for (const piece of this.piecesFrom(from)) {
      // So that Ctrl-C is heard.
      await setImmediate();
      yield piece;
    }
  }

  fraction(): number {
    return this.consumed / this.size;
  }

  close(): void {
    if (this.descriptor !== STDIN) closeSync(this.descriptor);
  }

  private *piecesFrom(from: number): Generator<string> {
    for (let at = from; at < this.head.length;) {
      // A surrogate pair stays in one piece.
      const splitsPair = /[\ud800-\udbff]/.test(this.head.charAt(at + PIECE_SIZE - 1));
      yield this.head.slice(at, (at += PIECE_SIZE + Number(splitsPair)));
    }
    while (!this.ended) yield this.next();
  }

  private next(): string {
    const isFirst = this.consumed === 0;
    const bytes = this.read();
    if (isFirst) this.inspectStart(bytes.toString("latin1", 0, 8));
    if (this.encoding === undefined && !isAscii(bytes)) this.encoding = this.guessEncoding(bytes);
    if (this.guessed && SURELY_UTF_8.test(bytes.toString("latin1"))) throw this.mixed();
    if (this.encoding !== undefined) this.decoder ??= iconv.getDecoder(this.encoding as "utf8");
    let text = this.decoder?.write(bytes) ?? bytes.toString("latin1");
    if (this.ended) text = (text + (this.decoder?.end() ?? "")).replace(/(?<=[\r\n])\cZ$/, "");

    const spoiled = text.indexOf(UNDECODABLE);
    this.lines += (spoiled < 0 ? text : text.slice(0, spoiled)).split("\n").length - 1;
    if (spoiled < 0) return text;
    throw new CommandFailure(
      `line ${this.lines + 1} of ${this.path} has a character that is not ${this.encoding} or was ` +
        "lost earlier. Name the file's encoding with --encoding",
    );
  }

  /** A full piece, and whatever it takes to end on a whole UTF-8 character. */
  private read(): Buffer {
    const bytes = Buffer.allocUnsafe(PIECE_SIZE + 3);
    let filled = 0;
    const fill = (wanted: number): void => {
      while (filled < wanted && !this.ended) {
        const count = onFile(this.path, () => readSome(this.descriptor, bytes, filled, wanted));
        filled += count;
        this.ended = count === 0;
      }
    };
    fill(PIECE_SIZE);
    const isCut = (): boolean =>
      /([\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/.test(
        bytes.toString("latin1", filled - 3, filled),
      );
    while (!this.ended && filled < bytes.length && isCut()) fill(filled + 1);
    this.consumed += filled;
    return bytes.subarray(0, filled);
  }

  private inspectStart(start: string): void {
    if (WORKBOOK.test(start)) {
      throw new CommandFailure(`${this.path} is a workbook or an archive. Save the sheet as CSV`);
    }
    this.encoding ??= MARKED_ENCODINGS.find(([pattern]) => pattern.test(start))?.[1];
  }

  private guessEncoding(bytes: Buffer): string {
    this.guessed = !isUtf8(bytes);
    return this.guessed ? LEGACY_ENCODING : "utf-8";
  }

  private mixed(): CommandFailure {
    return new CommandFailure(
      `${this.path} is partly UTF-8 and partly not. Mend it, or name its encoding with --encoding`,
    );
  }
}
