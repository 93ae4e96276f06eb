import { Buffer } from "node:buffer";
import type { Module } from "../transpiler/emit/module.js";

/** A module in the form from which esbuild makes a source map that leads on to the COBOL. */
export function withInlineMap({ typescript, sourceMap }: Module): string {
  const encoded = Buffer.from(sourceMap).toString("base64");
  return `${typescript}//# sourceMappingURL=data:application/json;base64,${encoded}\n`;
}
