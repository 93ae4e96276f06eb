import { Buffer } from "node:buffer";
import { CharacterSet } from "../console/character-set.js";
import { type ByteInput, type NoInput } from "../console/input.js";
import { type Key, keyOfByte, UNKNOWN_KEY } from "./keys.js";

/** The keys that end a sequence with a letter. */
const LETTERED: Readonly<Record<string, Key>> = {
  ...{ A: "Up", B: "Down", C: "Right", D: "Left", F: "End", H: "Home", M: "Enter" },
  ...{ P: "F1", Q: "F2", R: "F3", S: "F4", Z: "Shift-Tab" },
  ...{ a: "Shift-Up", b: "Shift-Down", c: "Shift-Right", d: "Shift-Left" },
};

/** The keys that send a number and a tilde. */
const NUMBERED: Readonly<Record<string, Key>> = {
  ...{ 1: "Home", 2: "Insert", 3: "Delete", 4: "End", 5: "PageUp", 6: "PageDown" },
  ...{ 7: "Home", 8: "End", 11: "F1", 12: "F2", 13: "F3", 14: "F4", 15: "F5", 17: "F6" },
  ...{ 18: "F7", 19: "F8", 20: "F9", 21: "F10", 23: "F11", 24: "F12" },
};

/** Terminals agree on these numbers for the keys past F12, but not on what those keys are. */
const PAST_F12 = [25, 26, 28, 29, 31, 32, 33, 34];
/** The Linux console's extended key map goes on from 35, twelve keys to a shift state. */
const LINUX_SHIFT_STATES = ["Shift-", "Ctrl-", "Ctrl-Shift-"];
const LINUX_NUMBERS = { first: 35, last: 62 };
const MODIFIER_BITS = [
  [4, "Ctrl-"],
  [2, "Alt-"],
  [1, "Shift-"],
] as const;

/* eslint-disable no-control-regex */
const SEQUENCE = /^\x1b(?:\[\[([A-E])|[[O]([\d;]*)([@-Z^-~$]))/;
const UNFINISHED_SEQUENCE = /^\x1b(?:\[\[|[[O][\d;]*)?$/;
const NEW_LINE = /^\r[\n\0]/;
/* eslint-enable no-control-regex */
const UTF8 = /^(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})[\x80-\xbf]/;
const UNFINISHED_UTF8 = /^(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]?|[\xf0-\xf4][\x80-\xbf]{0,2})$/;

/** How long to wait for the rest of a sequence: briefly after ESC alone, which is itself a key. */
const GAP_MILLISECONDS = { afterOneByte: 50, later: 500 };

/** Turns the bytes of xterm and its relatives, PuTTY and the Linux console into keys. */
export class KeyDecoder {
  private readonly characters = new CharacterSet();

  constructor(
    private readonly input: ByteInput,
    private readonly terminalType: string,
  ) {}

  next(milliseconds: number): { readonly key: Key } | NoInput {
    const { input } = this;
    const failure = input.unread === "" && input.readMore(milliseconds);
    if (failure) return failure;
    while (this.isUnfinished(input.unread)) {
      const { afterOneByte, later } = GAP_MILLISECONDS;
      if (input.readMore(input.unread.length === 1 ? afterOneByte : later)) break;
    }
    const [key, length] = this.decode(input.unread);
    input.unread = input.unread.slice(length);
    return { key };
  }

  private isUnfinished(bytes: string): boolean {
    if (UNFINISHED_SEQUENCE.test(bytes)) return true;
    return this.characters.speaksUtf8 && UNFINISHED_UTF8.test(bytes);
  }

  private decode(bytes: string): [key: Key, length: number] {
    const sequence = SEQUENCE.exec(bytes);
    if (sequence) return [this.keyOfSequence(sequence), sequence[0].length];
    if (NEW_LINE.test(bytes)) return ["Enter", 2];
    const encoded = this.characters.speaksUtf8 && UTF8.exec(bytes)?.[0];
    if (!encoded) return [keyOfByte(bytes[0]), 1];
    const character = Buffer.from(encoded, "latin1").toString();
    return [this.characters.fromUnicode(character) ?? UNKNOWN_KEY, encoded.length];
  }

  private keyOfSequence([, linuxLetter, parameters, final]: RegExpExecArray): Key {
    if (linuxLetter) return `F${"ABCDE".indexOf(linuxLetter) + 1}`;
    const [first, second] = parameters.split(";");
    const isNumbered = final === "~";
    const key = isNumbered ? (NUMBERED[first] ?? this.keyPastF12(Number(first))) : LETTERED[final];
    if (!key) return UNKNOWN_KEY;
    const modifiers = Number(second ?? (isNumbered ? "" : first)) - 1;
    if (modifiers <= 0 || key.includes("-")) return key;
    return MODIFIER_BITS.map(([bit, name]) => (modifiers & bit ? name : "")).join("") + key;
  }

  private keyPastF12(number: number): Key | undefined {
    const index = PAST_F12.indexOf(number);
    if (this.terminalType.startsWith("linux")) {
      if (index >= 0) return `Shift-F${index + 1}`;
      if (number < LINUX_NUMBERS.first || number > LINUX_NUMBERS.last) return undefined;
      const place = PAST_F12.length + number - LINUX_NUMBERS.first;
      return `${LINUX_SHIFT_STATES[Math.floor(place / 12)]}F${(place % 12) + 1}`;
    }
    if (index < 0) return undefined;
    // PuTTY calls itself xterm, and sends these for Shift-F3 to Shift-F10.
    const hasF13 = this.terminalType.startsWith("vt") && index < 3;
    return hasF13 ? `F${13 + index}` : `Shift-F${index + 3}`;
  }
}
