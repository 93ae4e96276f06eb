import { EXCEPTION } from "../exceptions.js";
import { LoadFailure, runUnit } from "../program/run-unit.js";
import { SPACE } from "./ascii.js";
import { compareBytes } from "./characters.js";
import { writeInitialValues } from "./initial-values.js";
import type { Shape } from "./shape.js";
import { copyStorage, lastingStorage, type Storage } from "./storage.js";

export interface ExternalItem {
  readonly storage: Storage;
  readonly isNumber: boolean;
  /** What its VALUE clauses make of it, if the first program to describe it had any. */
  readonly initial: Storage | undefined;
}

/** The bytes that all programs share under a name. They must all describe them alike. */
export function externalStorage(name: string, shape: Shape, size: number): Storage {
  const initial = lastingStorage(size, SPACE);
  writeInitialValues(shape, initial, 0);
  const isNumber = shape.kind === "elementary" && shape.category === "numeric";
  const known = runUnit.externalItems.get(name);
  if (!known) {
    const storage = lastingStorage(size, SPACE);
    copyStorage(initial, 0, storage, 0, size);
    const item = { storage, isNumber, initial: hasValue(shape) ? initial : undefined };
    runUnit.externalItems.set(name, item);
    return storage;
  }
  const mismatch = (difference: string): LoadFailure =>
    new LoadFailure(`external item ${name} ${difference}`, EXCEPTION.externalMismatch);
  if (known.storage.size !== size) {
    throw mismatch(`has ${known.storage.size} bytes in one program and ${size} in another`);
  }
  if (known.isNumber !== isNumber) throw mismatch("is a number in one program and not in another");
  if (known.initial && hasValue(shape) && compareBytes(known.initial, 0, size, initial, 0, size)) {
    throw mismatch("has different VALUEs in two programs");
  }
  return known.storage;
}

function hasValue(shape: Shape): boolean {
  if (shape.kind === "table") return hasValue(shape.element);
  if (shape.kind === "elementary") return shape.category !== "index" && shape.value !== undefined;
  return shape.value !== undefined || shape.members.some((member) => hasValue(member.shape));
}
