import type { Buffer } from "node:buffer";
import type { Cursor, Relation, Store } from "../../store/store.js";

/** Every tree's values start with one of these. */
export const STATE = { live: 0, deleted: 1 } as const;

export interface Entry {
  readonly key: Buffer;
  readonly value: Buffer;
}

/** The entries of one key, in order. */
export class KeyIndex {
  private readonly cursor: Cursor;
  /** The key that the cursor stands on, if that is certain. */
  private place: Buffer | undefined = undefined;

  constructor(
    store: Store,
    readonly tree: number,
  ) {
    this.cursor = store.cursor(tree);
  }

  /** The nearest entry in that relation to `key`, passing over those of deleted records. */
  find(relation: Relation, key: Buffer, withDeleted = false): Entry | undefined {
    const { cursor } = this;
    const forward = relation === ">" || relation === ">=";
    const adjacent = key === this.place && (relation === ">" || relation === "<");
    this.place = undefined;
    let found = adjacent ? this.step(forward) : cursor.seek(relation, key);
    for (; found; found = this.step(forward)) {
      const value = cursor.value();
      if (withDeleted || value[0] === STATE.live)
        return { key: (this.place = cursor.key()), value };
    }
    return undefined;
  }

  private step(forward: boolean): boolean {
    return forward ? this.cursor.next() : this.cursor.previous();
  }
}
