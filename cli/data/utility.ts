import { closeSync } from "node:fs";
import { openAuditFile } from "../../runtime/environment/audit.js";
import { wordsOf } from "../../runtime/environment/command-line.js";
import { EXIT_CODE, StartFailure } from "../../runtime/environment/exit-codes.js";
import { CommandFailure, EXIT } from "../failure.js";
import { Progress } from "../progress.js";
import { CommandLine, type SwitchTable } from "./command-line.js";
import type { DataFile } from "./data-files.js";
import { failureOf } from "./files/file-failures.js";
import { Listing, STANDARD_STREAMS, type Streams } from "./listing.js";

export interface Utility {
  /** What follows the switches. */
  readonly operands: string;
  readonly switches: SwitchTable;
  /** Whether, on this command line, standard output carries records and so no messages. */
  printsRecords?(line: CommandLine): boolean;
  /** Returns the exit code. */
  run(line: CommandLine, listing: Listing): number;
}

export const PROGRESS_SWITCH: SwitchTable = { "-p": "accepted; a terminal always shows progress" };

const COMMON_SWITCHES: SwitchTable = {
  "-a[:flags]": "copy the messages to an audit log",
  "-A path[:flags]": "the same, in this file or folder",
  "-q": "print only warnings and errors",
  "-h": "show this help",
  "-?": "",
  "--help": "",
};

/** Runs `icts data NAME` under the conventions of ICOBOL's tools, and returns its exit code. */
export function runUtility(
  name: string,
  utility: Utility,
  args: readonly string[],
  streams: Streams = STANDARD_STREAMS,
): number {
  const listing = new Listing(streams);
  const switches = { ...utility.switches, ...COMMON_SWITCHES };
  const variable = `IC${name.toUpperCase()}`;
  try {
    const standing = wordsOf(process.env[variable] ?? "");
    const line = new CommandLine([...standing, ...args], switches);
    if (line.has("-h", "-?", "--help")) {
      streams.output(helpText(`icts data ${name}`, utility.operands, switches, variable));
      return EXIT_CODE.help;
    }
    const audit = line.value("-a", "-A");
    if (audit !== undefined) listing.audit = openAuditFile(audit, `ic${name}.lg`);
    listing.quiet = line.has("-q") || (utility.printsRecords?.(line) ?? false);
    listing.progress = new Progress(!listing.quiet);
    if (standing.length > 0) listing.say(`With ${variable}: ${[...standing, ...args].join(" ")}`);
    return utility.run(line, listing);
  } catch (thrown) {
    if (!(thrown instanceof CommandFailure || thrown instanceof StartFailure)) throw thrown;
    const hint = thrown instanceof CommandFailure && thrown.exitCode === EXIT.usage;
    if (thrown.message)
      listing.warn(`icts: ${thrown.message}${hint ? "; -h shows the usage" : ""}`);
    return thrown.exitCode;
  } finally {
    listing.progress.clear();
    if (listing.audit !== undefined) closeSync(listing.audit);
  }
}

/** Does a job for each of several files. One that fails does not stop the others. */
export function forEachFile<File extends Pick<DataFile, "path" | "failure">>(
  files: readonly File[],
  listing: Listing,
  job: (file: File) => number,
): number {
  const codes = files.map((file, index) => {
    listing.progress.item(file.path, index / files.length);
    try {
      if (file.failure) throw file.failure;
      return job(file);
    } catch (thrown) {
      const failure = failureOf(file.path, thrown);
      if (!(failure instanceof CommandFailure) || failure.exitCode === EXIT.usage) throw failure;
      listing.warn(`icts: ${failure.message}`);
      return EXIT.failure;
    }
  });
  return codes.includes(EXIT.failure) ? EXIT.failure : Math.max(EXIT.success, ...codes);
}

function helpText(command: string, operands: string, table: SwitchTable, variable: string): string {
  const rows = Object.entries(table).filter(([, job]) => job !== "");
  const width = Math.max(...rows.map(([form]) => form.length));
  return [
    `Usage: ${command} [switches] ${operands}`.trimEnd(),
    "",
    ...rows.map(([form, job]) => `  ${form.padEnd(width)}  ${job}`),
    "",
    `The variable ${variable} can hold switches too.\n`,
  ].join("\n");
}
