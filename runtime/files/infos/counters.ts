import type { Store } from "../../store/store.js";
import { FileFailure } from "../conditions.js";
import { INFOS_CONDITION } from "./conditions.js";
import { HIGHEST_NUMBER, NONE, numberKey, TREE } from "./layout.js";

/** Numbers are never used twice, so an old FEEDBACK value cannot lead to some other record. */
export class Counter {
  private readonly key: Uint8Array;

  constructor(
    private readonly store: Store,
    /** The tree whose keys it gives out, or whose changes it counts. */
    tree: number,
  ) {
    this.key = Uint8Array.of(tree);
  }

  get last(): number {
    return this.store.get(TREE.counters, this.key)?.readUInt32BE(0) ?? NONE;
  }

  set last(number: number) {
    this.store.put(TREE.counters, this.key, numberKey(number));
  }

  take(): number {
    return (this.last = numberAfter(this.last));
  }
}

export function numberAfter(number: number): number {
  if (number >= HIGHEST_NUMBER) throw new FileFailure(INFOS_CONDITION.databaseFull);
  return number + 1;
}
