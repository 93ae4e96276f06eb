import type { Operand } from "../decimal/decimal.js";
import type { Constant } from "./conditions.js";
import type { Numeric } from "./numeric.js";
import type { PictureCategory } from "./picture.js";
import type { Storage } from "./storage.js";
import type { Text, TextFormat } from "./text.js";

/** A layout with its sizes and offsets worked out for one program's settings. */
export type Shape = ElementaryShape | GroupShape | TableShape;

export type Category = PictureCategory | "pointer" | "index";

export interface ElementaryShape {
  readonly kind: "elementary";
  readonly size: number;
  readonly category: Category;
  readonly value: Constant | undefined;
  view(storage: Storage, start: number): Text | Numeric;
  /** A quicker view, for an item that has its storage to itself. */
  readonly viewAlone?: (storage: Storage) => Numeric;
}

export interface Member {
  readonly name: string;
  readonly offset: number;
  readonly shape: Shape;
  readonly redefines: boolean;
  readonly filler: boolean;
}

export interface GroupShape {
  readonly kind: "group";
  readonly size: number;
  readonly members: readonly Member[];
  readonly value: Constant | undefined;
  readonly format: TextFormat;
  /** Made by the first INITIALIZE. */
  defaults: Defaults | undefined;
  /** The table with a variable count that ends the group, and where it starts. */
  readonly variable: { readonly table: TableShape; readonly offset: number } | undefined;
}

export interface Defaults {
  readonly image: Storage;
  /** The start and end of each stretch of the image that INITIALIZE touches. */
  readonly spans: readonly number[];
}

export interface TableShape {
  readonly kind: "table";
  readonly size: number;
  readonly element: Shape;
  readonly least: number;
  readonly most: number;
  readonly dependingOn: (() => Operand) | undefined;
}

export function isFiller(name: string): boolean {
  return /^filler\d*$/.test(name);
}
