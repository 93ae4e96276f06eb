import { readFileSync } from "node:fs";

/** A file that someone may have saved on Windows, with a byte-order mark or as UTF-16. */
export function readTextFile(path: string, encoding: "utf8" | "latin1"): string {
  const bytes = readFileSync(path);
  const start = bytes.toString("hex", 0, 3);
  if (start.startsWith("fffe")) return bytes.toString("utf16le", 2);
  return bytes.toString(encoding, start === "efbbbf" ? 3 : 0);
}
