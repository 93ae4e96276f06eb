import { LARGEST_ITEM, parsePicture } from "../../../runtime/data/picture.js";
import { INDEX_PICTURE } from "../../../runtime/data/usage.js";
import * as problems from "../../diagnostics/data-problems.js";
import type { DataEntry } from "../../syntax/ast/data.js";
import type { Name } from "../../syntax/ast/expressions.js";
import type { DataItem, Named } from "../model/data.js";
import type { Scope } from "../scope.js";
import { describeItem } from "./descriptions.js";
import { type EntryTree, nestEntries } from "./hierarchy.js";
import { checkRenames } from "./renames.js";
import { checkOccurs, linkTable } from "./tables.js";
import { checkInitialValue, declareCondition } from "./value-clauses.js";

export interface Placement {
  readonly section: DataItem["section"];
  /** The file whose records these are. Its name qualifies theirs. */
  readonly owner?: Named;
}

/** Builds a program's data items, declares their names and lays them out. */
export class Records {
  /** In the order in which generated code must declare them. */
  readonly all: DataItem[] = [];
  /** Checks that need names declared further down. */
  private readonly postponed: (() => void)[] = [];

  constructor(private readonly scope: Scope) {}

  /** Returns the level 01 and 77 items among the entries. */
  declare(entries: readonly DataEntry[], placement: Placement): DataItem[] {
    const records: DataItem[] = [];
    for (const tree of nestEntries(entries, this.scope.report)) {
      const record = this.build(tree, undefined, placement, records);
      records.push(record);
      this.all.push(record);
      if (record.redefines) shareStorage(record.redefines, record);
      this.declareIndexes(record);
      for (const entry of tree.renames) {
        const item = newItem(entry, placement, record);
        checkRenames(item, entry, record, this.scope);
        this.scope.symbols.declare(item);
        this.all.push(item);
      }
    }
    return records;
  }

  /** Call it once, after every section. */
  finish(): void {
    for (const check of this.postponed) check();
    let total = 0;
    const culprit = this.all.find(
      (record) => !record.redefines && (total += record.storageSize) > LARGEST_ITEM,
    );
    if (culprit) this.scope.report(culprit.origin, problems.tooLarge(culprit.name, LARGEST_ITEM));
  }

  private build(
    tree: EntryTree,
    parent: DataItem | undefined,
    placement: Placement,
    siblings: readonly DataItem[],
    isBelowValue = false,
  ): DataItem {
    const { entry } = tree;
    const item: DataItem = { ...newItem(entry, placement, parent ?? placement.owner), parent };
    this.scope.symbols.declare(item);
    describeItem(item, entry, tree.children.length > 0, this.scope);
    item.redefines = entry.redefines && this.redefined(entry.redefines, item, siblings);
    if (parent) item.offset = item.redefines?.offset ?? parent.offset + parent.size;
    if (entry.occurs) {
      const indexes = entry.occurs.indexes.map((name) => this.indexName(name, item));
      item.occurs = checkOccurs(entry, entry.occurs, indexes, this.scope);
      this.postponed.push(() => linkTable(item, entry, this.scope));
    }
    for (const subtree of tree.children) {
      const child = this.build(
        subtree,
        item,
        placement,
        item.children,
        isBelowValue || entry.values !== undefined,
      );
      item.children.push(child);
      const end = child.offset + extent(child) - item.offset;
      if (child.redefines && end > item.size) {
        this.scope.report(
          child.origin,
          problems.longerRedefinition(child.name, child.redefines.name),
        );
      }
      item.size = Math.max(item.size, end);
    }
    item.storageSize = extent(item);
    item.value = checkInitialValue(item, entry, isBelowValue, this.scope);
    for (const condition of tree.conditions) declareCondition(condition, item, this.scope);
    return item;
  }

  private redefined(
    name: Name,
    item: DataItem,
    siblings: readonly DataItem[],
  ): DataItem | undefined {
    const previous = siblings.at(-1);
    const original = previous?.redefines ?? previous;
    const named = siblings.findLast((sibling) => sibling.name === name.text);
    // Records do not lie one after another, so any earlier one will do.
    if (named && (!item.parent || (named.redefines ?? named) === original)) {
      return named.redefines ?? named;
    }
    this.scope.report(name.origin, problems.badRedefines(name.text, original?.name));
    return undefined;
  }

  private indexName(name: Name, table: DataItem): DataItem {
    const entry = { level: 77, name, origin: name.origin, comments: [] };
    const index = newItem(entry, { section: "workingStorage" }, table);
    index.category = index.usage = "index";
    index.picture = parsePicture(INDEX_PICTURE, {});
    index.size = index.storageSize = 4;
    this.scope.symbols.declare(index);
    return index;
  }

  private declareIndexes(item: DataItem): void {
    this.all.push(...(item.occurs?.indexes ?? []));
    for (const child of item.children) this.declareIndexes(child);
  }
}

/** Lets a record lie over another's bytes, as REDEFINES and the records of one file do. */
export function shareStorage(owner: DataItem, record: DataItem): void {
  record.redefines = owner;
  owner.storageSize = Math.max(owner.storageSize, record.storageSize);
}

function extent(item: DataItem): number {
  return item.size * (item.occurs?.most ?? 1);
}

export function newItem(entry: DataEntry, { section }: Placement, qualifier?: Named): DataItem {
  return {
    kind: "item",
    name: entry.name?.text ?? "",
    origin: entry.origin,
    comments: entry.comments,
    level: entry.level,
    section,
    qualifier,
    global: entry.global || qualifier?.global,
    children: [],
    conditions: [],
    category: "unknown",
    usage: "display",
    offset: 0,
    size: 0,
    storageSize: 0,
  };
}
