import { existsSync, readFileSync } from "node:fs";
import { SourceMap, type SourceMapPayload, type SourceMapping } from "node:module";
import { basename, dirname, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { EXCEPTION } from "../exceptions.js";
import { Fault } from "../fault.js";

/** One line that names the COBOL statement that was running, and what went wrong there. */
export function describeFault(thrown: unknown): string {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const fault = asFault(error);
  const status = fault.exceptionStatus ? ` (exception status ${fault.exceptionStatus})` : "";
  return `${placeOf(error) ?? "icts"}: run-time error: ${fault.message}${status}`;
}

function asFault(error: Error): Fault {
  if (error instanceof Fault) return error;
  if (error instanceof RangeError && error.message.includes("call stack")) {
    return new Fault("PERFORMs are nested too deeply", EXCEPTION.performStackOverflow);
  }
  return new Fault(error.message);
}

const FRAME = /^ +at (?:.*? \()?(.+):(\d+):(\d+)\)?$/gm;
/** Node's own code, the runtime's, and a bundle's lines that no map explains. */
const NOT_THE_USERS = /^node:|\.[cm]?js$/;

/**
 * Running code keeps no record of its place. The innermost stack frame that a source map leads
 * back to COBOL, or to someone's TypeScript, gives it after the fact.
 */
function placeOf(error: Error): string | undefined {
  const maps = new Map<string, SourceMap | undefined>();
  for (const [, url, line, column] of (error.stack ?? "").matchAll(FRAME)) {
    const file = url.startsWith("file:") ? fileURLToPath(url) : url;
    // Node has applied the source map itself if it was asked to.
    if (!NOT_THE_USERS.test(file)) return `${shortened(file)}:${line}`;
    if (!maps.has(file)) maps.set(file, readSourceMap(file));
    const entry = maps.get(file)?.findEntry(Number(line) - 1, Number(column) - 1) ?? {};
    const { originalSource: source, originalLine = 0 } = entry as Partial<SourceMapping>;
    if (!source || NOT_THE_USERS.test(source)) continue;
    const path = sourceMapsInMemory.has(file) ? source : shortened(resolve(dirname(file), source));
    return `${path}:${originalLine + 1}`;
  }
  return undefined;
}

/** Where an application is deployed without its source, only the file's name means anything. */
function shortened(path: string): string {
  return existsSync(path) ? relative(".", path) : basename(path);
}

/** The source maps of scripts that were not loaded from a file, by their names. */
export const sourceMapsInMemory = /* @__PURE__ */ new Map<string, string>();

function readSourceMap(file: string): SourceMap | undefined {
  try {
    const json = sourceMapsInMemory.get(file) ?? readFileSync(`${file}.map`, "utf8");
    return new SourceMap(JSON.parse(json) as SourceMapPayload);
  } catch {
    return undefined;
  }
}
