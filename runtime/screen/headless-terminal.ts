import { readFileSync } from "node:fs";
import { CharacterSet, plainLines } from "../console/character-set.js";
import { ENDED, type NoInput, standardInput, TIMED_OUT } from "../console/input.js";
import { writeOutput } from "../console/streams.js";
import { Fault } from "../fault.js";
import type { ScreenImage } from "./image.js";
import { KeyDecoder } from "./key-decoder.js";
import { parseKeyScript, TIME_OUT } from "./key-script.js";
import type { Key } from "./keys.js";
import type { Terminal } from "./terminal.js";

/** A terminal that shows nothing. */
abstract class UnseenTerminal implements Terminal {
  abstract readKey(milliseconds: number): { readonly key: Key } | NoInput;
  show(): void {}
  scroll(): void {}
  refresh(): void {}
  bell(): void {}
  send(): void {}
  close(): void {}

  lend<Result>(action: () => Result): Result {
    return action();
  }
}

/** Takes its keys from a script. No time passes in it: a wait ends only where the script says. */
export class HeadlessTerminal extends UnseenTerminal {
  private readonly keys: Iterator<Key, undefined>;

  constructor(scriptPath: string) {
    super();
    const strokes = parseKeyScript(readScript(scriptPath), new CharacterSet());
    this.keys = (function* () {
      for (const { key, count } of strokes) for (let turn = 0; turn < count; turn++) yield key;
      return undefined;
    })();
  }

  readKey(milliseconds: number): { readonly key: Key } | NoInput {
    const key = this.keys.next().value;
    if (key === undefined) return ENDED;
    if (key !== TIME_OUT) return { key };
    if (milliseconds !== Infinity) return TIMED_OUT;
    throw new Fault("the key script has <Timeout> where the program waits without a time limit");
  }
}

const UTF_16_MARK = "fffe";

function readScript(path: string): string {
  try {
    const bytes = readFileSync(path);
    const encoding = bytes.toString("hex", 0, 2) === UTF_16_MARK ? "utf-16le" : "utf-8";
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause = code === "ERR_ENCODING_INVALID_ENCODED_DATA" ? "it is not UTF-8" : code;
    throw new Fault(`cannot read the key script ${path} that ICTS_KEYS names (${cause})`);
  }
}

/** For a job whose output is a file or pipe: it gets the rows that each DISPLAY changes. */
export class BatchTerminal extends UnseenTerminal {
  private readonly decoder = new KeyDecoder(standardInput, "");
  private readonly written: string[] = [];

  constructor(private readonly image: ScreenImage) {
    super();
  }

  displayed(): void {
    for (let row = 0; row < this.image.rows; row++) {
      const text = this.image.rowText(row).replace(/ +$/, "");
      if (text !== "" && text !== this.written[row]) writeOutput(`${plainLines(text)}\n`);
      this.written[row] = text;
    }
  }

  readKey(milliseconds: number): { readonly key: Key } | NoInput {
    return this.decoder.next(milliseconds);
  }
}
