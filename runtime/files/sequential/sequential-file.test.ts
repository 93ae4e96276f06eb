import { appendFileSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import test, { type ExecutionContext } from "ava";
import { inProgram } from "../../../testing/programs.js";
import { seededRandom } from "../../../testing/random.js";
import { scratchPath } from "../../../testing/stores.js";
import { prepareToWait } from "../../console/streams.js";
import { field, record } from "../../data/declarations.js";
import { numeric, text } from "../../data/layouts.js";
import type { DialectName } from "../../dialect.js";
import type { SequentialOptions } from "./options.js";
import { sequentialFile } from "./sequential-file.js";

function declare(path: string, size: number, options: Partial<SequentialOptions> = {}) {
  const status = field(text("XX"));
  const line = field(text(`X(${size})`));
  const length = field(numeric("9(4)"));
  const varying = options.varying && { ...options.varying, dependingOn: length };
  const assign = `${path},c=n`;
  const file = sequentialFile({ assign, record: line, status, ...options, varying });
  const read = () => (file.read(), `${status.text()} ${line.text()}`);
  const write = (data: string, how?: Parameters<typeof file.write>[1]) => {
    line.set(data);
    length.set(data.length);
    return file.write(line, how);
  };
  return { file, status, line, length, read, write };
}

/** Runs `body` in a program, with a file that starts with `content`, and gives its last bytes. */
function withFile(
  t: ExecutionContext,
  content: string,
  define: (path: string) => () => void,
  dialect: DialectName = "85",
) {
  const path = scratchPath(t);
  writeFileSync(path, content, "latin1");
  inProgram(() => define(path), { dialect });
  return readFileSync(path, "latin1");
}

for (const format of ["binaryLength", "asciiLength", "line"] as const) {
  for (const codeSet of [undefined, "ebcdic"] as const) {
    test(`${format} records in ${codeSet ?? "ascii"} come back across many buffers`, (t) => {
      const random = seededRandom(1);
      const records = Array.from({ length: 2000 }, (_, n) => `${n} `.repeat(1 + random.below(60)));
      const found: string[] = [];
      withFile(t, "", (path) => {
        const varying = { least: 1, most: 300 };
        const { file, line, length, write } = declare(path, 300, { format, codeSet, varying });
        return () => {
          file.open("output");
          for (const data of records) write(data);
          file.close();
          file.open("input");
          while (file.read() === "ok") found.push(line.slice(1, length).text());
          file.close();
        };
      });
      t.deepEqual(found, records);
    });
  }
}

test("a line of any length is cut to the record, and the next one is intact", (t) => {
  withFile(t, `abc\n${"x".repeat(262_139)}\r\nd\n\nlast`, (path) => {
    const { file, read } = declare(path, 3, { format: "line" });
    return () => {
      file.open("input");
      const expected = ["00 abc", "04 xxx", "00 d  ", "00    ", "04 las", "10 las", "46 las"];
      t.deepEqual(expected.map(read), expected);
      file.close();
    };
  });
});

test("a keyboard file reads each line's ending too, and refuses a long line", (t) => {
  withFile(t, "a\r\nbcd\nefgh\ni\f", (path) => {
    const { file, read } = declare(path, 3, { format: "keyboard" });
    return () => {
      file.open("input");
      const expected = ["00 a\r\n", "00 bcd", "34 efg", "00 i\f "];
      t.deepEqual(expected.map(read), expected);
      file.close();
    };
  });
});

test("a short last record is reported, and a reader at the end sees what is added", (t) => {
  withFile(t, "abcde", (path) => {
    const { file, read } = declare(path, 3);
    return () => {
      file.open("input");
      t.deepEqual([read(), read(), read()], ["00 abc", "04 de ", "10 de "]);
      appendFileSync(path, "fgh");
      t.is(read(), "00 fgh");
      file.close();
    };
  });
});

test("a length header that runs past the end of the file is damage, not a record", (t) => {
  withFile(t, "\0\x02ab\0\x09cd", (path) => {
    const { file, read } = declare(path, 3, { varying: { least: 1, most: 3 } });
    return () => {
      file.open("input");
      t.deepEqual([read(), read(), read()], ["00 ab ", "9B ab ", "46 ab "]);
      file.close();
    };
  });
});

test("REWRITE replaces a record in place, and only with one of its size", (t) => {
  const bytes = withFile(t, "0006ab0007cde", (path) => {
    const varying = { least: 1, most: 4 };
    const { file, line, length, status } = declare(path, 4, { format: "asciiLength", varying });
    return () => {
      file.open("i-o");
      file.read();
      length.set(3);
      file.rewrite(line);
      t.is(status.text(), "44");
      file.read();
      line.set("XYZ!");
      file.rewrite(line);
      file.rewrite(line);
      t.is(status.text(), "43");
      file.close();
    };
  });
  t.is(bytes, "0006ab0007XYZ");
});

test("START goes to a record, a character or the end", (t) => {
  withFile(t, "aaabbbcccd", (path) => {
    const { file, read } = declare(path, 3);
    return () => {
      file.open("input");
      file.start({ record: 2 });
      t.is(read(), "00 ccc");
      file.start({ record: 1, character: 2 });
      t.is(read(), "00 bcc");
      file.start("end");
      t.is(read(), "10 bcc");
      file.start({});
      t.is(read(), "00 aaa");
      file.close();
    };
  });
});

test("a code set can apply to some fields only, and never to carriage control", (t) => {
  const bytes = withFile(t, "", (path) => {
    const item = record({ name: text("XX"), flag: text("X") });
    const file = sequentialFile({
      assign: `${path},c=n`,
      record: item,
      format: "print",
      codeSet: "ebcdic",
      codeSetFields: [item.name],
    });
    return () => {
      file.open("output");
      item.set("A1A");
      file.write(item);
      t.is(item.text(), "A1A");
      file.close();
    };
  });
  t.is(bytes, "\n\xc1\xf1A");
});

test("LINAGE makes pages of newlines, with margins, a footing and a counter", (t) => {
  const seen: string[] = [];
  const bytes = withFile(t, "", (path) => {
    const counter = field(numeric("9"));
    const linage = { lines: 4, footing: 4, top: 1, bottom: 2, counter };
    const { file, write } = declare(path, 1, { linage });
    return () => {
      file.open("output");
      const advances = [{ before: 1 }, {}, {}, { after: 2 }, { after: "page" }] as const;
      advances.forEach((how, index) => seen.push(write("abcde"[index], how) + counter.text()));
      file.close();
    };
  });
  t.deepEqual(seen, ["ok2", "ok3", "endOfPage4", "endOfPage1", "endOfPage1"]);
  const lines = bytes.split("\n").map((line) => line || "-");
  t.is(lines.join(""), "-a-bc--" + "-d-----" + "-e");
});

test("an exclusive open keeps others out, and is not emptied or deleted by them", (t) => {
  const bytes = withFile(t, "kept", (path) => {
    const [mine, theirs] = [declare(path, 4), declare(path, 4)];
    const refusal = (outcome: string) => `${outcome} ${theirs.status.text()}`;
    return () => {
      mine.file.open("input", { exclusive: true });
      t.is(refusal(theirs.file.open("output")), "error 94");
      mine.file.close();
      mine.file.open("input");
      t.is(refusal(theirs.file.open("i-o", { exclusive: true })), "error 94");
      t.is(refusal(theirs.file.deleteFile()), "error 94");
      t.is(refusal(theirs.file.open("input")), "ok 00");
      mine.file.close();
      theirs.file.close();
    };
  });
  t.is(bytes, "kept");
});

test("two users can extend one file without losing a record", (t) => {
  const bytes = withFile(t, "a", (path) => {
    const users = [declare(path, 1), declare(path, 1)];
    return () => {
      for (const { file } of users) file.open("extend");
      users[0].write("b");
      users[1].write("c", { immediate: true });
      for (const { file } of users) file.close();
    };
  });
  t.is(bytes, "abc");
});

test("records are in the file before CLOSE: a few at once, a burst before any wait", (t) => {
  withFile(t, "", (path) => {
    const { file, write } = declare(path, 1);
    return () => {
      file.open("output");
      write("a");
      t.is(readFileSync(path, "latin1"), "a");
      for (let count = 0; count < 5000; count++) write("b");
      prepareToWait();
      t.is(readFileSync(path).length, 5001);
      file.close();
    };
  });
});

test("DELETE FILE removes a symbolic link and not its file", (t) => {
  const bytes = withFile(t, "kept", (path) => {
    symlinkSync(path, `${path}-link`);
    const { file } = declare(`${path}-link`, 1);
    return () => {
      t.deepEqual([file.deleteFile(), file.deleteFile()], ["ok", "ok"]);
      t.false(existsSync(`${path}-link`));
    };
  });
  t.is(bytes, "kept");
});

(existsSync("/dev/full") ? test : test.skip)("a full disk gives status 34", (t) => {
  inProgram(() => {
    const { file, status, write } = declare("/dev/full", 1);
    return () => {
      file.open("output");
      write("a");
      t.is(status.text(), "34");
      t.is(file.close(), "ok");
    };
  });
});
