// The console as READ and WRITE meet it, in a file that is assigned to it.
import { closeSync, openSync } from "node:fs";
import { interruption } from "../program/interruption.js";
import { showsOnTerminal, writeConsole } from "./device.js";
import { divertedInput, type NoInput, readLine, standardInput } from "./input.js";
import { isTerminal, nodeModule, STDIN, writeOutput } from "./streams.js";

type Input = { readonly text: string } | NoInput;

/** Sends bytes to the terminal as they are, with no control code translated. */
export function writeBinary(bytes: string): void {
  if (!showsOnTerminal()) writeConsole(bytes);
  else (interruption.sendToTerminal ?? writeOutput)(bytes);
}

/** The next byte, as soon as it is typed, with no echo. */
export function readByte(milliseconds: number): Input {
  const input = divertedInput() ?? standardInput;
  while (input.unread === "") {
    const read = (): NoInput | undefined => input.readMore(milliseconds);
    const failure = input === standardInput && isTerminal(STDIN) ? inRawMode(read) : read();
    if (failure) return failure;
  }
  const text = input.unread.slice(0, 1);
  input.unread = input.unread.slice(1);
  return { text };
}

function inRawMode<Result>(action: () => Result): Result {
  // Node makes a stream's descriptor non-blocking, so this one is not that of standard input.
  const descriptor = openSync("/dev/stdin", "r");
  const modes = new (nodeModule<typeof import("node:tty")>("node:tty").ReadStream)(descriptor);
  modes.setRawMode(true);
  try {
    return action();
  } finally {
    modes.setRawMode(false).destroy();
    closeSync(descriptor);
  }
}

/** A line with its ending. */
export function readTypedLine(milliseconds: number): Input {
  if (divertedInput()) return editLine(milliseconds);
  const input = readLine(milliseconds);
  return typeof input === "string" ? input : { text: `${input.line}\n` };
}

/** In Data General's codes: left, a space, left. */
const RUB_OUT = "\x19 \x19";

/** A screen has turned the terminal's own echo and erasing off. */
function editLine(milliseconds: number): Input {
  let text = "";
  for (;;) {
    const input = readByte(milliseconds);
    if (typeof input === "string") return input;
    const key = input.text;
    if (key === "\r" || key === "\n") break;
    if (key === "\x7f" || key === "\b") {
      if (text !== "") writeConsole(RUB_OUT);
      text = text.slice(0, -1);
    } else if (key >= " ") {
      writeConsole(key);
      text += key;
    }
  }
  writeConsole("\n");
  return { text: `${text}\n` };
}
