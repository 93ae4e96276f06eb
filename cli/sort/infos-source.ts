import { Buffer } from "node:buffer";
import type { InfosIndex } from "../../runtime/files/infos/infos-index.js";
import { NONE } from "../../runtime/files/infos/layout.js";
import type { Entry, Place } from "../../runtime/files/infos/place.js";
import { LONGEST_RECORD } from "../data/files/records.js";
import { descend, keysOf } from "./infos-keys.js";
import type { Attempt, InfosInput, RecordSource } from "./job.js";
import * as problems from "./problems.js";
import { JobError } from "./problems.js";
import { delimitersOf, preferredDelimiter } from "./record-formats.js";
import type { PathStep, Qualifier } from "./syntax.js";

const NOTHING = Buffer.alloc(0);
const HEADER_SIZE = 4;

/** Walks a path, each key before its subindex. All that is taken from one key is one record. */
export class InfosSource implements RecordSource {
  bytes: Buffer = NOTHING;
  readonly start = 0;
  length = 0;
  /** The number of the key's data record. */
  address = NONE;
  readonly size = NaN;
  private readonly visits: Generator<[Entry, PathStep]>;

  constructor(
    private readonly input: InfosInput,
    private readonly index: InfosIndex,
    private readonly attempt: Attempt,
  ) {
    this.visits = this.walk(index.main, 0, true);
  }

  next(): boolean {
    return this.attempt(() => {
      for (let visit; !(visit = this.visits.next()).done;) {
        const [entry, step] = visit.value;
        const record = this.index.database.store.read(() => this.extract(entry, step));
        if (!record) continue;
        [this.bytes, this.address] = record;
        this.length = this.bytes.length;
        return true;
      }
      return false;
    });
  }

  close(): void {
    this.index.close();
  }

  /** While a path `isSingle`, it names one way down, and so it is a mistake if that leads nowhere. */
  private *walk(within: Place, level: number, isSingle: boolean): Generator<[Entry, PathStep]> {
    const { entries } = this.index.database;
    const step = this.input.path.at(level);
    if (!step) return;
    const { keys, qualifiers } = step;
    if (keys.kind === "down") {
      if (entries.next(within))
        yield* this.walk(descend(entries, within, keys), level + 1, isSingle);
      return;
    }
    const isNamed = isSingle && keys.kind === "key";
    const extracts = qualifiers.some(({ kind }) => kind !== "ignoreDeletes");
    let isFound = false;
    for (const entry of keysOf(entries, within, keys)) {
      isFound = true;
      if (entry.deleted && !ignoresDeletes(step)) continue;
      if (extracts) yield [entry, step];
      const { below } = entry;
      if (below) yield* this.walk(below, level + 1, isNamed);
    }
    if (isNamed && !isFound) throw new JobError(keys.origin, problems.noSuchKey());
  }

  /** Nothing if the key has nothing to give, or someone has just removed it. */
  private extract(seen: Entry, step: PathStep): [Buffer, number] | undefined {
    const { entries, records } = this.index.database;
    const entry = entries.refresh(seen);
    if (!entry) return undefined;
    const record = entry.record === NONE ? undefined : records.get(entry.record);
    const takesRecord = step.qualifiers.some(({ kind }) => kind === "record");
    if (takesRecord && record?.deleted && !ignoresDeletes(step)) return undefined;
    const data = record?.data ?? NOTHING;
    const { format } = this.input;
    const parts = step.qualifiers.map((qualifier) => this.part(qualifier, entry, data));
    const size = parts.reduce((sum, { length }) => sum + length, 0);
    if (size === 0) return undefined;
    if (takesRecord && data.length > format.size) this.tooLong(entry, format.size);
    if (size > LONGEST_RECORD) this.tooLong(entry, LONGEST_RECORD);
    const whole = Buffer.concat(parts);
    if (format.kind !== "dataSensitive" || delimitersOf(format).includes(whole[size - 1])) {
      return [whole, entry.record];
    }
    return [Buffer.concat([whole, Uint8Array.of(preferredDelimiter(format))]), entry.record];
  }

  private part(qualifier: Qualifier, entry: Entry, data: Uint8Array): Uint8Array {
    switch (qualifier.kind) {
      case "ignoreDeletes":
        return NOTHING;
      case "record":
        return data;
      case "header": {
        const header = Buffer.alloc(HEADER_SIZE);
        const sizes = [this.partialOf(entry).length, entry.key.length];
        header.set(sizes, header.writeUInt16BE(Math.min(data.length, LONGEST_RECORD)));
        return header;
      }
      case "partialRecord": {
        const partial = this.partialOf(entry);
        if (!qualifier.trimmed) return partial;
        return partial.subarray(0, partial.findLastIndex((byte) => byte !== 0) + 1);
      }
      case "key": {
        const { key } = entry;
        if (!qualifier.padding) return key;
        const { size, fill } = qualifier.padding;
        if (key.length > size.value) {
          throw new JobError(size.origin, problems.keyBeyondPadding(key, size.value));
        }
        const padded = Buffer.alloc(size.value, fill.value, "latin1");
        key.copy(padded);
        return padded;
      }
    }
  }

  /** As long as its subindex has them. */
  private partialOf({ subindex, partial = NOTHING }: Entry): Buffer {
    const { partialLength } = this.index.database.subindexes.get(subindex);
    return Buffer.concat([partial], Math.max(partialLength, partial.length));
  }

  private tooLong({ key }: Entry, most: number): never {
    const record = `the record of key '${key.toString("latin1")}'`;
    const problem = problems.recordTooLong(record, most, "Check the RECORDS ARE clause.");
    throw new JobError(this.input.file.origin, problem);
  }
}

function ignoresDeletes({ qualifiers }: PathStep): boolean {
  return qualifiers.at(0)?.kind === "ignoreDeletes";
}
