import test from "ava";
import { scratchFolder } from "../../testing/cobol.js";
import { readCase } from "./case-file.js";

const read = (json: string | Uint8Array) =>
  readCase(scratchFolder({ "case.json": json, "in.txt": "x" }));

test("mistakes in a case.json are named by their place", (t) => {
  const mistakes: [object, RegExp][] = [
    [{ program: undefined }, /it needs "program"/],
    [{ args: [] }, /"args" is not a known key. Did you mean arguments\?/],
    [{ constructor: 1 }, /"constructor" is not a known key. The keys are program, /],
    [{ switches: "-D 85" }, /"switches" must be a list/],
    [{ environment: { A: 1 } }, /"environment.A" must be a string/],
    [{ files: { a: "absent" } }, /"files.a" names absent, which does not exist/],
    [{ files: { "a/../../b": "in.txt" } }, /must lie within the scratch folder/],
    [{ stdin: "€" }, /"stdin" holds €, which is not one byte/],
    [{ keys: "<Esc><Retrun>" }, /"keys" is wrong: the key script has "<Retrun>"/],
    [{ clock: "2001-02-30" }, /"clock" must be a date/],
    [{ timeLimit: 0 }, /"timeLimit" must be a number of seconds/],
    [{ setup: [{}] }, /"setup\[0\]" needs "program"/],
    [{ masks: [{ pattern: "(" }] }, /"masks\[0\].pattern" is wrong/],
    [{ masks: [{ columns: [1, 2] }] }, /"masks\[0\]" needs "in"/],
    [{ masks: [{ in: "stdout", columns: [3, 2] }] }, /first and the last column/],
    [{ masks: [{ in: "report", line: 1 }] }, /"files\/NAME"/],
  ];
  for (const [keys, message] of mistakes) {
    const json = Buffer.from(JSON.stringify({ program: "a.cob", ...keys }));
    t.throws(() => read(json), { message });
  }
  t.throws(() => read('{\n"program": "a",\n}'), { message: /case.json: it is not JSON.* line 3/ });
  t.throws(() => read(""), { message: /not JSON/ });
  t.throws(() => read("[]"), { message: /must be an object/ });
});

test("input is a string, lines or a file, and set-up programs share the switches", (t) => {
  const json = JSON.stringify({
    program: "a.cob",
    switches: ["-D", "vx"],
    stdin: ["é", ""],
    keys: { file: "in.txt" },
    setup: ["b.cob"],
  });
  const { main, setup } = read(Buffer.from(`\ufeff${json}`, "utf16le"));
  t.deepEqual([main.stdin?.toString("latin1"), main.keys?.toString()], ["é\n\n", "x"]);
  t.like(setup, [{ program: "b.cob", switches: ["-D", "vx"], stdin: undefined }]);
});
