// A mask hides what varies from run to run. It is laid over both sides of a comparison, so what is
// recorded stays as the program wrote it.
import { CommandFailure } from "../failure.js";
import { didYouMean } from "../../transpiler/diagnostics/spelling.js";
import { listOf, name, objectOf, ordinal, refuse, type Shape } from "./json-shape.js";
import type { Document, Unit } from "./documents.js";

export interface Mask {
  /** The names of the outputs that it covers; without it, all. */
  readonly in?: RegExp;
  readonly line?: number;
  readonly columns?: readonly [number, number];
  readonly pattern?: RegExp;
  readonly field?: string;
}

/** Outputs are bytes or a screen's characters, and so cannot hold it. */
export const MASKED = "\ue000";

/** `*` stands for any characters. */
export function wildcard(pattern: string): RegExp {
  const pieces = pattern.split("*").map((it) => it.replace(/[\\^$.+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${pieces.join(".*")}$`, "is");
}

const outputs: Shape<RegExp> = (value, at) =>
  /^(stdout|stderr|screens|files\/.+)$/.test(name(value, at))
    ? wildcard(name(value, at))
    : refuse(at, 'must be "stdout", "stderr", "screens" or "files/NAME"');

const pattern: Shape<RegExp> = (value, at) => {
  const source = name(value, at);
  try {
    return new RegExp(source, "g");
  } catch (error) {
    return refuse(at, `is wrong: ${(error as Error).message}`);
  }
};

const columns: Shape<[number, number]> = (value, at) => {
  const [first, last, more] = listOf(ordinal)(value, at);
  if (first <= last && more === undefined) return [first, last];
  return refuse(at, "must be the first and the last column, such as [61, 68]");
};

const members = objectOf(
  { in: outputs, line: ordinal, columns, pattern, field: name },
  { file: "in", row: "line", record: "line", regex: "pattern" },
);

export const maskShape: Shape<Mask> = (value, at) => {
  const mask = members(value, at);
  const ways = [mask.columns, mask.pattern, mask.field].filter(Boolean).length;
  if (ways > 1) refuse(at, 'can have only one of "pattern", "columns" and "field"');
  if (ways === 0 && !mask.line) refuse(at, 'needs "pattern", "columns", "field" or "line"');
  if (!mask.pattern && !mask.in) refuse(at, 'needs "in", to say which output it covers');
  return mask;
};

export function masksFor(output: string, masks: readonly Mask[]): Mask[] {
  return masks.filter((mask) => mask.in?.test(output) ?? true);
}

export function applyMasks(document: Document, masks: readonly Mask[]): Document {
  let { units } = document;
  for (const mask of masks) {
    const hide = hider(mask, document);
    units = units.map((unit) => (covers(mask, unit) ? { ...unit, text: hide(unit.text) } : unit));
  }
  if (document.kind !== "screens") return { ...document, units };
  // A screen's blank rows and the blanks that end a row are not recorded, masked or not.
  const rows = units.map((unit) => ({ ...unit, text: unit.text.replace(BLANK_END, "") }));
  return { ...document, units: rows.filter(({ text, number }) => text || number === undefined) };
}

const BLANK_END = new RegExp(`[ ${MASKED}]+$`);

function covers({ line }: Mask, { number }: Unit): boolean {
  return number !== undefined && (line === undefined || line === number);
}

function hider(mask: Mask, document: Document): (text: string) => string {
  const { pattern, field, columns } = mask;
  if (pattern) {
    // A record's later fields must stay in their places.
    const filler = (match: string): string =>
      MASKED.repeat(document.kind === "records" ? match.length : Math.min(match.length, 1));
    return (text) => text.replace(pattern, filler);
  }
  const spans = field ? spansOf(field, document) : columns && [columns];
  if (!spans) return () => MASKED;
  return (text) =>
    spans.reduce(
      (masked, [first, last]) =>
        masked.slice(0, first - 1).padEnd(first - 1) +
        MASKED.repeat(last - first + 1) +
        masked.slice(last),
      text,
    );
}

function spansOf(field: string, { name, layout }: Document): (readonly [number, number])[] {
  const fields = layout?.records.flat() ?? [];
  const wanted = field.toUpperCase();
  const found = fields.filter((it) => it.names.includes(wanted));
  if (found.length > 0) return found.map(({ offset, size }) => [offset + 1, offset + size]);
  const names = fields.flatMap((it) => it.names);
  const hint = didYouMean(wanted, names) ?? 'Use "columns" instead.';
  throw new CommandFailure(`a mask names ${field}, which is no known field of ${name}. ${hint}`);
}
