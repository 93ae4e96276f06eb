import { statfsSync } from "node:fs";
import { trimName } from "../files/names.js";
import { folderPath } from "./paths.js";

/** In bytes, for the file system that holds a file or folder; by default the current one. */
export function diskSpace(location: string): { free: number; total: number } {
  const { bsize, bavail, blocks } = statfsSync(trimName(location) ? folderPath(location) : ".");
  return { free: bavail * bsize, total: blocks * bsize };
}
