import type { SourceFile } from "../../transpiler/source/origin.js";
import type { Literal, Statement } from "./syntax.js";

export interface SortSwitches {
  /** /N */
  readonly check?: boolean;
  /** /S */
  readonly quiet?: boolean;
  /** /L=file */
  readonly list?: string;
}

const HEADING = /^\s*(FILTER\b|(SORT|MERGE)\/)/i;

/** Sites keep jobs as macros, whose first line is the command that reads the rest. */
export function headingLine(file: SourceFile): number | undefined {
  const index = file.lines.findIndex((line) => line.trim() !== "");
  return HEADING.test(file.lines[index] ?? "") ? index + 1 : undefined;
}

export function wordsOf(file: SourceFile, line: number): Literal[] {
  return [...file.lines[line - 1].matchAll(/\S+/g)].map(({ 0: value, index }) => ({
    value,
    origin: { file, line, column: index + 1, length: value.length },
  }));
}

/** Arguments as words of a one-line file, so that diagnostics can point at them. */
export function argumentWords(values: readonly string[]): Literal[] {
  const file = { path: "command line", lines: [values.join(" ")] };
  let column = 1;
  return values.map((value) => {
    const origin = { file, line: 1, column, length: value.length };
    column += value.length + 1;
    return { value, origin };
  });
}

export function switchesOf({ value }: Literal): SortSwitches {
  const switches = value.split("/").slice(1);
  const has = (letter: string): boolean => switches.some((given) => given.toUpperCase() === letter);
  const list = switches.find((given) => /^L=./i.test(given))?.slice("L=".length);
  return { check: has("N"), quiet: has("S"), list };
}

/** Reads `[INTO output [FROM input...]]`; undefined if the words say anything else. */
export function fileDeclarations(words: readonly Literal[]): Statement[] | undefined {
  const [into, output, from, ...inputs] = words;
  if (words.length === 0) return [];
  if (into.value.toUpperCase() !== "INTO" || !output) return undefined;
  if (from && (from.value.toUpperCase() !== "FROM" || inputs.length === 0)) return undefined;
  return [
    ...inputs.map((file): Statement => ({ kind: "input", file, origin: file.origin })),
    { kind: "output", file: output, origin: output.origin },
  ];
}
