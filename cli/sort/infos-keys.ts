import { Buffer } from "node:buffer";
import type { Entries } from "../../runtime/files/infos/entries.js";
import { spanOf } from "../../runtime/files/infos/layout.js";
import type { Entry, Place } from "../../runtime/files/infos/place.js";
import * as problems from "./problems.js";
import { JobError } from "./problems.js";
import type { InfosKey, KeyPhrase } from "./syntax.js";

function bytesOf({ text }: InfosKey): Buffer {
  return Buffer.from(text.value, "latin1");
}

/** The keys of one subindex that a phrase stands for. A whole key stands for its duplicates too. */
export function* keysOf(entries: Entries, within: Place, phrase: KeyPhrase): Generator<Entry> {
  if (phrase.kind !== "key" && phrase.kind !== "range") {
    for (const entry of entries.after(within)) {
      yield entry;
      if (phrase.kind === "down") return;
    }
    return;
  }
  const { from, to } = phrase.kind === "key" ? { from: phrase.key, to: phrase.key } : phrase;
  const last = to && bytesOf(to);
  let entry = from
    ? entries.find(within, spanOf(bytesOf(from)), "approximate")
    : entries.next(within);
  for (; entry; entry = entries.next(entry)) {
    const { key } = entry;
    if (to?.generic && last!.equals(key.subarray(0, last!.length))) return yield entry;
    if (last && key.compare(last) > 0) return;
    yield entry;
  }
}

/** The subindex that one step of a path leads down to, which must exist. */
export function descend(entries: Entries, within: Place, phrase: KeyPhrase): Place {
  const [entry] = keysOf(entries, within, phrase);
  if (!entry) throw new JobError(phrase.origin, problems.noSuchKey());
  if (!entry.below) throw new JobError(phrase.origin, problems.noSubindex(entry.key));
  return entry.below;
}
