import { statSync } from "node:fs";
import { join } from "node:path";
import { StartFailure } from "./exit-codes.js";
import { readTextFile } from "./text-file.js";

const DEFAULT_NAME = "icrun.lk";
const WILDCARDS = /[*?]/g;

/** The replacements for file and program names that ICLINK's text form lists. */
export class Links {
  private readonly exact = new Map<string, string>();
  private readonly templates: (readonly [pattern: RegExp, replacement: string])[] = [];

  constructor(text: string) {
    if (text.includes("\0")) {
      throw new Error("it is not text; ICOBOL's iclink -x gives the text of a link file");
    }
    const seen = new Set<string>();
    text.split(/\r\n|[\r\n]/).forEach((line, index) => {
      const [, old, replacement] = /^\s*(\S+)\s*(.*?)\s*$/.exec(line) ?? [];
      if (old === undefined) return;
      const key = old.toLowerCase();
      const mistake = seen.has(key) ? `${old} is listed twice` : this.add(key, replacement);
      if (mistake) throw new Error(`line ${index + 1}: ${mistake}`);
      seen.add(key);
    });
  }

  private add(old: string, replacement: string): string | undefined {
    if (replacement === "") return `${old} has no new name`;
    const wildcards = old.match(WILDCARDS)?.join("");
    if (!wildcards) return void this.exact.set(old, replacement);
    if (wildcards !== replacement.match(WILDCARDS)?.join("")) {
      return `the new name must have the same * and ? as ${old}`;
    }
    const source = old.replace(/[^\w]/g, (it) => ({ "*": "(.*)", "?": "(.)" })[it] ?? `\\${it}`);
    return void this.templates.push([new RegExp(`^${source}$`, "i"), replacement]);
  }

  /** An exact match comes first, then the templates in their order. */
  find(name: string): string | undefined {
    const exact = this.exact.get(name.toLowerCase());
    if (exact !== undefined) return exact;
    for (const [pattern, replacement] of this.templates) {
      const parts = pattern.exec(name)?.slice(1);
      if (!parts) continue;
      const quote = replacement.startsWith("|") ? asShellText : (part: string): string => part;
      return replacement.replace(WILDCARDS, () => quote(parts.shift() ?? ""));
    }
    return undefined;
  }
}

/** What a template matched is part of a file's name, and must never act as part of a command. */
function asShellText(part: string): string {
  return part.replace(/[^\w./-]/g, (it) => (/[ -~]/.test(it) ? `\\${it}` : ""));
}

let links: Links | undefined;

/** Reads the file that ICRUNLK names, if it names one. */
export function readLinks(): void {
  const { ICRUNLK } = process.env;
  links = undefined;
  if (!ICRUNLK) return;
  try {
    const path = statSync(ICRUNLK).isDirectory() ? join(ICRUNLK, DEFAULT_NAME) : ICRUNLK;
    links = new Links(readTextFile(path, "latin1"));
  } catch (error) {
    throw new StartFailure(`the link file ${ICRUNLK}: ${(error as Error).message}`);
  }
}

export function linkedName(name: string): string | undefined {
  return links?.find(name);
}
