import { Buffer } from "node:buffer";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import test from "ava";
import { inProgram } from "../../../testing/programs.js";
import { scratchPath } from "../../../testing/stores.js";
import { field, record } from "../../data/declarations.js";
import { numeric, text } from "../../data/layouts.js";
import { runUnit } from "../../program/run-unit.js";
import { fileStores } from "../../store/file-stores.js";
import { indexedFile, type IndexedOptions } from "./indexed-file.js";
import { KeyedRecords } from "./keyed-records.js";
import { storePath } from "./opening.js";
import { recordKey } from "./record-key.js";
import { relativeFile } from "./relative-file.js";
import { KeyedSession } from "./session.js";

const newPart = () => record({ code: text("X"), bin: text("X"), tag: text("XX") });
type Choices = (part: ReturnType<typeof newPart>) => Partial<IndexedOptions>;

function declare(path: string, choices: Choices = () => ({})) {
  const status = field(text("XX"));
  const part = newPart();
  const file = indexedFile({
    assign: `${path},c=n`,
    access: "dynamic",
    record: part,
    key: part.code,
    alternateKeys: [recordKey(part.bin, { duplicates: true }), part.tag],
    status,
    ...choices(part),
  });
  /** The file status that a verb gives, with `data` in the record area. */
  const statusOf = (verb: () => unknown, data?: string) => {
    if (data !== undefined) part.set(data);
    verb();
    return status.text();
  };
  const write = (data: string) => statusOf(() => file.write(part), data);
  const create = (...records: string[]) => {
    file.open("output");
    records.forEach(write);
    file.close();
  };
  return { file, part, statusOf, write, create };
}

test("OPEN names the attribute in which a file differs from its description", (t) => {
  const path = scratchPath(t);
  const tagWith =
    (clauses: Parameters<typeof recordKey>[1]): Choices =>
    ({ bin, tag }) => ({
      alternateKeys: [recordKey(bin, { duplicates: true }), recordKey(tag, clauses)],
    });
  const cases: [exception: number, Choices][] = [
    [0, ({ bin, tag }) => ({ alternateKeys: [tag, recordKey(bin, { duplicates: true })] })],
    [55, () => ({ varying: { least: 1, most: 4 }, alternateKeys: [] })],
    [56, () => ({ alternateKeys: [] })],
    [57, ({ tag }) => ({ key: tag })],
    [58, ({ bin }) => ({ key: bin })],
    [146, tagWith({ duplicates: true })],
    [150, () => ({ delete: "physical" })],
    [151, tagWith({ suppress: " " })],
    [152, tagWith({ upperCase: true })],
    [177, tagWith({ descending: true })],
    [176, ({ code, bin }) => ({ key: recordKey(code, { plus: [bin] }) })],
  ];
  inProgram(() => {
    const { create } = declare(path);
    const others = cases.map(([, choices]) => declare(path, choices));
    const relative = relativeFile({ assign: `${path},c=n`, record: newPart(), status: newPart() });
    return () => {
      create("1a");
      others.forEach(({ file, statusOf }, index) => {
        const [exception] = cases[index];
        const status = statusOf(() => file.open("input"));
        t.deepEqual([status, runUnit.exceptionStatus], [exception ? "39" : "00", exception]);
        file.close();
      });
      relative.open("input");
      t.is(runUnit.exceptionStatus, 147);
    };
  });
});

test("a lock bars other users until UNLOCK, and keeps their place", (t) => {
  const path = scratchPath(t);
  inProgram(() => {
    const [holder, rival] = [declare(path), declare(path)];
    const { file, part, statusOf } = rival;
    return () => {
      holder.create("1a1", "2b2", "3c3");
      holder.file.open("i-o");
      holder.statusOf(() => holder.file.read({ lock: true }), "2");
      t.is(
        statusOf(() => file.open("output")),
        "94",
      );
      file.open("i-o");
      const verbs = [
        () => file.read(),
        () => file.read({ key: part.bin }),
        () => file.rewrite(part),
        () => file.delete(),
        () => file.readNext(),
        () => file.readNext({ lock: true }),
        () => holder.file.unlock(),
        () => file.readNext({ lock: true }),
      ];
      const statuses = verbs.map((verb) => statusOf(verb, "2b"));
      t.is(statuses.join(" "), "94 94 94 94 00 94 94 00");
      t.is(part.text(), "2b2 ");
      t.is(holder.file.delete(), "error");
      file.close();
      t.is(holder.file.delete(), "ok");
      holder.file.close();
    };
  });
});

