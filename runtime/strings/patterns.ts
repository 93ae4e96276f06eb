import type { Field } from "../data/field.js";
import { Figurative } from "../data/figurative.js";
import type { Storage } from "../data/storage.js";
import type { Text } from "../data/text.js";
import { findByte } from "./byte-search.js";

/** Characters to look for or to put in. A figurative constant stands for one occurrence. */
export type Pattern = Field | Figurative | string;

export function patternOf(pattern: Pattern): string {
  if (typeof pattern === "string") return pattern;
  return pattern instanceof Figurative ? pattern.pattern : stringOf(pattern.raw());
}

/** A string of one character is one that the engine already has. */
export function stringOf(text: Text): string {
  return text.length === 1 ? String.fromCharCode(text.bytes[text.offset]) : text.text();
}

/** An empty pattern matches nowhere. */
export function matchesAt(bytes: Uint8Array, at: number, end: number, pattern: string): boolean {
  const { length } = pattern;
  if (at + length > end) return false;
  for (let index = 0; index < length; index++) {
    if (bytes[at + index] !== pattern.charCodeAt(index)) return false;
  }
  return length > 0;
}

/** Where the pattern first lies wholly between `from` and `end`; `end` if nowhere. */
export function find({ bytes, view }: Storage, from: number, end: number, pattern: string): number {
  if (pattern.length === 0) return end;
  const first = pattern.charCodeAt(0);
  for (let at = from; ; at++) {
    at = findByte(view, at, end, first);
    if (at === end || pattern.length === 1 || matchesAt(bytes, at, end, pattern)) return at;
  }
}

export function writeString(bytes: Uint8Array, at: number, text: string, count: number): void {
  for (let index = 0; index < count; index++) bytes[at + index] = text.charCodeAt(index);
}
