// The folders `expected` and `captured` of a case.
import { Buffer } from "node:buffer";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { didYouMean } from "../../transpiler/diagnostics/spelling.js";
import { CommandFailure } from "../failure.js";
import { readJson } from "./case-file.js";
import type { Outputs } from "./execution.js";
import type { FileLayout } from "./layouts.js";
import { filesUnder } from "./scratch.js";

const STREAMS = ["status", "stderr", "stdout", "screens", "deleted"];
const LAYOUTS = "layouts.json";

export const isFileOutput = (name: string): boolean => name.startsWith("files/");

/** The order in which differences are told: the likeliest cause of the others first. */
export function inOrder(names: Iterable<string>): string[] {
  const all = new Set(names);
  return [...STREAMS.filter((it) => all.has(it)), ...[...all].filter(isFileOutput).sort()];
}

export function readOutputs(folder: string): Outputs {
  const names = existsSync(folder) ? filesUnder(folder, true) : [];
  const outputs = names.filter((name) => name !== LAYOUTS && !name.startsWith("."));
  // A file that would be passed over in silence could make a case pass that checks nothing.
  const stray = outputs.find((name) => !STREAMS.includes(name) && !isFileOutput(name));
  if (stray !== undefined) {
    const hint =
      didYouMean(stray.replace(/\.\w+$/, "?"), STREAMS) ??
      `A file that the program writes goes in files/; the other outputs are ${STREAMS.join(", ")}.`;
    throw new CommandFailure(`${join(folder, stray)} is no output. ${hint}`);
  }
  return new Map(outputs.map((name) => [name, readFileSync(join(folder, name))]));
}

/** Undefined removes it. */
export function writeOutput(folder: string, name: string, bytes: Buffer | undefined): void {
  const path = join(folder, name);
  rmSync(path, { force: true, recursive: true });
  if (!bytes) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes);
}

export type Layouts = Record<string, FileLayout | undefined>;

export function readLayouts(folder: string): Layouts {
  const path = join(folder, LAYOUTS);
  try {
    return existsSync(path) ? { ...(readJson(path) as Layouts) } : {};
  } catch (error) {
    throw new CommandFailure(`${path}: ${(error as Error).message}`);
  }
}

export function writeLayouts(folder: string, layouts: Layouts): void {
  const lines = Object.entries(layouts)
    .filter(([, layout]) => layout)
    .map(([name, layout]) => `${JSON.stringify(name)}: ${JSON.stringify(layout)}`);
  const json = `{\n${lines.join(",\n").replaceAll('{"label"', '\n  {"label"')}\n}\n`;
  writeOutput(folder, LAYOUTS, lines.length > 0 ? Buffer.from(json) : undefined);
}