test("sequential access keeps keys in order and changes only the record just read", (t) => {
  const path = scratchPath(t);
  inProgram(() => {
    const { file, part, statusOf, write } = declare(path, () => ({ access: "sequential" }));
    return () => {
      file.open("output");
      const written = ["2a2", "2b3", "1c1", "4d2", "3e3"].map(write);
      file.close();
      file.open("extend");
      written.push(...["3f4", "5g5"].map(write));
      file.close();
      file.open("i-o");
      const changed = [
        write("9z9"),
        statusOf(() => file.delete()),
        statusOf(() => file.readNext()),
        statusOf(() => file.rewrite(part), "3a2"),
        statusOf(() => file.readNext()),
        statusOf(() => file.delete(), "5"),
        statusOf(() => file.readNext()),
      ];
      file.close();
      t.is(written.join(" "), "00 21 21 22 00 21 00");
      t.is(changed.join(" "), "48 43 00 21 00 00 00");
      t.is(part.text(), "5g5 ");
    };
  });
});

test("a record number must fit the relative key", (t) => {
  const assign = `${scratchPath(t)},c=n`;
  inProgram(() => {
    const status = field(text("XX"));
    const item = field(text("X"));
    const narrow = relativeFile({ assign, record: item, key: field(numeric("9")), status });
    const keyless = relativeFile({ assign, record: item });
    return () => {
      narrow.open("output");
      const written = Array.from({ length: 10 }, () => narrow.write(item));
      t.deepEqual([written.indexOf("invalidKey"), status.text()], [9, "24"]);
      narrow.close();
      keyless.open("extend");
      keyless.write(item);
      keyless.close();
      narrow.open("input");
      const read = Array.from({ length: 10 }, () => narrow.readNext());
      t.deepEqual([read.indexOf("atEnd"), status.text()], [9, "14"]);
      narrow.close();
    };
  });
});

test("a file can be read from its own attributes, deleted records included", (t) => {
  const path = scratchPath(t);
  inProgram(() => {
    const { file, statusOf, create } = declare(path);
    return () => {
      create("1z1", "2y2");
      file.open("i-o");
      statusOf(() => file.delete(), "2");
      file.close();
    };
  });
  const records = new KeyedRecords(fileStores.open(storePath(path)));
  const first = (withDeleted: boolean) =>
    records.recordAt(1, records.find(1, ">=", Buffer.alloc(0), withDeleted)!).data.toString();
  t.deepEqual(records.attributes.keys[2].segments, [{ offset: 2, length: 2 }]);
  t.deepEqual([first(false), first(true)], ["1z1 ", "2y2 "]);
  records.store.close();
});

test("a file of another kind under the store's name is refused and left alone", (t) => {
  const path = scratchPath(t);
  writeFileSync(storePath(path), "not a store");
  inProgram(() => {
    const { file, statusOf } = declare(path);
    const verbs = [() => file.open("input"), () => file.open("output"), () => file.deleteFile()];
    return () => t.is(verbs.map((verb) => statusOf(verb)).join(" "), "9B 9B 9B");
  });
  t.is(readFileSync(storePath(path), "latin1"), "not a store");
  t.deepEqual(readdirSync(dirname(path)), ["store.isam"]);
});

test("a reader with no right to write reads a record that it cannot lock", (t) => {
  const path = scratchPath(t);
  inProgram(() => {
    const { create } = declare(path);
    return () => create("1a1");
  });
  const records = new KeyedRecords(fileStores.open(storePath(path), { readOnly: true }));
  const session = new KeyedSession(records, Buffer.alloc(0), false);
  t.is(session.readKey(0, Buffer.from("1"), "takeIfFree").record?.data.toString(), "1a1 ");
  session.close();
});
