import * as problems from "../../diagnostics/data-problems.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import type { DataEntry } from "../../syntax/ast/data.js";

export interface EntryTree {
  readonly entry: DataEntry;
  readonly children: EntryTree[];
  readonly conditions: DataEntry[];
  readonly renames: DataEntry[];
}

const HIGHEST_LEVEL = 49;
const RENAMES_LEVEL = 66;
const LONE_LEVEL = 77;
const CONDITION_LEVEL = 88;

/** Arranges entries into records by their level numbers. */
export function nestEntries(entries: readonly DataEntry[], report: Report): EntryTree[] {
  const records: EntryTree[] = [];
  let record: EntryTree | undefined;
  let open: EntryTree[] = [];
  for (const entry of entries) {
    const { level, origin } = entry;
    const tree: EntryTree = { entry, children: [], conditions: [], renames: [] };
    if (level === CONDITION_LEVEL || level === RENAMES_LEVEL) {
      const list = level === CONDITION_LEVEL ? open.at(-1)?.conditions : record?.renames;
      if (list) list.push(entry);
      else report(origin, problems.misplacedLevel(level));
      if (level === RENAMES_LEVEL) open = [];
      continue;
    }
    const isRecord = level === 1 || level === LONE_LEVEL;
    if (!isRecord && (level < 1 || level > HIGHEST_LEVEL)) {
      report(origin, problems.badLevel(level));
      // Its name is still declared, where that causes no second message.
      const above = open.at(-1);
      const list = above && !above.entry.picture ? above.children : records;
      list.push({ ...tree, entry: { ...entry, redefines: undefined, broken: true } });
      continue;
    }
    open = isRecord ? [] : open.filter((outer) => outer.entry.level < level);
    const parent = open.at(-1);
    const sibling = parent?.children.at(-1)?.entry;
    if (!parent && !isRecord) report(origin, problems.misplacedLevel(level));
    if (sibling && sibling.level !== level) {
      report(origin, problems.unevenLevel(level, sibling.level));
    }
    (parent?.children ?? records).push(tree);
    open.push(tree);
    record = open[0];
  }
  return records;
}
