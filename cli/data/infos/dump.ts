import { Buffer } from "node:buffer";
import { basename } from "node:path";
import { Database } from "../../../runtime/files/infos/database.js";
import { databasePath } from "../../../runtime/files/infos/index-files.js";
import { NONE, TREE } from "../../../runtime/files/infos/layout.js";
import { Entry, Place } from "../../../runtime/files/infos/place.js";
import { decodeRecord } from "../../../runtime/files/infos/records.js";
import { decodeSubindex } from "../../../runtime/files/infos/subindexes.js";
import { counted } from "../../counted.js";
import { CommandFailure, EXIT } from "../../failure.js";
import { usageFailure } from "../command-line.js";
import { dataFilesOf } from "../data-files.js";
import { isSameFile } from "../files/held-file.js";
import { openOutput } from "../files/record-files.js";
import { isStandardOutput } from "../files/records.js";
import { readWhole } from "../files/stores.js";
import { forEachFile, type Utility } from "../utility.js";
import { DUMP_FORMAT, DUMP_VERSION, type DumpLine, MOST_BYTES_IN_LINE } from "./dump-format.js";
import { indexNamesOf, withoutExtension } from "./names.js";

export const dump: Utility = {
  operands: "INDEX-OR-DATABASE DUMP",
  switches: { "-r": "replace an earlier dump" },

  run(line, listing) {
    const [name, target] = line.operands;
    const files = line.operands.length === 2 ? dataFilesOf([name], ["infos"]) : [];
    if (files.length !== 1 || isStandardOutput(target)) {
      throw usageFailure("name one INFOS file, and then the file to dump it to");
    }
    return forEachFile(files, listing, ({ path }) => {
      if (isSameFile(path, target)) throw new CommandFailure(`${path} cannot be its own dump`);
      const existing = line.has("-r") ? "replace" : "refuse";
      let output = openOutput(target, { type: "line", existing });
      let count = 0;
      try {
        readWhole(path, (store) => {
          if (count > 0) {
            output.close();
            output = openOutput(target, { type: "line", existing });
          }
          count = 0;
          listing.progress.phase(`Writing ${target}`);
          for (const each of linesOf(path, new Database(store))) {
            const bytes = Buffer.from(asciiJson(each));
            output.write(bytes, 0, bytes.length);
            listing.progress.step();
            count++;
          }
        });
        output.commit();
      } finally {
        output.close();
      }
      listing.say(`${path} dumped to ${target} in ${counted(count, "line")}`);
      return EXIT.success;
    });
  },
};

function asciiJson(line: DumpLine): string {
  return JSON.stringify(line).replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function* linesOf(path: string, database: Database): Generator<DumpLine> {
  const { store, subindexes, records } = database;
  yield {
    format: DUMP_FORMAT,
    version: DUMP_VERSION,
    database: withoutExtension(basename(path), databasePath),
    lastSubindex: subindexes.counter.last,
    lastRecord: records.counter.last,
  };
  for (const cursor = store.cursor(TREE.subindexes); cursor.next();) {
    const { keyLength, partialLength, nodeSize, ...rest } = decodeSubindex(cursor.value());
    const { allowsDuplicates, allowsSubindexes, lastOccurrence } = rest;
    const sizes = { keyLength, partialLength, nodeSize };
    const subindex = cursor.key().readUInt32BE(0);
    yield { subindex, ...sizes, allowsDuplicates, allowsSubindexes, lastOccurrence };
  }
  const names = indexNamesOf(path, database);
  const indexes = [...database.indexes()].sort(([, one], [, other]) => one.root - other.root);
  for (const [id, { root, levels }] of indexes) yield { index: names.get(id)!, main: root, levels };
  for (const cursor = store.cursor(TREE.records); cursor.next();) {
    const { deleted, data } = decodeRecord(cursor.value());
    const text = Buffer.from(data).toString("latin1");
    const record = cursor.key().readUInt32BE(0);
    yield { record, deleted: deleted || undefined, data: text.slice(0, MOST_BYTES_IN_LINE) };
    for (let at = MOST_BYTES_IN_LINE; at < text.length; at += MOST_BYTES_IN_LINE) {
      yield { more: text.slice(at, at + MOST_BYTES_IN_LINE) };
    }
  }
  for (const cursor = store.cursor(TREE.entries); cursor.next();) {
    const key = cursor.key();
    yield keyLine(new Entry(new Place(key.readUInt32BE(0), undefined), key, cursor.value()));
  }
  yield { end: true };
}

function keyLine(entry: Entry): DumpLine {
  const ifAny = (number: number): number | undefined => (number === NONE ? undefined : number);
  return {
    key: entry.key.toString("latin1"),
    in: entry.subindex,
    occurrence: ifAny(entry.occurrence),
    deleted: entry.deleted || undefined,
    record: ifAny(entry.record),
    below: ifAny(entry.child),
    partial: entry.partial?.toString("latin1"),
  };
}
