// ICOBOL keeps a keyed file as NAME.xd and NAME.nx, and its programs list, copy and rename those
// by name. Here the one file answers to both.
import { existsSync } from "node:fs";
import { storePath } from "../files/keyed/opening.js";

export interface KeyedHalf {
  /** The one file, which need not exist. */
  readonly store: string;
  /** The data half stands for the whole file. The index half has nothing of its own. */
  readonly isData: boolean;
}

const HALF = /\.(xd|nx)$/i;

/** Undefined unless the path is that of a half, and no file really has it. */
function keyedHalf(path: string): KeyedHalf | undefined {
  const extension = HALF.exec(path)?.[1].toLowerCase();
  if (!extension || existsSync(path)) return undefined;
  return { store: storePath(path.replace(HALF, "")), isData: extension === "xd" };
}

/** Both ends of a copy or a renaming, if they are the same half of two keyed files. */
export function keyedHalves(from: string, to: string): [KeyedHalf, KeyedHalf] | undefined {
  const [source, target] = [keyedHalf(from), keyedHalf(to)];
  return source && source.isData === target?.isData ? [source, target] : undefined;
}

/** The file that holds what a path stands for. */
export function actualPath(path: string): string {
  return keyedHalf(path)?.store ?? path;
}

export function isKeyedStore(path: string): boolean {
  return storePath(path) === path;
}

/** The names that ICOBOL would have for a file: none unless it is keyed. */
export function halfNames(name: string): string[] {
  return isKeyedStore(name) ? [".nx", ".xd"].map((it) => name.replace(/\.\w+$/, it)) : [];
}
