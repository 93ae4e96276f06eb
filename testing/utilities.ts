import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { UTILITIES } from "../cli/data/catalogue.js";
import { openInput } from "../cli/data/files/record-files.js";
import { runUtility } from "../cli/data/utility.js";
import { scratchFolder } from "./cobol.js";

const utilities = new Map(
  await Promise.all(
    Object.entries(UTILITIES).map(async ([name, { load }]) => [name, await load()] as const),
  ),
);

/** Makes a new folder with these files the current one. Only synchronous tests can share that. */
export function enterFolder(files: Record<string, string | Uint8Array> = {}): string {
  const folder = scratchFolder(files);
  process.chdir(folder);
  return folder;
}

/** Runs `icts data` in this process. The command is cut at spaces; `more` are whole arguments. */
export function data(command: string, ...more: string[]) {
  const [name, ...args] = command.split(" ");
  const printed = { output: "", errors: "" };
  const exitCode = runUtility(name, utilities.get(name)!, [...args, ...more], {
    output: (text) => void (printed.output += text),
    errors: (text) => void (printed.errors += text),
  });
  return { exitCode, ...printed };
}

/** For a step that only prepares: it throws unless all goes well. */
export function must(command: string, ...more: string[]): string {
  const { exitCode, output, errors } = data(command, ...more);
  if (exitCode !== 0 || errors) throw new Error(`${command}: exit ${exitCode}: ${errors}`);
  return output;
}

export function textOf(path: string): string | undefined {
  return existsSync(path) ? readFileSync(path, "latin1") : undefined;
}

/** The current folder's files, hidden ones too, with their bytes. */
export function folderContents(): Record<string, string | undefined> {
  return Object.fromEntries(readdirSync(".").map((name) => [name, textOf(name)]));
}

/** A relative file's records are led by their numbers, and deleted ones by a dash. */
export function recordsOf(name: string, keyNumber = 0): string[] {
  const input = openInput(name, { type: "indexed", keyNumber, withDeleted: true });
  const records: string[] = [];
  const isRelative = input.attributes?.organization === "relative";
  while (input.next()) {
    const lead = (isRelative ? `${input.number} ` : "") + (input.deleted ? "-" : "");
    records.push(lead + input.bytes.toString("latin1"));
  }
  input.close();
  return records;
}

/** Spoils some bytes of a file. */
export function damage(path: string, position: number, length = 8): void {
  const bytes = readFileSync(path);
  for (let at = position; at < position + length; at++) bytes[at] ^= 0x55;
  writeFileSync(path, bytes);
}
