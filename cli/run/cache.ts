import { Buffer } from "node:buffer";
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import type { Host, SourceBytes } from "../../transpiler/source/host.js";
import type { CompilerSettings } from "../compiler-switches.js";
import { createFileHost } from "../file-host.js";
import { readSource } from "../read-source.js";
import type * as Compiler from "./compiler.js";
import { loadPrecompiled } from "./precompiled.js";

type Lookup = Parameters<Host["findCopybook"]>;

interface Entry {
  /** The compiler's version, the folder, the path and the settings. */
  readonly key: string;
  readonly source: string;
  /** Each search for a copybook, and what it found. */
  readonly copybooks: readonly (readonly [Lookup, string])[];
  readonly compiled: Compiler.Compiled;
}

/** Contents are kept whole and compared, which is quicker than loading the code for digests. */
function contentsOf(file: SourceBytes | undefined): string {
  return file ? `${file.path}\0${Buffer.from(file.bytes).toString("latin1")}` : "";
}

/** FNV-1a. Keys that share a name only take each other's place. */
function fileNameOf(key: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return `${(hash >>> 0).toString(16)}.json`;
}

let compiler: typeof Compiler | undefined;

/** Compiles a source, unless nothing that went into the last result has changed. */
export function compileCached(path: string, settings: CompilerSettings): Compiler.Compiled {
  const source = readSource(path);
  const host = createFileHost(settings.copyPaths);
  const folder = privateFolder();
  const request = JSON.stringify([process.cwd(), path, settings]);
  const file = folder && join(folder, fileNameOf(request));
  const inputs = { key: COMPILER_HASH + request, source: contentsOf(source) };

  const entry = file ? readEntry(file) : undefined;
  const isCurrent =
    entry?.key === inputs.key &&
    entry.source === inputs.source &&
    entry.copybooks.every(
      ([[name, library, from], found]) =>
        contentsOf(host.findCopybook(name, library ?? undefined, from)) === found,
    );
  if (isCurrent) return entry.compiled;

  const copybooks = new Map<string, [Lookup, string]>();
  compiler ??= loadPrecompiled<typeof Compiler>("compiler");
  const compiled = compiler.compile(source, settings, {
    findCopybook(...lookup) {
      const found = host.findCopybook(...lookup);
      copybooks.set(JSON.stringify(lookup), [lookup, contentsOf(found)]);
      return found;
    },
  });
  if (file && compiled.script) {
    writeEntry(file, { ...inputs, copybooks: [...copybooks.values()], compiled });
  }
  return compiled;
}

const OTHERS_MAY_ENTER = 0o077;

/** The cache holds code that gets run, so it is used only if no one else can reach it. */
function privateFolder(): string | undefined {
  try {
    const folder = join(
      process.env.XDG_CACHE_HOME || join(process.env.HOME || homedir(), ".cache"),
      "icts",
    );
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
