import type { Field } from "../../data/field.js";
import { Figurative } from "../../data/figurative.js";
import type { Table } from "../../data/table.js";
import { Fault } from "../../fault.js";
import type { RecordArea } from "../record-area.js";
import { type KeyAttributes, LONGEST_KEY, type Segment } from "./attributes.js";

export interface KeyClauses {
  /** Fields whose bytes follow the first one's in the key. */
  readonly plus?: readonly Field[];
  /** Fields of the same size, each of which is another value of the key. */
  readonly also?: readonly Field[];
  /** The table whose first element has the fields. Every element gives a value of the key. */
  readonly occurs?: Table<unknown>;
  readonly duplicates?: boolean;
  readonly descending?: boolean;
  /** Whether letter case is ignored. */
  readonly upperCase?: boolean;
  /** A value made of this character alone is left out of the index. */
  readonly suppress?: string | Figurative;
}

/** A key that is more than a plain field. */
export class RecordKey {
  /** @internal */
  readonly root: Field;
  /** @internal */
  readonly clauses: KeyClauses;

  /** @internal */
  constructor(root: Field, clauses: KeyClauses) {
    this.root = root;
    this.clauses = clauses;
  }
}

export function recordKey(field: Field, clauses: KeyClauses = {}): RecordKey {
  return new RecordKey(field, clauses);
}

/** @internal */
export function segmentOf(field: Field, { whole }: RecordArea): Segment {
  const { storage, start, length } = field.share();
  if (storage !== whole.storage) throw new Fault("a key must be part of its file's record");
  return { offset: start - whole.start, length };
}

/** @internal */
export function attributesOf(key: Field | RecordKey, area: RecordArea): KeyAttributes {
  const { root, clauses } = key instanceof RecordKey ? key : recordKey(key);
  const { plus = [], also = [], occurs, suppress } = clauses;
  const segments = [root, ...plus].map((field) => segmentOf(field, area));
  const others = also.map((field) => segmentOf(field, area));
  const repeated = occurs ? (occurs.shape.most - 1) * occurs.shape.element.size : 0;
  if (
    [...segments, ...others].some(({ offset, length }) => offset + length + repeated > area.least)
  ) {
    throw new Fault("a key must lie within its file's shortest record");
  }
  if (segments.reduce((sum, { length }) => sum + length, 0) > LONGEST_KEY) {
    throw new Fault(`a key cannot be longer than ${LONGEST_KEY} bytes`);
  }
  return {
    segments,
    also: others.map(({ offset }) => offset),
    occurs: occurs && { count: occurs.shape.most, span: occurs.shape.element.size },
    duplicates: clauses.duplicates ?? false,
    descending: clauses.descending ?? false,
    upperCase: clauses.upperCase ?? false,
    suppress: (suppress instanceof Figurative ? suppress.pattern : suppress)?.charCodeAt(0),
  };
}
