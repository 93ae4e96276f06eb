import { AnsiOutput } from "./ansi.js";
import { DgInterpreter } from "./dg-codes.js";
import { mayBuffer } from "./signal-guard.js";
import { isTerminal, STDOUT, writeOutput } from "./streams.js";
import { terminalSize } from "./terminal-size.js";
import { WrappingOutput } from "./wrapping-output.js";

type Writer = (text: string) => void;

let writer: Writer | undefined;
let recent = "";
/** More than a screenful. */
const MOST_REMEMBERED = 16_384;

/** Shows a program's text on its console. On a terminal, Data General's control codes are obeyed. */
export function writeConsole(text: string): void {
  (writer ??= chooseWriter())(text);
}

/** Sends the console's output through a screen, or without one the direct way again. */
export function attachScreen(write: Writer | undefined): void {
  writer = write;
  recent = "";
}

/** The latest output, from which a screen that opens late learns what the terminal shows. */
export function recentOutput(): string {
  return recent;
}

/** Whether a script of keys stands in for the terminal. */
export function isHeadless(): boolean {
  return Boolean(process.env.ICTS_KEYS);
}

export function showsOnTerminal(): boolean {
  return !isHeadless() && process.env.ICTERM !== "file" && isTerminal(STDOUT);
}

function chooseWriter(): Writer {
  if (isHeadless()) return remembering(writeOutput);
  if (!showsOnTerminal()) return (text) => writeOutput(text, mayBuffer);
  const output = new AnsiOutput();
  const interpreter = new DgInterpreter(new WrappingOutput(output, () => terminalSize(true)));
  return remembering((text) => {
    interpreter.write(text);
    output.flush();
  });
}

function remembering(write: Writer): Writer {
  return (text) => {
    recent += text;
    if (recent.length > 2 * MOST_REMEMBERED) recent = recent.slice(-MOST_REMEMBERED);
    write(text);
  };
}
