import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Configuration } from "./configuration-types.js";
import { checkConfiguration } from "./configuration-check.js";
import { StartFailure } from "./exit-codes.js";
import { readTextFile } from "./text-file.js";

const FILE_NAME = "icts.config.json";

let current: Configuration = {};
let source: string | undefined;

export function configuration(): Configuration {
  return current;
}

/** The file that was read, if any. */
export function configurationPath(): string | undefined {
  return source;
}

/** Reads the first configuration file that there is, and sets the variables that it offers. */
export function readConfiguration(): void {
  const { ICTS_CONFIG, ICCONFIGDIR, ICRUNDIR } = process.env;
  const folders = [ICCONFIGDIR, ICRUNDIR || ".", process.argv[1] && dirname(process.argv[1])];
  source = ICTS_CONFIG
    ? resolve(ICTS_CONFIG)
    : folders.flatMap((folder) => (folder ? resolve(folder, FILE_NAME) : [])).find(existsSync);
  current = {};
  if (!source) return;
  try {
    const text = readTextFile(source, "utf8");
    current = checkConfiguration(JSON.parse(text), dirname(source));
  } catch (error) {
    throw new StartFailure(`${source}: ${(error as Error).message}`);
  }
  // The real environment wins.
  for (const [name, value] of Object.entries(current.environment ?? {})) {
    process.env[name] ??= value;
  }
}
