import type { StartRelation } from "../keyed/keyed-file.js";
import type { Entries } from "./entries.js";
import type { KeySearch } from "./navigator.js";
import { NONE } from "./layout.js";
import type { Entry, Place } from "./place.js";

/** The key that START goes to. Of two keys, only as much is compared as the shorter one has. */
export function findStart(
  entries: Entries,
  main: Place,
  relation: StartRelation,
  key: KeySearch,
): Entry | undefined {
  switch (relation) {
    case "first":
      return entries.next(main);
    case "last":
      return entries.last(main);
    case ">":
    case "<=":
      return entries.beyond(main, relation, key);
    case "<": {
      let entry = entries.before(main, key);
      while (entry && sharedLength(entry.key, key) === entry.key.length) {
        entry = entries.previous(entry);
      }
      return entry;
    }
    case "=":
    case ">=": {
      if (key.occurrence !== NONE) {
        const entry = entries.find(main, key, "exact", key.occurrence);
        if (entry || relation === "=") return entry;
      }
      const match = relation === "=" ? "generic" : "approximate";
      return shorterEqual(entries, main, key) ?? entries.find(main, key, match);
    }
  }
}

/** The first key that is shorter than `key` and is how that starts. */
function shorterEqual(entries: Entries, main: Place, key: KeySearch): Entry | undefined {
  for (let length = 1; length < key.length;) {
    const entry = entries.find(main, { ...key, length }, "generic");
    if (!entry) break;
    const found = entry.key;
    const shared = sharedLength(found, key);
    if (shared === found.length) return entry;
    length = shared + 1;
  }
  return undefined;
}

function sharedLength(found: Uint8Array, { bytes, offset, length }: KeySearch): number {
  let shared = 0;
  while (shared < length && found[shared] === bytes[offset + shared]) shared++;
  return shared;
}
