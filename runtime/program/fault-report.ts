import { readFileSync } from "node:fs";
import { SourceMap, type SourceMapPayload } from "node:module";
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
const SCRIPT = /\.[cm]?[jt]s$|^node:/;

/**
 * Running code keeps no record of its place. The innermost stack frame that a source map leads
 * back to COBOL gives it after the fact.
 */
function placeOf(error: Error): string | undefined {
  const maps = new Map<string, SourceMap | undefined>();
  for (const [, file, line, column] of (error.stack ?? "").matchAll(FRAME)) {
    // Node has applied the source map itself if it was asked to.
    if (!SCRIPT.test(file)) return `${file}:${line}`;
    if (!maps.has(file)) maps.set(file, readSourceMap(file));
    const entry = maps.get(file)?.findEntry(Number(line) - 1, Number(column) - 1);
    if (entry && "originalSource" in entry && !SCRIPT.test(entry.originalSource ?? "node:")) {
      return `${entry.originalSource}:${entry.originalLine + 1}`;
    }
  }
  return undefined;
}

/** The source maps of scripts that were not loaded from a file, by their names. */
export const sourceMapsInMemory = /* @__PURE__ */ new Map<string, string>();

function readSourceMap(file: string): SourceMap | undefined {
  try {
    const path = file.startsWith("file:") ? fileURLToPath(file) : file;
    const json = sourceMapsInMemory.get(file) ?? readFileSync(`${path}.map`, "utf8");
    return new SourceMap(JSON.parse(json) as SourceMapPayload);
  } catch {
    return undefined;
  }
}
