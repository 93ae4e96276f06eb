import test from "ava";
import { CharacterSet } from "../console/character-set.js";
import { type ByteInput, ENDED } from "../console/input.js";
import { KeyDecoder } from "./key-decoder.js";

process.env.LC_ALL = "C.UTF-8";

/** Decodes bytes that arrive one at a time, as they can on a slow line. */
function keysOf(bytes: string, terminalType = "xterm") {
  const waiting = [...bytes];
  const input: ByteInput = {
    unread: "",
    readMore() {
      if (waiting.length === 0) return ENDED;
      this.unread += waiting.shift();
      return undefined;
    },
  };
  const decoder = new KeyDecoder(input, terminalType);
  const keys: string[] = [];
  for (let next = decoder.next(0); typeof next === "object"; next = decoder.next(0)) {
    keys.push(next.key);
  }
  return keys.join(" ");
}

const sequences = (tails: string) => tails.replace(/(^| )/g, "\x1b");

test("xterm, tmux and Windows Terminal", (t) => {
  t.is(
    keysOf(sequences("OP OS [15~ [24~ [A OB [H [4~ [Z")),
    "F1 F4 F5 F12 Up Down Home End Shift-Tab",
  );
  t.is(
    keysOf(sequences("[1;2P [1;5R [20;6~ [1;2A O2Q [3~ [2~")),
    "Shift-F1 Ctrl-F3 Ctrl-Shift-F9 Shift-Up Shift-F2 Delete Insert",
  );
});

test("PuTTY and the Linux console", (t) => {
  t.is(keysOf(sequences("[11~ [14~ [1~ [25~ [34~")), "F1 F4 Home Shift-F3 Shift-F10");
  t.is(
    keysOf(sequences("[[A [[E [17~ [25~ [34~ [35~ [39~ [62~"), "linux"),
    "F1 F5 F6 Shift-F1 Shift-F8 Shift-F9 Ctrl-F1 Ctrl-Shift-F12",
  );
});

test("ESC is a key when no sequence follows, and strange sequences are swallowed whole", (t) => {
  t.is(
    keysOf("\x1b\x1bx\x1b[99;9~\r\x08\x7f\x01\x1b"),
    "Escape Escape x Unknown Enter Backspace Backspace Ctrl-A Escape",
  );
});

test("UTF-8 becomes the program's byte, and bare 8-bit bytes stay as they are", (t) => {
  t.is(keysOf("\xc3\xa9\xe2\x82\xac\xe6\xbc\xa2\xe9x"), "\xe9 \x80 Unknown \xe9 x");
});

test("each character set maps both ways", (t) => {
  for (const [name, bytes] of [
    ["latin1", "\xe9\xa3\xfc"],
    ["cp437", "\x82\x9c\x81"],
    ["dgi", "\xe8\xa8\xfb"],
  ]) {
    process.env.ICTS_CHARSET = name;
    const characters = new CharacterSet();
    t.is(characters.toUnicode(bytes), "é£ü");
    t.is([..."é£ü"].map((it) => characters.fromUnicode(it)).join(""), bytes);
  }
  delete process.env.ICTS_CHARSET;
});
