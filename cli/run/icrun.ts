import { join } from "node:path";
import { parseCommandLine, USAGE } from "../../runtime/environment/command-line.js";
import { EXIT_CODE, StartFailure } from "../../runtime/environment/exit-codes.js";
import { CommandFailure } from "../failure.js";
import { findProgram } from "../source-files.js";

const FIRST_PROGRAM = "logon";

/** Turns ICRUN's `[switches] [program [argument...]]` into the arguments of `icts run`. */
export function runArgumentsOf(words: readonly string[]): string[] {
  try {
    const { switches, operands } = parseCommandLine(words);
    if (switches.some(([letter]) => "h?".includes(letter))) {
      console.log(USAGE.replace(/^.*\n.*--icrun/, "Usage: icrun").trimEnd());
      throw new StartFailure("", EXIT_CODE.help);
    }
    const given = words.slice(0, words.length - operands.length).filter((word) => word !== "--");
    const [program = FIRST_PROGRAM, ...args] = operands;
    const logon = operands.length === 0 ? ["-s"] : [];
    return ["--", sourceOf(program), ...given, ...logon, "--", ...args];
  } catch (error) {
    throw error instanceof StartFailure ? new CommandFailure(error.message, error.exitCode) : error;
  }
}

/** A simple name is sought in ICRUNDIR or the current folder, then on ICCODEPATH. */
function sourceOf(program: string): string {
  const [name] = program.split("/");
  const folder = process.env.ICRUNDIR || ".";
  const found = /^\.*$/.test(name) ? undefined : findProgram(name, [join(folder, name)]);
  return found ? found + program.slice(name.length) : program;
}
