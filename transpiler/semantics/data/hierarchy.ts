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
  let open: EntryTree[] = [];
  for (const entry of entries) {
    const { level, origin } = entry;
    const tree: EntryTree = { entry, children: [], conditions: [], renames: [] };
    if (level === CONDITION_LEVEL || level === RENAMES_LEVEL) {
      const list = level === CONDITION_LEVEL ? open.at(-1)?.conditions : records.at(-1)?.renames;
      if (list) list.push(entry);
      else report(origin, problems.misplacedLevel(level));
      if (level === RENAMES_LEVEL) open = [];
      continue;
    }
    const isRecord = level === 1 || level === LONE_LEVEL;
    if (!isRecord && (level < 1 || level > HIGHEST_LEVEL)) report(origin, problems.badLevel(level));
    open = isRecord ? [] : open.filter((outer) => outer.entry.level < level);
    const parent = open.at(-1);
    const sibling = parent?.children.at(-1)?.entry;
    if (!parent && !isRecord) report(origin, problems.misplacedLevel(level));
    if (sibling && sibling.level !== level) {
      report(origin, problems.unevenLevel(level, sibling.level));
    }
    (parent?.children ?? records).push(tree);
    open.push(tree);
  }
  return records;
}
