// The command lines of `icts data export` and `icts data import`.
import { type Command, InvalidArgumentError, Option } from "commander";
import {
  collect,
  settingsFromSwitches,
  type Switches,
  withCompilerSwitches,
} from "../../compiler-switches.js";
import {
  DECIMAL_MARKS,
  type ExportOptions,
  FILE_TYPES,
  type ImportOptions,
  type TextOptions,
} from "./options.js";

type Given<Options> = Options & Omit<Switches, "format"> & { readonly sourceFormat?: string };

/** The compiler's switches that bear on a layout. */
const LAYOUT_SWITCHES = ["-D", "-C", "-G", "-N", "-H"];

function size(value: string): number {
  if (/^[1-9]\d{0,4}$/.test(value)) return Number(value);
  throw new InvalidArgumentError("It must be a number of bytes.");
}

function delimiter(value: string): string {
  if (value === "tab" || value === "\\t") return "\t";
  if (/^[,;\t|:^~]$/.test(value)) return value;
  throw new InvalidArgumentError("It must be tab or one of , ; | : ^ ~");
}

function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

function withTextOptions(command: Command): Command {
  command
    .requiredOption("--layout <copybook>", "a copybook or program that describes the records")
    .addOption(choice("--format <format>", "the text's format", ["csv", "jsonl"]))
    .addOption(choice("--type <type>", "the data file's type", Object.keys(FILE_TYPES)))
    .option("--record <name>", "take only this record or FD from the layout")
    .option(
      "--use <name[:field=value]>",
      "of several descriptions of the same bytes use this, always or where the field has the value",
      collect,
    )
    .option("--record-size <bytes>", "the records' size, if they are longer than the layout", size)
    .option("--filler", "also carry FILLER, and table elements past their count")
    .option("--charset <name>", "the records' character set, such as cp850, cp500 or utf-8")
    .addOption(new Option("--ebcdic", "the same as --charset cp037").conflicts("charset"))
    .option("--delimiter <character>", "what separates the cells of CSV", delimiter)
    .addOption(
      choice("--decimal-mark <mark>", "how CSV writes decimals", Object.keys(DECIMAL_MARKS)),
    )
    .addOption(
      choice("-F, --source-format <format>", "the layout's source format", [
        "c",
        "f",
        "card",
        "free",
      ]),
    );
  for (const option of withCompilerSwitches(command.createCommand()).options) {
    if (LAYOUT_SWITCHES.includes(option.short ?? "")) command.addOption(option);
  }
  return command;
}

export function withTextCommands(data: Command): void {
  const settingsOf = (given: Given<TextOptions>): ReturnType<typeof settingsFromSwitches> =>
    settingsFromSwitches({ ...given, format: given.sourceFormat });

  withTextOptions(data.command("export"))
    .description("print a file's records as CSV or JSON Lines")
    .argument("<file>", "the data file")
    .option("--bom", "start with a byte-order mark, by which Excel knows UTF-8")
    .addOption(
      choice(
        "--mismatches <action>",
        "for bytes that do not match their picture (default: bytes)",
        ["bytes", "empty", "stop"],
      ),
    )
    .option("--check", "list the fields that do not match their pictures, instead of the records")
    .action(async (file: string, options: Given<ExportOptions>) => {
      const { exportFile } = await import("./export.js");
      process.exitCode = exportFile(file, options, settingsOf(options));
    });

  withTextOptions(data.command("import"))
    .description("store CSV or JSON Lines in a file, either all of it or nothing")
    .argument("<text>", "the CSV or JSON Lines, or - for standard input")
    .argument("<file>", "the data file")
    .addOption(new Option("--append", "add to the records that the file has").conflicts("replace"))
    .option("--replace", "drop the records that the file has")
    .addOption(
      new Option(
        "--update",
        "in a keyed file, let a row replace the record with its key",
      ).conflicts(["replace", "append", "allowMissing"]),
    )
    .option("--encoding <name>", "the text's encoding, if not Unicode or Windows-1252")
    .option("--ignore <column>", "pass over this column; may be repeated", collect)
    .option("--allow-missing", "make fields that have no column blank or zero")
    .option("--trim", "write lines without their trailing spaces")
    .option("--dry-run", "check everything, and change nothing")
    .action(async (text: string, file: string, options: Given<ImportOptions>) => {
      const { importFile } = await import("./import.js");
      const { exitOnInterrupt } = await import("../../interruption.js");
      if (text !== "-") exitOnInterrupt();
      await importFile(text, file, options, settingsOf(options));
    });
}
