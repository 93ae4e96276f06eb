import { FileFailure } from "../../runtime/files/conditions.js";
import type { InfosIndex } from "../../runtime/files/infos/infos-index.js";
import { NONE, spanOf } from "../../runtime/files/infos/layout.js";
import type { Place } from "../../runtime/files/infos/place.js";
import type { StoreDraft } from "../data/files/stores.js";
import { descend } from "./infos-keys.js";
import type { Attempt, InfosOutput, RecordSink } from "./job.js";
import * as problems from "./problems.js";
import { JobError } from "./problems.js";
import type { Range } from "./syntax.js";

/** Adds a key for each record to one subindex. */
export class InfosSink implements RecordSink {
  private readonly within: Place;
  private readonly partialLength: number;
  private count = 0;

  constructor(
    private readonly output: InfosOutput,
    private readonly index: InfosIndex,
    private readonly draft: StoreDraft,
    private readonly attempt: Attempt,
  ) {
    const { entries, subindexes } = index.database;
    this.within = output.path.reduce((place, step) => descend(entries, place, step), index.main);
    this.partialLength = subindexes.get(this.within.subindex).partialLength;
  }

  write(bytes: Uint8Array, start: number, length: number, address = NONE): void {
    const { output, index, partialLength } = this;
    const record = bytes.subarray(start, start + length);
    this.count++;
    let key = this.cut(record, output.key);
    while (key.length > 1 && key.at(-1) === output.trim) key = key.subarray(0, -1);
    const data = output.record && this.cut(record, output.record);
    const partial = output.partialRecord && this.cut(record, output.partialRecord);
    if (partial && partial.length > partialLength) {
      this.refuse(key, `the subindex has partial records of ${partialLength} characters`);
    }
    const linked = output.inversion && address !== NONE ? address : undefined;
    this.attempt(() => {
      try {
        index.database.store.write(() =>
          index.addKey(this.within, spanOf(key), { data, partial, record: linked }, true),
        );
      } catch (error) {
        if (error instanceof FileFailure) this.refuse(key, error.message.toLowerCase());
        throw error;
      }
    });
  }

  finish(): void {
    this.attempt(() => this.draft.finish());
  }

  commit(): void {
    this.attempt(() => this.draft.commit());
  }

  close(): void {
    this.draft.close();
  }

  private cut(record: Uint8Array, { first, last, origin }: Range): Uint8Array {
    if ((last === Infinity ? first - 1 : last) <= record.length)
      return record.subarray(first - 1, last);
    throw new JobError(origin, problems.tooShort("range", this.describe(), record.length));
  }

  private describe(): string {
    return `record ${this.count} of ${this.output.file.value}`;
  }

  private refuse(key: Uint8Array, reason: string): never {
    throw new JobError(this.output.file.origin, problems.keyRefused(this.describe(), key, reason));
  }
}
