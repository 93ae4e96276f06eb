// What the header calls each column, and which column a header's name means.
import { didYouMean } from "../../../transpiler/diagnostics/spelling.js";
import { type DataItem, lineage } from "../../../transpiler/semantics/model/data.js";

interface Nameable {
  name: string;
  readonly item?: DataItem;
  readonly subscripts: readonly number[];
  readonly filler: boolean;
}

/** The named groups around an item, innermost first. */
function qualifiersOf(item: DataItem): string[] {
  const groups = item.parent ? lineage(item.parent).toReversed() : [];
  return groups.map(({ name }) => name).filter(Boolean);
}

function inOrderWithin(wanted: readonly string[], names: readonly string[]): boolean {
  return names.reduce((at, name) => at + Number(name === wanted[at]), 0) >= wanted.length;
}

/** With one qualifier if one will do. Twins that COBOL cannot tell apart are numbered. */
function nameAmong(item: DataItem, namesakes: readonly DataItem[]): string {
  if (namesakes.length === 1) return item.name;
  const qualifiers = qualifiersOf(item);
  const others = namesakes.filter((other) => other !== item).map(qualifiersOf);
  const prefixes = qualifiers.map((_, last) => qualifiers.slice(0, last + 1));
  const enough = [...qualifiers.map((name) => [name]), ...prefixes].find((candidate) =>
    others.every((other) => !inOrderWithin(candidate, other)),
  );
  return enough
    ? [item.name, ...enough].join(" OF ")
    : `${item.name}#${namesakes.indexOf(item) + 1}`;
}

function groupBy<Value>(
  values: Iterable<Value>,
  keyOf: (value: Value) => string,
): Map<string, Value[]> {
  const groups = new Map<string, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}

export function nameColumns(columns: readonly Nameable[]): void {
  const items = new Set(columns.flatMap(({ item, filler }) => (item && !filler ? item : [])));
  const byName = groupBy(items, ({ name }) => name);
  const names = new Map([...items].map((it) => [it, nameAmong(it, byName.get(it.name) ?? [])]));
  let fillers = 0;
  for (const column of columns) {
    const { item, subscripts } = column;
    const name = item && names.get(item);
    if (!name) column.name = `FILLER#${++fillers}`;
    else column.name = subscripts.length > 0 ? `${name}(${subscripts.join(",")})` : name;
  }
}

/** A name without what people vary: letter case, and hyphens, underscores and spaces. */
function squeezed(name: string): string {
  return name.toUpperCase().replace(/[-_\s\p{Cf}]/gu, "");
}

const SUBSCRIPTS = /[([]([\d,\s]+)[)\]]/g;

export class ColumnFinder<Column extends Nameable> {
  private readonly exact: Map<string, Column>;
  private readonly loose: Map<string, Column[]>;
  private readonly byOwnName: Map<string, Column[]>;

  constructor(columns: readonly Column[]) {
    this.exact = new Map(columns.map((column) => [column.name, column]));
    this.loose = groupBy(columns, ({ name }) => squeezed(name));
    this.byOwnName = groupBy(
      columns.filter(({ item, filler }) => item && !filler),
      ({ item, subscripts }) => `${squeezed(item?.name ?? "")}(${subscripts.join()})`,
    );
  }

  /** Every column that it could mean. It may be qualified as `B OF A` or as `A.B`. */
  find(written: string): readonly Column[] {
    const text = written.trim().toUpperCase();
    const exact = this.exact.get(text);
    if (exact) return [exact];
    const subscripts = [...text.matchAll(SUBSCRIPTS)].flatMap(([, list]) =>
      (list.match(/\d+/g) ?? []).map(Number),
    );
    const path = text.replace(SUBSCRIPTS, "");
    const parts = path.includes(".") ? path.split(".").reverse() : path.split(/\s(?:OF|IN)\s/);
    const [own, ...qualifiers] = parts.map(squeezed);
    const found = this.byOwnName.get(`${own}(${subscripts.join()})`) ?? [];
    const within = found.filter(
      ({ item }) => item && inOrderWithin(qualifiers, qualifiersOf(item).map(squeezed)),
    );
    return within.length > 0 ? within : (this.loose.get(squeezed(text)) ?? []);
  }

  hint(written: string): string | undefined {
    return didYouMean(written.trim(), this.exact.keys());
  }
}
