import type { Line } from "./code.js";

const WIDTH = 100;
const INDENT = 2;

/** The text with the inside of each string blanked, so that only real punctuation shows. */
function skeleton(text: string): string {
  return text.replace(/"(?:[^"\\]|\\.)*"/g, (literal) => "_".repeat(literal.length));
}

interface Bracketed {
  readonly open: number;
  readonly close: number;
}

/** The outermost pairs of brackets that open and close within the text. */
function bracketsOf(shape: string): Bracketed[] {
  const pairs: Bracketed[] = [];
  const stack: number[] = [];
  for (let index = 0; index < shape.length; index++) {
    if ("([{".includes(shape[index])) stack.push(index);
    else if (")]}".includes(shape[index])) {
      const open = stack.pop();
      if (open === undefined) continue;
      while (pairs.length > 0 && pairs[pairs.length - 1].open > open) pairs.pop();
      pairs.push({ open, close: index });
    }
  }
  return pairs;
}

/** Cuts the text after each match of `separator` that stands outside all brackets. */
function splitOutside(text: string, separator: RegExp): string[] {
  let shape = skeleton(text);
  const pieces: string[] = [];
  let done = 0;
  for (const { open, close } of bracketsOf(shape)) {
    pieces.push(shape.slice(done, open + 1), "_".repeat(close - open - 1));
    done = close;
  }
  shape = pieces.join("") + shape.slice(done);
  const cuts = [...shape.matchAll(separator)].map((match) => match.index + match[0].length);
  return [0, ...cuts].map((start, index) => text.slice(start, cuts[index]).trim()).filter(Boolean);
}

/** Breaks a line that is too long at its brackets, commas and operators. */
export function breakLine(line: Line): Line[] {
  const { text, depth, origin } = line;
  const fits = (length: number): boolean => depth * INDENT + length <= WIDTH;
  if (fits(text.length) || /^(\/[/*]| \*)/.test(text)) return [line];
  const at = (deeper: number, part: string): Line[] =>
    breakLine({ text: part, depth: depth + deeper, origin });

  const shape = skeleton(text);
  const pairs = bracketsOf(shape).filter(({ open, close }) => close - open > 2);
  if (pairs.length === 0) return [line];
  let widest = pairs.reduce((best, pair) =>
    pair.close - pair.open >= best.close - best.open ? pair : best,
  );
  const calls = splitOutside(text, /\)(?=\.(?:plus|minus|times|dividedBy)\()/g);
  if (calls.length > 2 && !text.startsWith("."))
    return calls.flatMap((call, index) => at(Math.min(index, 1), call));

  // A last argument that is an object or an array opens on the same line.
  for (;;) {
    const start = widest.open + 1;
    const inner = bracketsOf(shape.slice(start, widest.close)).at(-1);
    if (!inner || shape[widest.open] !== "(" || start + inner.close !== widest.close - 1) break;
    const endsInLiteral = /[\]}]\)*$/.test(shape.slice(start, widest.close));
    if (!endsInLiteral || !fits(start + inner.open + 1) || inner.close - inner.open <= 2) break;
    widest = { open: start + inner.open, close: start + inner.close };
  }

  const head = text.slice(0, widest.open + 1);
  const inside = text.slice(widest.open + 1, widest.close).trim();
  const isHeader = /\b(if|while|for|switch) \($/.test(head) || /(^|[ !(])\($/.test(head);
  const items = isHeader ? splitCondition(inside) : splitOutside(`${inside},`, /,/g);
  return [
    ...at(0, head),
    ...pack(items, head, depth + 1).flatMap((item) => at(1, item)),
    ...at(0, text.slice(widest.close)),
  ];
}

function splitCondition(condition: string): string[] {
  for (const separator of [/;/g, / \|\|/g, / &&/g]) {
    const parts = splitOutside(condition, separator);
    if (parts.length > 1) return parts;
  }
  return [condition];
}

/** A long list of plain names or literals fills its lines. */
function pack(items: readonly string[], head: string, depth: number): readonly string[] {
  const isPlainList =
    head === "import {" ||
    (head.endsWith("[") && items.every((item) => /^[\w-]+,$/.test(skeleton(item))));
  if (!isPlainList) return items;
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.at(-1);
    if (last && depth * INDENT + last.length + 1 + item.length <= WIDTH)
      lines[lines.length - 1] += ` ${item}`;
    else lines.push(item);
  }
  return lines;
}
