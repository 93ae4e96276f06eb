import { Fault } from "../fault.js";
import { definingProgram } from "../program/run-unit.js";
import { SPACE } from "./ascii.js";
import { externalStorage } from "./external-items.js";
import type { Field } from "./field.js";
import { writeInitialValues } from "./initial-values.js";
import { type Clauses, group, type GroupOf, type Layout, type Members } from "./layouts.js";
import type { Shape } from "./shape.js";
import { BorrowedStorage, copyStorage, lastingStorage, type Storage } from "./storage.js";
import { Table } from "./table.js";
import { Text, TextFormat } from "./text.js";
import { lastingView } from "./views.js";

export interface StorageOptions {
  /** The bytes to set aside, when a redefinition or another record of the file is longer. */
  readonly size?: number;
  /** The name under which all programs of the run share the item. */
  readonly external?: string;
}

/** Gives a layout storage of its own: a level 01 or 77 item. */
export function field<View>(layout: Layout<View>, options: StorageOptions = {}): View {
  const program = definingProgram();
  const shape = layout.resolve(program.settings);
  const size = Math.max(shape.size, options.size ?? 0);
  if (options.external !== undefined) {
    return lastingView(shape, externalStorage(options.external, shape, size), 0) as View;
  }
  const storage = lastingStorage(size, SPACE);
  writeInitialValues(shape, storage, 0);
  const alone = shape.kind === "elementary" ? shape.viewAlone?.(storage) : undefined;
  const view = alone ?? lastingView(shape, storage, 0);
  const restore = restoring(shape, storage);
  program.onCancel(() => {
    alone?.settle();
    restore();
  });
  return view as View;
}

/** An INITIAL program is reset at each CALL, so the first reset is kept to copy from. */
function restoring(shape: Shape, storage: Storage): () => void {
  let initial: Storage | undefined;
  return () => {
    if (!initial) {
      initial = lastingStorage(storage.size, SPACE);
      writeInitialValues(shape, initial, 0);
    }
    copyStorage(initial, 0, storage, 0, storage.size);
  };
}

/** Short for `field(group(...))`. */
export function record<Layouts extends Members, Condition extends string = never>(
  members: Layouts,
  options: Clauses<Condition> & StorageOptions = {},
): GroupOf<Layouts, Condition> {
  return field(group(members, options), options);
}

/** A LINKAGE SECTION item. Until a caller passes one, it has blank storage of its own. */
export function linkage<View>(
  layout: Layout<View>,
  options: { readonly size?: number } = {},
): View {
  const program = definingProgram();
  const shape = layout.resolve(program.settings);
  const own = lastingStorage(Math.max(shape.size, options.size ?? 0), SPACE);
  const storage = new BorrowedStorage(own);
  writeInitialValues(shape, storage, 0);
  const restore = restoring(shape, own);
  program.onCancel(() => {
    storage.borrow(own, 0);
    restore();
  });
  return lastingView(shape, storage, 0) as View;
}

/** Another description of a record's bytes. */
export function redefine<View>(original: Field | Table<unknown>, layout: Layout<View>): View {
  const shape = layout.resolve(definingProgram().settings);
  const { storage, start } = original instanceof Table ? original : original.share();
  if (start + shape.size > storage.size) {
    throw new Fault(`a redefinition needs ${shape.size} bytes: give the original that size`);
  }
  return lastingView(shape, storage, start) as View;
}

/** RENAMES ... THRU: the bytes from one item of a record to the end of another, as a group. */
export function renames(first: Field, last: Field): Text {
  const { storage, start } = first.share();
  const end = last.share();
  return new Text(storage, start, end.start + end.length - start, new TextFormat("group"));
}
