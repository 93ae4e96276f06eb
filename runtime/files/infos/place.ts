import { Buffer } from "node:buffer";
import { keyIn, NONE, NUMBER_SIZE, numberAt } from "./layout.js";

/**
 * A place in an index. By itself it is the front of a subindex, before the first key. It knows the
 * way by which it was reached, since a linked subindex has more than one key above it.
 */
export class Place {
  constructor(
    readonly subindex: number,
    /** Undefined in the main index. */
    readonly above: Entry | undefined,
  ) {}

  /** 1 in the main index. */
  get level(): number {
    return this.above ? this.above.level + 1 : 1;
  }

  get front(): Place {
    return new Place(this.subindex, this.above);
  }
}

/** What a key leads to. */
export interface EntryContents {
  /** LOGICAL LOCAL deletion. */
  readonly deleted: boolean;
  /** The number of its data record, or NONE. */
  readonly record: number;
  /** The number of its subindex, or NONE. */
  readonly child: number;
  readonly partial: Uint8Array | undefined;
}

const LIVE = 0;
const DELETED = 1;
const RECORD_AT = 1;
const CHILD_AT = RECORD_AT + NUMBER_SIZE;
const PARTIAL_AT = CHILD_AT + NUMBER_SIZE;

export function encodeContents({ deleted, record, child, partial }: EntryContents): Buffer {
  const value = Buffer.allocUnsafe(PARTIAL_AT + (partial?.length ?? 0));
  value[0] = deleted ? DELETED : LIVE;
  value.writeUInt32BE(record, RECORD_AT);
  value.writeUInt32BE(child, CHILD_AT);
  if (partial) value.set(partial, PARTIAL_AT);
  return value;
}

/** A key of a subindex, as it was when it was found. */
export class Entry extends Place implements EntryContents {
  constructor(
    within: Place,
    readonly storeKey: Buffer,
    readonly value: Buffer,
  ) {
    super(within.subindex, within.above);
  }

  get key(): Buffer {
    return keyIn(this.storeKey);
  }

  /** NONE in a subindex that allows no duplicates. */
  get occurrence(): number {
    return numberAt(this.storeKey, this.storeKey.length - NUMBER_SIZE);
  }

  get deleted(): boolean {
    return this.value[0] === DELETED;
  }

  get record(): number {
    return numberAt(this.value, RECORD_AT);
  }

  get child(): number {
    return numberAt(this.value, CHILD_AT);
  }

  get partial(): Buffer | undefined {
    return this.value.length > PARTIAL_AT ? this.value.subarray(PARTIAL_AT) : undefined;
  }

  /** The front of its subindex, if it has one. */
  get below(): Place | undefined {
    const { child } = this;
    return child === NONE ? undefined : new Place(child, this);
  }

  /** Whether a store key is that of an entry with the same key, in the same subindex. */
  hasKeyOf(storeKey: Buffer): boolean {
    const { length } = storeKey;
    if (length !== this.storeKey.length) return false;
    for (let at = length - NUMBER_SIZE - 1; at >= 0; at--) {
      if (storeKey[at] !== this.storeKey[at]) return false;
    }
    return true;
  }
}
