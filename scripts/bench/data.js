import { randomBytes } from "node:crypto";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { built, fixture, ICTS, inTurn, measure, NODE, scratch } from "./measure.js";
import { megabytes, printHeading, printRow, seconds } from "./table.js";

const RECORD_SIZE = 100;
const MILLION = 1_000_000;

/** They do not compress, and no two are likely to share their first ten bytes. */
function randomLines(count) {
  const text = randomBytes((count * RECORD_SIZE * 3) / 4).toString("base64");
  return Array.from(
    { length: count },
    (_, index) => `${text.slice(index * RECORD_SIZE, (index + 1) * RECORD_SIZE - 1)}\n`,
  );
}

/** Takes a figure in a folder, and then removes the file that the command made. */
function making(output, command, folder, env = {}) {
  return () => {
    const result = measure(command, env, folder);
    rmSync(join(folder, output));
    return result;
  };
}

function printComparison(job, peer, [ours, theirs]) {
  const ratio = (ours.seconds / theirs.seconds).toFixed(2);
  printRow(job, seconds(ours), megabytes(ours), peer, seconds(theirs), ratio);
}

function compareLoads(rounds, folder) {
  const program = [NODE, built(fixture("load.cob"))];
  const reorg = [...ICTS, ..."data reorg -I s:100 -O i -K 1:10 unload loaded".split(" ")];
  const lines = randomLines(MILLION);
  for (const [order, records] of Object.entries({ key: lines.toSorted(), random: lines })) {
    writeFileSync(join(folder, "unload"), records.join(""), "latin1");
    printComparison(
      `\`reorg\` of a million records in ${order} order`,
      "A COBOL program",
      inTurn(rounds, making("loaded.isam", reorg, folder), making("written.isam", program, folder)),
    );
  }
}

function compareSorts(rounds, folder) {
  for (let part = 0; part < 10; part++) {
    appendFileSync(join(folder, "lines"), randomLines(MILLION).join(""), "latin1");
  }
  const job = "INPUT FILE IS 'lines'. OUTPUT FILE IS 'sorted'. KEY 1/10. SORT. END.\n";
  writeFileSync(join(folder, "job"), job);
  const peer = "sort --stable -k 1.1,1.10 -S 256M -T . -o sorted lines".split(" ");
  printComparison(
    "`icts sort` of 1 GB",
    "GNU sort",
    inTurn(
      rounds,
      making("sorted", [...ICTS, "sort", "job"], folder),
      making("sorted", peer, folder, { LC_ALL: "C" }),
    ),
  );
}

/** The program's count of records, and any counter that would not hold ten times as much. */
const TENFOLD = {
  indexed: { " 200000": " 2000000" },
  batch: { " 1500000.": " 15000000.", "9(7) COMP": "9(8) COMP" },
};

function compareSizes(name, rounds, folder) {
  const original = fixture(`${name}.cob`);
  const larger = join(folder, `${name}10.cob`);
  const text = Object.entries(TENFOLD[name]).reduce(
    (source, [from, to]) => source.replaceAll(from, to),
    readFileSync(original, "latin1"),
  );
  writeFileSync(larger, text, "latin1");
  const runs = [larger, original].map((source) => built(source));
  printComparison(
    `\`${name}\` with ten times the records`,
    `\`${name}\``,
    inTurn(rounds, ...runs.map((bundle) => () => measure([NODE, bundle]))),
  );
}

/** The program times its reads itself, since loading the files takes longer than they do. */
function compareInfosReads() {
  const { stdout } = measure([NODE, built(fixture("readtime.cob"), "-D", "vx", "-G", "s")]);
  const hundredths = /INFOS (\d+), indexed (\d+)/.exec(stdout).slice(1);
  printComparison(
    "200,000 INFOS reads, three levels down",
    "Indexed reads",
    hundredths.map((time) => ({ seconds: time / 100, megabytes: NaN })),
  );
}

export function benchData(rounds) {
  const folder = mkdtempSync(join(scratch, "data-"));
  printHeading("Job", "Time", "Memory", "Compared with", "Its time", "Ratio");
  for (const name of Object.keys(TENFOLD)) compareSizes(name, rounds, folder);
  compareInfosReads();
  compareLoads(rounds, folder);
  compareSorts(rounds, folder);
}
