import { Buffer } from "node:buffer";
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import type { SourceBytes } from "../transpiler/source/host.js";
import { MOST_FILE_BYTES } from "../transpiler/source/limits.js";

/** Of a file that is too large, it reads just enough for the transpiler to see that it is. */
export function readSource(path: string): SourceBytes {
  if (statSync(path).size <= MOST_FILE_BYTES) return { path, bytes: readFileSync(path) };
  const bytes = Buffer.alloc(MOST_FILE_BYTES + 1);
  const descriptor = openSync(path, "r");
  try {
    readSync(descriptor, bytes);
  } finally {
    closeSync(descriptor);
  }
  return { path, bytes };
}
