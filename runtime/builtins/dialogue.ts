// The plain lists and questions of the builtins that talk to the operator.
import { accept } from "../console/accept.js";
import { showsOnTerminal, writeConsole } from "../console/device.js";
import { textValue } from "../data/text.js";
import { openSession } from "../screen/session.js";

const ERASE_PAGE = "\f";

export function showPage(title: string, lines: readonly string[]): void {
  if (showsOnTerminal() || openSession()) writeConsole(ERASE_PAGE);
  // What others have written, such as a file's name, must not steer the terminal.
  const safe = lines.map((line) => line.replace(/[^ -~\xa0-\xff]/g, "?").trimEnd());
  writeConsole([title, "", ...safe, "", ""].join("\n"));
}

/** Undefined after ESC, a time-out or the end of the input. */
export function ask(question: string, width: number): string | undefined {
  const answer = textValue(" ".repeat(width));
  writeConsole(`${question} `);
  const isEntered = accept(answer);
  if (!showsOnTerminal() && !openSession()) writeConsole("\n");
  return isEntered ? answer.text().trim() : undefined;
}
