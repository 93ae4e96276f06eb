import { EXIT_CODE, StartFailure } from "./exit-codes.js";

/** A switch's letter, with its value or "". */
export type Switch = readonly [letter: string, value: string];

export interface CommandLine {
  readonly switches: readonly Switch[];
  /** Whether the first operand names the program, as it does for ICRUN. */
  readonly namesProgram: boolean;
  readonly operands: readonly string[];
}

const PLAIN_SWITCHES = "bhipqstz?";
const LETTER_CASE = [/^[lnu]$/, "l, n or u"] as const;

/** The form of each switch's value, and the same in words. */
const VALUES: Readonly<Record<string, readonly [RegExp, string] | undefined>> = {
  A: [/./, "a file or folder"],
  C: LETTER_CASE,
  D: [/^\d{8}(:\d{6})?$/, "a date such as 19991231 or 19991231:235900"],
  E: [/^[^=]+=/, "NAME=VALUE"],
  G: [/^[drsu]+$/, "some of the letters d, r, s and u"],
  I: [/^2$/, "2"],
  N: [/^[beiow]+$/, "some of the letters b, e, i, o and w"],
  S: [/^\d\d?$/, "a number from 0 to 99"],
  T: [/^\d{1,4}$/, "a console number"],
  U: LETTER_CASE,
  Z: [/./, "a folder"],
};

export const USAGE = `Arguments: [switches] [/PROGRAM-SWITCHES] [argument...]
       or: --icrun [switches] [program[/PROGRAM-SWITCHES] [argument...]]

  -a[:flags]            keep an audit log in icrun.lg
  -A path[:flags]       the same, in this file or folder
  -b                    count as a batch job
  -C l|n|u              put file names in lower case, no case or upper case
  -D yyyymmdd[:hhmmss]  start the clock at this date
  -E name=value         set an environment variable
  -G d|r|s|u            status 02 in ANSI 74; _ ends an entry; strict switches; upper-case name
  -N e|i                no spaces in names; no console interrupts
  -s                    go on to LOGON when the program ends
  -S code               the system code for ACCEPT FROM ENVIRONMENT
  -T number             the console number
  -U l|n|u              the case of the user's name
  --                    what follows is for the program

The variable ICRUN can hold switches too.
`;

export function usageFailure(message: string): StartFailure {
  return new StartFailure(`${message}; -h lists the switches`, EXIT_CODE.usage);
}

/** Switches come first. A negative number is an operand. */
export function parseCommandLine(words: readonly string[]): CommandLine {
  const rest = [...words];
  const switches: Switch[] = [];
  let namesProgram = false;
  while (rest.length > 0 && /^-[^\d.]/.test(rest[0])) {
    const [word] = rest.splice(0, 1);
    if (word === "--") break;
    if (word === "--icrun") namesProgram = true;
    else switches.push(...switchesOf(word === "--help" ? "-h" : word, rest));
  }
  return { switches, namesProgram, operands: rest };
}

/** Letters can be run together, and a value can follow its letter with or without a space. */
function switchesOf(word: string, rest: string[]): Switch[] {
  const [letter, tail] = [word[1], word.slice(2)];
  if (letter === "a" && tail.startsWith(":")) return [[letter, tail]];
  if (letter === "a" || PLAIN_SWITCHES.includes(letter)) {
    return [[letter, ""], ...(tail ? switchesOf(`-${tail}`, rest) : [])];
  }
  const form = VALUES[letter];
  if (!form) throw usageFailure(`${letter === "-" ? word : `-${letter}`} is not a switch`);
  const value = tail || (rest.shift() ?? "");
  if (!form[0].test(value)) throw usageFailure(`-${letter} needs ${form[1]}`);
  return [[letter, value]];
}

/** The words of a variable that holds switches. Double quotes keep spaces within one. */
export function wordsOf(text: string): string[] {
  return (text.match(/(?:"[^"]*"|\S)+/g) ?? []).map((word) => word.replaceAll('"', ""));
}
