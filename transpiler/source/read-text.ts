import { binarySource, fileTooLarge } from "../diagnostics/source-problems.js";
import { decodeSource } from "./decode.js";
import type { SourceBytes } from "./host.js";
import { MOST_FILE_BYTES, MOST_LINES, SourceRefused } from "./limits.js";
import type { CopyStatement, SourceFile } from "./origin.js";

/** The lines of a program or copybook. What cannot be one is refused before it fills the memory. */
export function readText(source: SourceBytes, copiedBy?: CopyStatement): SourceFile {
  const isTooLarge = source.bytes.length > MOST_FILE_BYTES;
  // One line too many is enough for the budget to refuse it.
  const file = isTooLarge ? undefined : decodeSource(source, MOST_LINES + 1);
  if (file) return file;
  const start = { file: { path: source.path, lines: [] }, line: 1, column: 1, length: 1, copiedBy };
  throw new SourceRefused(start, isTooLarge ? fileTooLarge(MOST_FILE_BYTES) : binarySource());
}
