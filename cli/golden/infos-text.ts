// An INFOS file by what a program can read from it, without its identifiers and internal numbers.
import { Buffer } from "node:buffer";
import { Database, propertiesOf } from "../../runtime/files/infos/database.js";
import { indexPath } from "../../runtime/files/infos/index-files.js";
import { NONE } from "../../runtime/files/infos/layout.js";
import { Place } from "../../runtime/files/infos/place.js";
import type { Store } from "../../runtime/store/store.js";
import { escaped, type KeyedLine } from "./keyed-line.js";

const quoted = (bytes: Buffer): string => `"${escaped(bytes.toString("latin1"), /["|]/g)}"`;

/** A line for each key of each index, led by the way to it, with its subindex after it. */
export function infosLines(store: Store): KeyedLine[] {
  const database = new Database(store);
  const lines: KeyedLine[] = [];
  const waysToSubindexes = new Map<number, string>();

  function list(front: Place, above: string): void {
    for (const entry of database.entries.after(front)) {
      const { key, occurrence, deleted, partial, below } = entry;
      const way = `${above} ${quoted(key)}${occurrence === NONE ? "" : `#${occurrence}`}`;
      const record = entry.record === NONE ? undefined : database.records.get(entry.record);
      const earlier = below && waysToSubindexes.get(below.subindex);
      const notes = [
        deleted && "key deleted",
        record?.deleted && "record deleted",
        partial && `partial ${quoted(partial)}`,
        below && (earlier ? `subindex of ${earlier}` : "subindex"),
      ];
      const lead = [way, ...notes].filter(Boolean).join(", ");
      lines.push({ lead, data: Buffer.from(record?.data ?? []).toString("latin1") });
      if (!below || earlier) continue;
      waysToSubindexes.set(below.subindex, way);
      list(below, way);
    }
  }

  const indexes = [...database.indexes().values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  for (const { name, root } of indexes) list(new Place(root, undefined), escaped(name, /\|/g));
  return lines;
}

/** An index's file holds a random identifier. Only the database that it names counts. */
export function indexText(name: string, bytes: Buffer): Buffer | undefined {
  if (!name.endsWith(indexPath(""))) return undefined;
  const { database, id } = propertiesOf(bytes);
  const isIndex = typeof database === "string" && typeof id === "string";
  return isIndex ? Buffer.from(`an INFOS index of ${database}\n`) : undefined;
}
