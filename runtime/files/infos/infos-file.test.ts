import test from "ava";
import { inProgram } from "../../../testing/programs.js";
import { scratchPath } from "../../../testing/stores.js";
import { field, record } from "../../data/declarations.js";
import { text } from "../../data/layouts.js";
import { infosFile } from "./infos-file.js";

const VX = { dialect: "vx" } as const;

/** One SELECT of an index of three levels. A path is its keys with slashes between. */
function declareUser(name: string, keyLength = 4) {
  const [area, status] = [field(text("X(8)")), field(text("XX"))];
  const items = [1, 2, 3].map(() => field(text(`X(${keyLength})`)));
  const assign = `${name},c=n`;
  const file = infosFile({
    assign,
    access: "dynamic",
    levels: 3,
    record: area,
    keys: items,
    status,
  });
  const at = (path: string) => ({
    keys: path.split("/").map((key, level) => (items[level].set(key), items[level])),
  });
  const shown = () => (status.text() === "00" ? area.text().trim() : status.text());
  return {
    file,
    at,
    shown,
    read: (path: string) => (file.read(at(path)), shown()),
    write(path: string, data: string, withSubindex = false) {
      area.set(data);
      file.write(area, at(path));
      if (withSubindex) file.defineSubindex({ ...at(path), allowSubindexes: true });
    },
  };
}

test.serial("a keyed read follows a subindex that this or another user has replaced", (t) => {
  const name = scratchPath(t);
  inProgram(() => {
    const [reader, other] = [declareUser(name), declareUser(name)];
    other.file.open("output");
    other.write("a", "top", true);
    other.write("a/b", "first");
    reader.file.open("i-o");
    t.is(reader.read("a/b"), "first");
    for (const [user, data] of [
      [other, "second"],
      [reader, "third"],
    ] as const) {
      user.file.expungeSubindex(user.at("a"));
      t.is(reader.read("a/b"), "23");
      user.file.defineSubindex(user.at("a"));
      user.write("a/b", data);
      t.is(reader.read("a/b"), data);
    }
    reader.file.close();
    other.file.close();
  }, VX);
});

test.serial("UP retraces the keys of the last read through a linked subindex", (t) => {
  const name = scratchPath(t);
  inProgram(() => {
    const { file, at, read, shown, write } = declareUser(name);
    file.open("output");
    write("a", "via a", true);
    write("a/m", "middle", true);
    write("a/m/z", "bottom");
    write("b", "via b");
    file.close();
    file.open("i-o");
    read("a");
    file.linkSubindex({ source: { move: "static" }, destination: at("b") });
    for (const top of "abba") {
      t.is(read(`${top}/m/z`), "bottom");
      file.read({ move: "up" });
      file.read({ move: "up" });
      t.is(shown(), `via ${top}`);
    }
    file.close();
  }, VX);
});

for (const keyLength of [4, 120]) {
  test.serial(`each of many upper keys of ${keyLength} bytes leads to its own subindex`, (t) => {
    const name = scratchPath(t);
    inProgram(() => {
      const { file, read, write } = declareUser(name, keyLength);
      const keys = Array.from({ length: 1200 }, (_, number) => String(number));
      file.open("output");
      for (const key of keys) {
        write(key, "top", true);
        write(`${key}/k`, key);
      }
      file.close();
      file.open("input");
      const twice = [...keys, ...keys];
      t.deepEqual(
        twice.map((key) => read(`${key}/k`)),
        twice,
      );
      file.close();
    }, VX);
  });
}

test.serial(
  "REWRITE in sequential access refuses to change a key only if the record has it",
  (t) => {
    const name = scratchPath(t);
    inProgram(() => {
      const part = record({ code: text("X"), note: text("XXX") });
      const status = field(text("XX"));
      const rewrites = [part.code, field(text("X", { value: "a" }))].map((key) => {
        const file = infosFile({ assign: `${name},c=n`, record: part, keys: [key], status });
        file.open("output");
        part.set("aold");
        file.write(part);
        file.close();
        const results = ["anew", "bbad"].map((data) => {
          file.open("i-o");
          file.read();
          part.set(data);
          file.rewrite(part);
          const result = status.text();
          file.read({ move: "static" });
          file.close();
          return `${result} ${part.text()}`;
        });
        file.deleteFile();
        return results;
      });
      t.deepEqual(rewrites, [
        ["00 anew", "21 anew"],
        ["00 anew", "00 bbad"],
      ]);
    }, VX);
  },
);
