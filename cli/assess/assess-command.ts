import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, resolve } from "node:path";
import type { CompilerSettings } from "../compiler-switches.js";
import { CommandFailure, EXIT } from "../failure.js";
import { PROGRAM_EXTENSIONS } from "../source-files.js";
import { assess } from "./assessment.js";
import { formatSummary } from "./summary.js";

export interface AssessOptions {
  readonly json?: boolean;
  readonly html?: string;
}

/** It succeeds whatever it finds: problems are its result. */
export async function assessCommand(
  paths: readonly string[],
  { json, html }: AssessOptions,
  settings: CompilerSettings,
): Promise<void> {
  // As in `--html *.cob`, which would write the page over the first program.
  if (html !== undefined && PROGRAM_EXTENSIONS.includes(extname(html).toLowerCase())) {
    throw new CommandFailure(`--html needs the page's name, not ${html}`, EXIT.usage);
  }
  const report = assess(paths, settings);
  console.log(json ? JSON.stringify(report, undefined, 2) : formatSummary(report));
  if (html === undefined) return;
  const { formatPage } = await import("./page.js");
  mkdirSync(dirname(html), { recursive: true });
  writeFileSync(html, formatPage(report, paths.map((it) => basename(resolve(it))).join(", ")));
}
