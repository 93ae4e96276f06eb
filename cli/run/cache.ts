import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { join } from "node:path";
import type { Host } from "../../transpiler/source/host.js";
import type { CompilerSettings } from "../compiler-switches.js";
import { createFileHost } from "../file-host.js";
import { readSource } from "../source-files.js";
import type * as Compiler from "./compiler.js";

type Lookup = Parameters<Host["findCopybook"]>;

interface Entry {
  readonly source: string;
  /** Each search for a copybook, and a digest of what it found. */
  readonly copybooks: readonly (readonly [Lookup, string])[];
  readonly compiled: Compiler.Compiled;
}

const digest = (data: string | Uint8Array): string =>
  createHash("sha256").update(data).digest("hex");

/** Compiles a source, unless nothing that went into the last result has changed. */
export function compileCached(path: string, settings: CompilerSettings): Compiler.Compiled {
  const source = readSource(path);
  const host = createFileHost(settings.copyPaths);
  const fingerprint = (found: ReturnType<Host["findCopybook"]>): string =>
    found ? found.path + digest(found.bytes) : "";
  const folder = privateFolder();
  const file = folder && join(folder, digest(JSON.stringify([process.cwd(), path, settings])));
  const sourceDigest = COMPILER_HASH + digest(source.bytes);

  const entry = file ? readEntry(file) : undefined;
  const isCurrent =
    entry?.source === sourceDigest &&
    entry.copybooks.every(
      ([[name, library, from], found]) =>
        fingerprint(host.findCopybook(name, library ?? undefined, from)) === found,
    );
  if (isCurrent) return entry.compiled;

  const copybooks: [Lookup, string][] = [];
  const { compile } = createRequire(import.meta.url)("./compiler.cjs") as typeof Compiler;
  const compiled = compile(source, settings, {
    findCopybook(...lookup) {
      const found = host.findCopybook(...lookup);
      copybooks.push([lookup, fingerprint(found)]);
      return found;
    },
  });
  if (file && compiled.script) writeEntry(file, { source: sourceDigest, copybooks, compiled });
  return compiled;
}

const OTHERS_MAY_ENTER = 0o077;

/** The cache holds code that gets run, so it is used only if no one else can reach it. */
function privateFolder(): string | undefined {
  try {
    const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "icts");
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const { uid, mode } = statSync(folder);
    const isOurs = !process.getuid || (uid === process.getuid() && !(mode & OTHERS_MAY_ENTER));
    return isOurs ? folder : undefined;
  } catch {
    return undefined;
  }
}

function readEntry(file: string): Entry | undefined {
  try {
    return JSON.parse(readFileSync(file, "utf8")) as Entry;
  } catch {
    return undefined;
  }
}

function writeEntry(file: string, entry: Entry): void {
  try {
    writeFileSync(`${file}.${process.pid}`, JSON.stringify(entry));
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // Without a cache the next run is only slower.
  }
}
