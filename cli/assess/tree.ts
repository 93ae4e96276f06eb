// What lies in the folders that are assessed.
import { Buffer } from "node:buffer";
import { closeSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { programNameOf } from "../../transpiler/analyze.js";
import { findSource, isFolder, PROGRAM_EXTENSIONS } from "../source-files.js";
import type { Finding } from "./report.js";

export interface Tree {
  /** Named on the command line, and so programs whatever they hold. */
  readonly named: string[];
  /** With a program's extension. Some may be copybooks. */
  readonly sources: string[];
  readonly others: string[];
  readonly findings: Finding[];
}

export function unreadable(path: string, error: unknown): Finding {
  const { code, message } = error as NodeJS.ErrnoException;
  const summary = code ? `cannot be read (${code})` : `icts failed on it: ${message}`;
  return { kind: "unreadable", summary, place: { path } };
}

export function readTree(paths: readonly string[]): Tree {
  const tree: Tree = { named: [], sources: [], others: [], findings: [] };
  function visit(folder: string): void {
    try {
      const entries = readdirSync(folder, { withFileTypes: true });
      for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const path = join(folder, entry.name);
        if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
        if (entry.isDirectory()) visit(path);
        else if (!entry.isFile() && !(entry.isSymbolicLink() && mayBeFile(path))) continue;
        else if (PROGRAM_EXTENSIONS.includes(extensionOf(path))) tree.sources.push(path);
        else tree.others.push(path);
      }
    } catch (error) {
      tree.findings.push(unreadable(folder, error));
    }
  }
  for (const path of paths) {
    if (isFolder(path)) visit(path);
    else tree.named.push(findSource(path));
  }
  return tree;
}

/** A link that leads nowhere counts, so that it is reported. */
function mayBeFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return true;
  }
}

const extensionOf = (path: string): string => extname(path).toLowerCase();

const OBJECT_EXTENSIONS = [".cx", ".pd"];
const KEYED_DATA_EXTENSION = ".xd";

/** The files that are no sources, but that a migration must still deal with. */
export function otherFindings({ others }: Tree, programs: ReadonlySet<string>): Finding[] {
  return others.flatMap((path): Finding[] => {
    const found = (summary: string, advice: string): Finding[] => [
      { kind: "other-file", summary, advice, place: { path } },
    ];
    if (extensionOf(path) === KEYED_DATA_EXTENSION) {
      const advice = "Unload it with ICOBOL's icreorg, then load it with icts data reorg.";
      return found("a keyed file in ICOBOL's own format", advice);
    }
    if (programs.has(programNameOf(path))) return [];
    if (OBJECT_EXTENSIONS.includes(extensionOf(path))) {
      return found("a compiled program with no source", "Only source can be transpiled.");
    }
    if (!startsLikeProgram(path)) return [];
    const advice = `If it is one, give it one of the extensions ${PROGRAM_EXTENSIONS.join(" ")}.`;
    return found("looks like a program, but is passed over for its name", advice);
  });
}

const HEAD_SIZE = 8192;

function startsLikeProgram(path: string): boolean {
  try {
    const file = openSync(path, "r");
    try {
      const head = Buffer.alloc(HEAD_SIZE);
      const text = head.toString("latin1", 0, readSync(file, head));
      return /^.{0,12}\bID(ENTIFICATION)?\s+DIVISION\s*\./im.test(text) && /PROGRAM-ID/i.test(text);
    } finally {
      closeSync(file);
    }
  } catch {
    return false;
  }
}
