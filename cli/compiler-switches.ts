import { Command, InvalidArgumentError, Option } from "commander";
import type { DialectName } from "../runtime/dialect.js";
import { wordsOf } from "../runtime/environment/command-line.js";
import {
  type Feature,
  GENERAL_SWITCHES,
  NO_SWITCHES,
  type Options,
} from "../transpiler/options.js";
import { CommandFailure, EXIT } from "./failure.js";

export interface CompilerSettings {
  readonly options: Options;
  readonly copyPaths: readonly string[];
  readonly showWarnings: boolean;
  readonly errorLimit: number;
  /** Where each source's messages go as a `.er` file, instead of to standard error. */
  readonly errorFolder?: string;
}

export interface Switches {
  dialect?: DialectName;
  format?: string;
  copyPath?: string[];
  general?: Feature[];
  disable?: Feature[];
  warnings?: boolean;
  errorLimit?: number;
  errorFile?: boolean;
  errorFolder?: string;
}

const DEFAULT_ERROR_LIMIT = 100;

/** These change nothing that a program does, or ask for what is always done. */
const HARMLESS = ["-B <n>", "-c", "-i", "-q", "-s", "-S <n>", "-O <rev>"];
/** These ask for files that only the vendor's tools read, or for its older object formats. */
const WITHOUT_EFFECT = [
  "-a",
  "-A <file>",
  "-I <what>",
  "-l",
  "-L <dir>",
  "-M <dir>",
  "-P <dir>",
  "-R <rev>",
  "-X <text>",
  "-Z <dir>",
];

function letters(
  table: Readonly<Record<string, Feature>>,
): (value: string, earlier?: Feature[]) => Feature[] {
  return (value, earlier = []) => {
    const features = [...value].map((letter) => table[letter]);
    if (features.every(Boolean)) return [...earlier, ...features];
    throw new InvalidArgumentError(`The letters are ${Object.keys(table).join(", ")}.`);
  };
}

function count(value: string): number {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new InvalidArgumentError("It must be a positive number.");
}

/** Parses an option that may be repeated. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function withCompilerSwitches(command: Command): Command {
  command
    .addOption(
      new Option("-D, --dialect <name>", "ANSI 74 (the default), ANSI 85 or VXCOBOL").choices([
        "ic",
        "85",
        "vx",
      ]),
    )
    .addOption(
      new Option(
        "-F, --format <format>",
        "card or free source format; detected when absent",
      ).choices(["c", "f", "card", "free"]),
    )
    .option("-C, --copy-path <folder>", "also seek copybooks here; may be repeated", collect)
    .option(
      "-G, --general <letters>",
      "ICOBOL's general switches, such as d for debugging lines",
      letters(GENERAL_SWITCHES),
    )
    .option("-N, --disable <letters>", "ICOBOL's no-switches", letters(NO_SWITCHES))
    .option("-w, --warnings", "show warnings, as check always does")
    .option(
      "-H, --error-limit <count>",
      `messages to show per file (default: ${DEFAULT_ERROR_LIMIT})`,
      count,
    )
    .option("-e, --error-file", "write each source's messages to NAME.er")
    .option("-E, --error-folder <folder>", "the same, in this folder");
  for (const flags of [...HARMLESS, ...WITHOUT_EFFECT])
    command.addOption(new Option(flags).hideHelp());
  return command;
}

/** The switches in the variable ICOBOL, which those on the command line override or add to. */
function standardSwitches(): Switches {
  const words = wordsOf(process.env.ICOBOL ?? "");
  if (words.length === 0) return {};
  return withCompilerSwitches(new Command())
    .addOption(new Option("-o").hideHelp())
    .configureOutput({ outputError: () => undefined })
    .exitOverride(({ message }) => {
      throw new CommandFailure(
        `in the variable ICOBOL: ${message.replace("error: ", "")}`,
        EXIT.usage,
      );
    })
    .parse(words, { from: "user" })
    .opts();
}

export function compilerSettings(command: Command): CompilerSettings {
  return settingsFromSwitches(command.opts<Switches>());
}

export function settingsFromSwitches(given: Switches): CompilerSettings {
  const standard = standardSwitches();
  const switches = { ...standard, ...given };
  for (const [, letter] of WITHOUT_EFFECT) {
    if (letter in given) console.error(`icts: the switch -${letter} has no effect`);
  }
  const features = [standard, given].flatMap(({ general = [], disable = [] }) => [
    ...general,
    ...disable,
  ]);
  const { dialect = "ic", format, errorFile, errorFolder } = switches;
  return {
    options: {
      dialect,
      format: format ? (format.startsWith("c") ? "card" : "free") : undefined,
      ...Object.fromEntries(features.map((feature) => [feature, true])),
    },
    copyPaths: [...(standard.copyPath ?? []), ...(given.copyPath ?? [])],
    showWarnings: switches.warnings ?? false,
    errorLimit: switches.errorLimit ?? DEFAULT_ERROR_LIMIT,
    errorFolder: errorFolder ?? (errorFile ? "." : undefined),
  };
}
