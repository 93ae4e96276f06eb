import { existsSync } from "node:fs";
import { devNull } from "node:os";
import { dirname } from "node:path";

const STANDARD_INPUT = /^(-|@INPUT|\/dev\/stdin)$/i;
const STANDARD_OUTPUT = /^(-|@(OUTPUT|CONSOLE|LIST|LPT\d*)|\/dev\/stdout)$/i;

export function isStandardInput(name: string): boolean {
  return STANDARD_INPUT.test(name);
}

export function isStandardOutput(name: string): boolean {
  return STANDARD_OUTPUT.test(name);
}

/**
 * AOS ignores letter case and puts colons between directories, and ICOBOL programs make their
 * files in lower case. So a name means the first of its spellings that exists, or else the first
 * whose directory does.
 */
export function pathOf(name: string): string {
  if (name.toUpperCase() === "@NULL") return devNull;
  const slashed = name.replaceAll(":", "/");
  const spellings = [slashed, slashed.toLowerCase(), slashed.toUpperCase()];
  return (
    [name, ...spellings].find((path) => existsSync(path)) ??
    spellings.find((path) => existsSync(dirname(path))) ??
    name
  );
}
