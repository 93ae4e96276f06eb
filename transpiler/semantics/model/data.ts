import type { SignPosition } from "../../../runtime/data/formats/zoned.js";
import type { Picture } from "../../../runtime/data/picture.js";
import type { Category } from "../../../runtime/data/shape.js";
import type { Origin } from "../../source/origin.js";
import type { Usage } from "../../syntax/ast/data.js";
import type { Constant } from "./values.js";

/** `unknown` follows a mistake that is already reported, and is welcome everywhere. */
export type DataCategory = Category | "group" | "unknown";

/** Anything with a name that a program can refer to. */
export interface Named {
  /** In upper case; empty for FILLER. */
  readonly name: string;
  readonly origin: Origin;
  /** The next name outwards that can qualify this one. */
  readonly qualifier?: Named;
  /** Whether contained programs see it. */
  readonly global?: boolean;
}

export interface Occurs {
  readonly least: number;
  readonly most: number;
  dependingOn?: DataItem;
  keys: { readonly item: DataItem; readonly descending: boolean }[];
  readonly indexes: readonly DataItem[];
}

export interface DataItem extends Named {
  readonly kind: "item";
  readonly level: number;
  readonly section: "file" | "workingStorage" | "linkage";
  readonly comments: readonly string[];
  readonly parent?: DataItem;
  readonly children: DataItem[];
  readonly conditions: ConditionName[];
  category: DataCategory;
  usage: Usage;
  /** The picture as written, and what it means. */
  pictureText?: string;
  picture?: Picture;
  sign?: SignPosition;
  justified?: boolean;
  blankWhenZero?: boolean;
  value?: Constant;
  occurs?: Occurs;
  redefines?: DataItem;
  renames?: { readonly first: DataItem; readonly last?: DataItem };
  /** The name under which programs share it. */
  external?: string;
  /** Bytes from the start of its record, in the first element of any table. */
  offset: number;
  /** Of one element, with any variable table at its largest. */
  size: number;
  /** For a record: the bytes that it and everything redefining it need. */
  storageSize: number;
}

export interface ConditionName extends Named {
  readonly kind: "condition";
  readonly variable: DataItem;
  readonly values: readonly { readonly first: Constant; readonly last?: Constant }[];
  readonly comments: readonly string[];
}

/** The item and the groups around it, outermost first. */
export function lineage(item: DataItem): DataItem[] {
  return item.parent ? [...lineage(item.parent), item] : [item];
}

/** The tables that it lies in, outermost first; it needs a subscript for each. */
export function dimensions(item: DataItem): DataItem[] {
  return lineage(item).filter((level) => level.occurs);
}

/** The record that owns the item's bytes. */
export function storageOwner(item: DataItem): DataItem {
  const [record] = lineage(item.renames?.first ?? item);
  return record.redefines ?? record;
}

/** The table with DEPENDING ON that makes a group's length vary. */
export function variableTable(item: DataItem): DataItem | undefined {
  const last = item.children.at(-1);
  return last && (last.occurs?.dependingOn ? last : variableTable(last));
}
