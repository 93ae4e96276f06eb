// Says how two documents differ: by line, by screen row, or by record and field.
import { diffArrays } from "diff";
import type { Document, Unit } from "./documents.js";
import { fieldsFor, type LayoutField, numberIn } from "./layouts.js";
import { MASKED } from "./masks.js";

const MOST_CHANGES_SHOWN = 12;
const MOST_FIELDS_SHOWN = 8;
const WIDEST_TEXT = 160;
/** Beyond this, lining two documents up takes too long and tells nothing more. */
const LONGEST_EDIT = 2000;

interface Change {
  readonly expected?: Unit;
  readonly actual?: Unit;
}

/** Empty if they are the same. */
export function differences(expected: Document, actual: Document): string[] {
  const hasPlaces = [expected, actual].some(({ units }) => units[0]?.place !== undefined);
  const all = (hasPlaces ? changesByPlace : changesByOrder)(expected.units, actual.units);
  const changes = actual.kind === "screens" ? withoutEchoes(all) : all;
  const shown = changes.slice(0, MOST_CHANGES_SHOWN);
  const lines = shown.flatMap((change) => describe(change, actual));
  const hidden = all.length - shown.length;
  return hidden > 0 ? [...lines, `and ${hidden} more`] : lines;
}

function changesByOrder(expected: readonly Unit[], actual: readonly Unit[]): Change[] {
  const texts = (units: readonly Unit[]): string[] => units.map(({ text }) => text);
  const runs = diffArrays(texts(expected), texts(actual), { maxEditLength: LONGEST_EDIT });
  if (!runs) return paired(expected, actual);
  const changes: Change[][] = [];
  const start = { expected: 0, actual: 0 };
  const end = { ...start };
  for (const { added, removed, count } of [...runs, { added: false, removed: false, count: 0 }]) {
    const isSame = !added && !removed;
    if (isSame) {
      const gone = expected.slice(start.expected, end.expected);
      changes.push(paired(gone, actual.slice(start.actual, end.actual)));
    }
    if (!added) end.expected += count;
    if (!removed) end.actual += count;
    if (isSame) Object.assign(start, end);
  }
  return changes.flat();
}

function paired(expected: readonly Unit[], actual: readonly Unit[]): Change[] {
  const length = Math.max(expected.length, actual.length);
  const pairs = Array.from({ length }, (_, at) => ({ expected: expected[at], actual: actual[at] }));
  return pairs.filter(isChange);
}

const isChange = ({ expected, actual }: Change): boolean => expected?.text !== actual?.text;

function changesByPlace(expected: readonly Unit[], actual: readonly Unit[]): Change[] {
  const unmatched = new Map<string | undefined, Unit[]>();
  for (const unit of actual.toReversed()) {
    const same = unmatched.get(unit.place);
    if (same) same.push(unit);
    else unmatched.set(unit.place, [unit]);
  }
  const pairs = expected.map((unit) => ({
    expected: unit,
    actual: unmatched.get(unit.place)?.pop(),
  }));
  const matched = new Set(pairs.map((pair) => pair.actual));
  const added = actual.filter((unit) => !matched.has(unit)).map((unit) => ({ actual: unit }));
  return [...pairs.filter(isChange), ...added];
}

/** A wrong row stays on the screen through many ACCEPTs. It is shown the first time. */
function withoutEchoes(changes: readonly Change[]): Change[] {
  const seen = new Set<string>();
  return changes.filter(({ expected, actual }) => {
    const key = JSON.stringify([(expected ?? actual)?.number, expected?.text, actual?.text]);
    return !seen.has(key) && seen.add(key);
  });
}

function describe({ expected, actual }: Change, document: Document): string[] {
  const unit = (expected ?? actual) as Unit;
  const noun = document.kind === "records" ? "record" : "line";
  const place = visible(unit.place ?? (unit.number ? `${noun} ${unit.number}` : "end"));
  if (!(expected && actual) && document.kind === "screens" && unit.number) {
    const blank = { ...unit, text: "" };
    return describe({ expected: expected ?? blank, actual: actual ?? blank }, document);
  }
  if (!expected || !actual) {
    const text = visible(excerpt(unit.text, 0));
    return [
      `${place}: ${expected ? "missing" : "not expected"}`,
      `  ${expected ? "-" : "+"} ${text}`,
    ];
  }
  const fields = unit.number ? fieldChanges(expected.text, actual.text, document) : [];
  if (fields.length > 0 && document.kind === "records") return [`${place}:`, ...fields];
  const at = firstDifference(expected.text, actual.text);
  const lead = visible(excerpt(actual.text.slice(0, at) + MASKED, at)).length - 1;
  return [
    unit.number ? `${place}, column ${at + 1}:` : `${place}:`,
    `  - ${visible(excerpt(expected.text, at))}`,
    `  + ${visible(excerpt(actual.text, at))}`,
    `    ${" ".repeat(lead)}^`,
    ...fields,
  ];
}

function fieldChanges(expected: string, actual: string, { layout }: Document): string[] {
  if (!layout || layout.format === "print") return [];
  const bytes = (record: string, { offset, size }: LayoutField): string =>
    record.slice(offset, offset + size);
  const lines = fieldsFor(expected, layout)
    .filter((field) => bytes(expected, field) !== bytes(actual, field))
    .map((field) => {
      const at = firstDifference(bytes(expected, field), bytes(actual, field));
      const quoted = (record: string): string => `"${escapes(excerpt(bytes(record, field), at))}"`;
      const [before, after] = [expected, actual].map((it) => numberIn(it, field, layout));
      // The same number can have two forms, such as with and without its plus sign.
      const [old, now] = before === after ? [] : [before, after];
      return `  ${field.label}: expected ${old ?? quoted(expected)}, got ${now ?? quoted(actual)}`;
    });
  const hidden = lines.splice(MOST_FIELDS_SHOWN).length;
  return hidden > 0 ? [...lines, `  and ${hidden} more fields`] : lines;
}

function firstDifference(first: string, second: string): number {
  let at = 0;
  while (at < first.length && first[at] === second[at]) at++;
  return at;
}

/** The part of a long text around a place. */
function excerpt(text: string, at: number): string {
  const start = at < WIDEST_TEXT ? 0 : at - WIDEST_TEXT / 2;
  const end = start + WIDEST_TEXT;
  return (start > 0 ? "…" : "") + text.slice(start, end) + (text.length > end ? "…" : "");
}

const NAMED_CONTROLS: Readonly<Record<string, string>> = { "\r": "\\r", "\f": "\\f", "\t": "\\t" };

/** No output of a program may reach the terminal as a control code. */
export function escapes(text: string): string {
  const hex = (it: string): string => `\\x${it.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return text.replace(/\p{Cc}/gu, (it) => NAMED_CONTROLS[it] ?? hex(it)).replaceAll(MASKED, "▒");
}

function visible(text: string): string {
  return escapes(text).replace(/ +$/, (spaces) => "·".repeat(spaces.length));
}
