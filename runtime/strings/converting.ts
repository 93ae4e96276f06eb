import type { Field } from "../data/field.js";
import { translate } from "./byte-search.js";
import {
  type Bounds,
  endOf,
  inspected,
  keepChanges,
  operandOf,
  replacementOf,
  startOf,
} from "./inspected.js";
import type { Pattern } from "./patterns.js";

/** By the characters converted, then by what they become. */
const tables = /* @__PURE__ */ new Map<string, Map<string, Uint8Array>>();
/** Operands that keep changing must not fill the memory. */
const MOST_TABLES = 500;
let tableCount = 0;

function prepareTable(from: string, to: string): Uint8Array {
  const table = new Uint8Array(256);
  for (let byte = 0; byte < table.length; byte++) table[byte] = byte;
  // Backwards, so that the first mention of a character decides.
  for (let index = from.length - 1; index >= 0; index--) {
    table[from.charCodeAt(index)] = to.charCodeAt(index);
  }
  tableCount = (tableCount + 1) % MOST_TABLES;
  if (tableCount === 0) tables.clear();
  tables.set(from, (tables.get(from) ?? new Map<string, Uint8Array>()).set(to, table));
  return table;
}

let latest: { from: string; to: string; table: Uint8Array } | undefined;

function tableFor(from: string, to: string): Uint8Array {
  if (latest?.from !== from || latest.to !== to) {
    latest = { from, to, table: tables.get(from)?.get(to) ?? prepareTable(from, to) };
  }
  return latest.table;
}

/** INSPECT CONVERTING. */
export function inspectConverting(
  subject: Field,
  from: Pattern,
  to: Pattern,
  bounds?: Bounds,
): void {
  const originals = operandOf(from);
  const table = tableFor(originals, replacementOf(to, originals.length));
  const text = inspected(subject);
  const end = endOf(text, bounds?.before);
  translate(text.storage.view, startOf(text, bounds?.after), end, table);
  keepChanges(subject, text);
}
