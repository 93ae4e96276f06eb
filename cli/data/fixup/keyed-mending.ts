/** Makes the indexes of a salvaged file agree with the records that were saved. */
import { Buffer } from "node:buffer";
import type { AlternateIndex } from "../../../runtime/files/keyed/alternate-index.js";
import {
  KeyedRecords,
  PRIMARY,
  recordNumberOf,
} from "../../../runtime/files/keyed/keyed-records.js";
import type { Loss } from "../../../runtime/store/salvage.js";
import type { Store } from "../../../runtime/store/store.js";
import { counted } from "../../counted.js";
import { CommandFailure } from "../../failure.js";
import { openOutput } from "../files/record-files.js";
import type { RecordOutput } from "../files/records.js";
import { stemOf } from "../files/stores.js";
import { isWellFormed } from "../keyed-audit.js";
import { quoted } from "../listing.js";
import type { Repair } from "./repair.js";

const ALL_BITS = 0xff;

export function mendKeyed(store: Store, losses: readonly Loss[], repair: Repair): void {
  new Mending(new KeyedRecords(store), repair).run(losses);
}

class Mending {
  private collisions: RecordOutput | undefined = undefined;

  constructor(
    private readonly records: KeyedRecords,
    private readonly repair: Repair,
  ) {}

  run(losses: readonly Loss[]): void {
    const { records, repair } = this;
    this.checkDescription();
    repair.loseUnplaced(losses);
    for (const loss of losses) this.tell(loss);
    // One index that has an entry for every record is enough to name those that are gone.
    const witness = records.alternates.find(
      ({ values }) => values.shifts.length === 1 && values.key.suppress === undefined,
    );
    for (const index of records.alternates) this.removeStaleEntries(index, index === witness);
    let [saved, added] = [0, 0];
    for (const cursor = records.store.cursor(PRIMARY); cursor.next(); repair.progress.step()) {
      const [primary, stored] = [cursor.key(), cursor.value()];
      records.store.write(() => {
        if (
          records.alternates.some((index) => index.conflicts(primary, stored, records.dataStart))
        ) {
          return this.setAside(primary, stored);
        }
        saved++;
        for (const index of records.alternates) added += this.addEntries(index, primary, stored);
      });
    }
    if (added > 0) repair.note(`${counted(added, "index entry", "index entries")} rebuilt`);
    repair.saved = counted(saved, "record");
  }

  /** A record that passed its checksum can only be at odds with a wrong description. */
  private checkDescription(): void {
    const { records, repair } = this;
    const { store, attributes } = records;
    let fits = !store.cursor(Math.max(1, attributes.keys.length)).first();
    for (const cursor = store.cursor(PRIMARY); fits && cursor.next();) {
      fits = isWellFormed(records, cursor.key(), cursor.value());
    }
    if (fits) return;
    throw new CommandFailure(
      `the records of ${repair.path} do not have the size and keys described. It is left as it was`,
    );
  }

  /** Whatever lay beyond the primary tree is rebuilt, and so is no loss. */
  private tell(loss: Loss): void {
    if (loss.kind === "value" && loss.tree === PRIMARY) {
      this.repair.lose(`record ${this.nameOf(loss.key)} is lost`);
    }
    if (loss.kind !== "keys" || (loss.from?.tree ?? PRIMARY) !== PRIMARY) return;
    const { from, below } = loss;
    const first = from ? this.nameOf(from.key) : "the start";
    const last = below?.tree === PRIMARY ? `before ${this.nameOf(below.key)}` : "the end";
    this.repair.lose(`records from ${first} to ${last} may be lost`);
  }

  private removeStaleEntries(index: AlternateIndex, namesLost: boolean): void {
    const { store, dataStart } = this.records;
    for (const cursor = store.cursor(index.tree); cursor.next();) {
      const [key, value] = [cursor.key(), cursor.value()];
      const primary = value.subarray(1);
      const stored = store.get(PRIMARY, primary);
      if (!stored && namesLost) this.repair.lose(`record ${this.nameOf(primary)} is missing`);
      const keys = stored?.[0] === value[0] ? index.entryKeys(stored, dataStart) : [];
      if (!keys.some((each) => each.equals(key))) store.delete(index.tree, key);
    }
  }

  /** The record holds its own ordinals, so duplicates come back in their old order. */
  private addEntries(index: AlternateIndex, primary: Buffer, stored: Buffer): number {
    const { store, dataStart } = this.records;
    const absent = index.entryKeys(stored, dataStart).filter((key) => !store.has(index.tree, key));
    if (absent.length > 0) index.restate(primary, stored, dataStart);
    return absent.length;
  }

  /** Lost writes can leave two records with one value of a key that allows no duplicates. */
  private setAside(primary: Buffer, stored: Buffer): void {
    const { store, dataStart, alternates } = this.records;
    const output = (this.collisions ??= this.openCollisions());
    output.write(stored, dataStart, stored.length - dataStart);
    for (const index of alternates) {
      for (const key of index.entryKeys(stored, dataStart)) {
        if (store.get(index.tree, key)?.subarray(1).equals(primary)) store.delete(index.tree, key);
      }
    }
    store.delete(PRIMARY, primary);
    this.repair.lose(
      `record ${this.nameOf(primary)} repeats another's alternate key, and is moved to ${output.path}`,
    );
  }

  private openCollisions(): RecordOutput {
    const { least, most } = this.records.attributes;
    const type = least === most ? "fixed" : "variable";
    const path = `${stemOf(this.repair.path)}.fix`;
    const output = openOutput(path, { type, size: most, existing: "add" });
    this.repair.opened.push(output);
    this.repair.beforeCommit.push(() => output.commit());
    return output;
  }

  private nameOf(primary: Buffer): string {
    const key = this.records.attributes.keys.at(PRIMARY);
    if (!key) return String(recordNumberOf(primary));
    return quoted(key.descending ? Buffer.from(primary).map((byte) => ALL_BITS - byte) : primary);
  }
}
