import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { analyze } from "../transpiler/analyze.js";
import type { Options } from "../transpiler/options.js";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));
export const ICTS = join(ROOT, "dist/cli/main.js");

/** A folder with these files, removed when the test file ends. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "icts-test-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  process.setMaxListeners(process.getMaxListeners() + 1);
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents, "latin1");
  }
  return folder;
}

export interface Invocation {
  input?: string;
  env?: Record<string, string>;
  timeout?: number;
}

export function node(folder: string, args: string[], invocation: Invocation = {}) {
  const { input = "", env, timeout = 120_000 } = invocation;
  const { stdout, stderr, status } = spawnSync(process.execPath, args, {
    cwd: folder,
    input,
    encoding: "latin1",
    timeout,
    env: { ...process.env, XDG_CACHE_HOME: join(folder, ".cache"), ...env },
  });
  return { stdout, stderr, status };
}

/** Runs the built command in a folder. */
export function icts(folder: string, args: string[], invocation?: Invocation) {
  return node(folder, [ICTS, ...args], invocation);
}

/** A free-format program from its working storage and its procedure. */
export function cobol(data: string, procedure: string, environment = "") {
  return `IDENTIFICATION DIVISION.\nPROGRAM-ID. MAIN.\n${environment}\nDATA DIVISION.\nWORKING-STORAGE SECTION.\n${data}\nPROCEDURE DIVISION.\n${procedure}\n`;
}

/** Checks a source in this process. */
export function analyzeText(text: string, options: Partial<Options> = {}) {
  const source = { path: "main.cob", bytes: Buffer.from(text, "latin1") };
  return analyze(
    source,
    { dialect: "85", format: "free", ...options },
    { findCopybook: () => undefined },
  );
}
