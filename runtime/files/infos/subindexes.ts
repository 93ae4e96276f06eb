import { Buffer } from "node:buffer";
import type { Store } from "../../store/store.js";
import { FileFailure } from "../conditions.js";
import { INFOS_CONDITION } from "./conditions.js";
import { Counter } from "./counters.js";
import { LONGEST_KEY, LONGEST_PARTIAL_RECORD, NONE, numberKey, TREE } from "./layout.js";

/** What DEFINE SUB-INDEX settles. The main index has one too. */
export interface Definition {
  readonly keyLength: number;
  /** 0 if its keys have no partial records. */
  readonly partialLength: number;
  /** Only kept, for RETRIEVE SUB-INDEX. */
  readonly nodeSize: number;
  readonly allowsDuplicates: boolean;
  readonly allowsSubindexes: boolean;
}

export const DEFAULT_DEFINITION: Definition = {
  keyLength: LONGEST_KEY,
  partialLength: 0,
  nodeSize: 2042,
  allowsDuplicates: false,
  allowsSubindexes: false,
};

export interface Subindex extends Definition {
  /** How many keys lead to it; 1 for a main index. */
  readonly uses: number;
  readonly lastOccurrence: number;
}

const AT = { uses: 0, lastOccurrence: 4, flags: 8, keyLength: 9, partialLength: 10, nodeSize: 11 };
const SIZE = 13;
const ALLOWS_DUPLICATES = 1;
const ALLOWS_SUBINDEXES = 2;
const LARGEST_NODE = 0xffff;

export function decodeSubindex(value: Buffer): Subindex {
  return {
    uses: value.readUInt32BE(AT.uses),
    lastOccurrence: value.readUInt32BE(AT.lastOccurrence),
    allowsDuplicates: (value[AT.flags] & ALLOWS_DUPLICATES) !== 0,
    allowsSubindexes: (value[AT.flags] & ALLOWS_SUBINDEXES) !== 0,
    keyLength: value[AT.keyLength],
    partialLength: value[AT.partialLength],
    nodeSize: value.readUInt16BE(AT.nodeSize),
  };
}

export function checkDefinition({ keyLength, partialLength }: Definition): void {
  if (!(keyLength >= 1 && keyLength <= LONGEST_KEY)) {
    throw new FileFailure(INFOS_CONDITION.invalidKeyLength);
  }
  if (!(partialLength >= 0 && partialLength <= LONGEST_PARTIAL_RECORD)) {
    throw new FileFailure(INFOS_CONDITION.invalidPartialLength);
  }
}

/** The definitions of a database's subindexes, by number. */
export class Subindexes {
  readonly counter: Counter;

  constructor(private readonly store: Store) {
    this.counter = new Counter(store, TREE.subindexes);
  }

  /** A place can outlive its subindex, if someone expunges that. */
  get(number: number): Subindex {
    const value = this.store.get(TREE.subindexes, numberKey(number));
    if (!value) throw new FileFailure(INFOS_CONDITION.positionDeleted);
    return decodeSubindex(value);
  }

  put(number: number, subindex: Subindex): void {
    const value = Buffer.allocUnsafe(SIZE);
    value.writeUInt32BE(subindex.uses, AT.uses);
    value.writeUInt32BE(subindex.lastOccurrence, AT.lastOccurrence);
    value[AT.flags] =
      (subindex.allowsDuplicates ? ALLOWS_DUPLICATES : 0) |
      (subindex.allowsSubindexes ? ALLOWS_SUBINDEXES : 0);
    value[AT.keyLength] = subindex.keyLength;
    value[AT.partialLength] = subindex.partialLength;
    value.writeUInt16BE(Math.min(Math.max(subindex.nodeSize || 0, 0), LARGEST_NODE), AT.nodeSize);
    this.store.put(TREE.subindexes, numberKey(number), value);
  }

  /** Adds an empty subindex with one use, and gives its number. */
  add(definition: Definition): number {
    checkDefinition(definition);
    const number = this.counter.take();
    this.put(number, { ...definition, uses: 1, lastOccurrence: NONE });
    return number;
  }

  delete(number: number): void {
    this.store.delete(TREE.subindexes, numberKey(number));
  }
}
