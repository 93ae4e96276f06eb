import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { relative, sep } from "node:path";
import type { Module } from "../transpiler/emit/module.js";

/** A module in the form from which esbuild makes a source map that leads on to the COBOL. */
export function withInlineMap({ typescript, sourceMap }: Module): string {
  const encoded = Buffer.from(sourceMap).toString("base64");
  return `${typescript}//# sourceMappingURL=data:application/json;base64,${encoded}\n`;
}

/** The same for a text whichever line endings a checkout gave it. */
export function fingerprint(text: string): string {
  return createHash("sha256").update(text.replaceAll("\r\n", "\n")).digest("hex").slice(0, 32);
}

export interface StoredMap {
  readonly sources: readonly string[];
  /** Of the TypeScript that it was made for. */
  readonly x_fingerprint: string;
}

/** A module whose map names the COBOL as seen from `folder`. */
export function mappedFrom(folder: string, { typescript, sourceMap }: Module): Module {
  const map = JSON.parse(sourceMap) as StoredMap;
  const sources = map.sources.map((path) => relative(folder, path).replaceAll(sep, "/"));
  const stored: StoredMap = { ...map, sources, x_fingerprint: fingerprint(typescript) };
  return { typescript, sourceMap: JSON.stringify(stored) };
}
