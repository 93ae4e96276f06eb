import { writeFileSync } from "node:fs";
import test from "ava";
import { openIndex } from "../../runtime/files/infos/opening.js";
import { dumpOf, STOCK } from "../../testing/infos-sample.js";
import { enterFolder, folderContents, must, textOf } from "../../testing/utilities.js";
import { sortCommand } from "./sort-command.js";

function enterStock(files: Record<string, string> = {}): void {
  enterFolder({ ...files, dump: dumpOf(STOCK), job: "" });
  must("load dump");
}

function run(job: string): string {
  writeFileSync("job", `${job} END.`);
  let printed = "";
  sortCommand(["job"], { quiet: true }, (text) => (printed += text));
  return printed;
}

const input = (index: string, path: string) =>
  `INPUT INFOS INDEX IS '${index}', ${path && `PATH IS ${path},`} RECORDS ARE VARIABLE UPTO 9 CHARS.`;

/** The records that a path gives, or else the error. */
function read(index: string, path: string): string {
  const output = "OUTPUT FILE IS 'out', RECORDS ARE DATA SENS DELIMITED BY '|' UPTO 20 CHARS.";
  return run(`${input(index, path)} ${output} COPY.`) || textOf("out")!;
}

const ALL = "IGNORE LOGICAL DELETES";

// prettier-ignore
const PATHS: [path: string, records: string][] = [
  ["", "East;|"],
  ["*, RECORD, *, RECORD, *, RECORD", "East;|bolt;|axle;|lot1;|lot2;|rope;|"],
  [`*, ${ALL}, *, ${ALL}, RECORD`, "bolt;|nail;|axle;|rope;|rope;|"],
  ["*, KEY, *, KEY PADDED TO 3 CHARS WITH '-'", "east|10-|20-|21-|west|30-|"],
  ["DOWN, -'20', KEY", "10|20|"],
  ["'east', '15'-, KEY", "20|21|"],
  ["'east', '10':'2'+, KEY", "10|20|"],
  ["'ea'+, '2'+, KEY", "20|"],
  ["*, '30', RECORD", "rope;|"],
  ["'east', '21', 'lot', RECORD", "lot1;|lot2;|"],
  ["'east', '10', HEADER, PARTIAL RECORD, RECORD", "\0\x05\x03\x02b\0\0bolt;|"],
  ["'east', *, PARTIAL RECORD TRIMMED, KEY", "b10|20|a21|"],
];

test("a path chooses keys and what to take of each", (t) => {
  enterStock();
  for (const [path, records] of PATHS) t.is(read("STOCK", path), records, path);
});

test("a path that leads nowhere is an error", (t) => {
  enterStock();
  t.regex(read("stock", "'eas', *, KEY"), /IC8213/);
  t.regex(read("stock", "'east', DOWN, *, KEY"), /IC8214.*'10'/);
  t.regex(read("stock", "*, KEY PADDED TO 3 CHARS WITH '-'"), /IC8216/);
  t.regex(read("absent", ""), /IC8201.*absent.index: no such file/);
});

test("records, keys and partial records go into a subindex", (t) => {
  enterStock({ in: "5  glue;xyz11 tape;uvw" });
  const output = "RECORD IS 4/8, PARTIAL RECORD IS 9/LAST, TRIM 32 FROM KEYS, PATH IS 'east', *";
  t.is(
    run(
      `INPUT FILE IS 'in', RECS ARE 11 CHARS. OUTPUT INFOS INDEX IS 'stock', ${output}. KEY 1/3. COPY.`,
    ),
    "",
  );
  t.is(
    read("stock", "DOWN, *, KEY, PARTIAL RECORD TRIMMED, RECORD"),
    "10bbolt;|11uvwtape;|21aaxle;|5xyzglue;|",
  );
  t.regex(must("check stock"), /9 records/);
});

for (const imperative of ["COPY", "SORT", "TAG SORT", "MERGE"]) {
  test(`an inversion by ${imperative} links new keys to the same records`, (t) => {
    enterStock();
    const inputs = input("stock", "'west', *, RECORD") + input("stock", "DOWN, *, RECORD");
    const job = `${inputs} OUTPUT INFOS INVERSION IS 'names'. KEY 1/LAST DESCENDING. ${imperative}.`;
    t.is(run(`${job} REFORMAT 1/2.`), "");
    t.is(read("names", "*, KEY, RECORD"), "axaxle;|bobolt;|rorope;|");
    t.regex(must("check names"), /12 keys.*\n {2}7 records/);
  });
}

test("a job that fails, or whose output is in use, changes nothing", (t) => {
  enterStock({ in: "30" });
  must("create --infos other");
  const job = (clauses: string, massage = "") =>
    run(
      `INPUT FILE IS 'in', RECS ARE 1 CHARS. OUTPUT INFOS INDEX IS 'stock'${clauses}. KEY 1/1. ${massage} COPY.`,
    );
  const before = { ...folderContents(), job: "" };
  t.regex(job(", PATH IS 'south', *"), /IC8213/);
  t.regex(job(", PARTIAL RECORD IS 1/1"), /IC8215.*partial records of 0/);
  t.regex(job(", RECORD IS 1/2"), /IC8206/);
  t.regex(
    job("", "REPLACE '0' IN 1/1 WITH '3'."),
    /IC8215.*key '3' for record 2 of stock: duplicate/,
  );
  t.regex(run(`${input("other", "")} OUTPUT INFOS INVERSION IS 'names'. KEY 1/1. COPY.`), /IC8217/);
  const index = openIndex("names");
  t.regex(job(""), /IC8202.*in use/);
  index.close();
  t.deepEqual({ ...folderContents(), job: "" }, before);
});
