import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { userInfo } from "node:os";
import { dirname, join } from "node:path";
import test from "ava";
import { cobol, icts, node, ROOT, scratchFolder } from "../../testing/cobol.js";
import { buildEnvironmentFixture, copier } from "../../testing/environment.js";
import { Links } from "./links.js";

const script = buildEnvironmentFixture();

function facts(args: string[], env: Record<string, string> = {}, folder = scratchFolder()) {
  const { stdout } = node(folder, [script, ...args], { env });
  const lines = stdout.matchAll(/^(\w+)=(.*?) *$/gm);
  return Object.fromEntries([...lines].map(([, name, value]) => [name, value]));
}

test("ICRUN's switches reach the program, after those in the variable ICRUN", (t) => {
  const args = ["-D", "19991231:235800", "-bT7", "-Uu", "-S", "31", "-Gu", "-E", "SITE=North"];
  t.deepEqual(facts([...args, "/A", "-5"], { ICRUN: "-T 3 -C n -N i -E SITE=South" }), {
    clock: "19991231 2358",
    console: "00007",
    user: userInfo().username.toUpperCase().slice(0, 15),
    site: "North",
    argument: "-5",
    environment: "3105FACTS B024080AIMTPCSO        NN0001",
    switch: "A",
  });
  t.like(facts(["-D20240229", "--", "-x"], { ICTS_CLOCK: "2001-02-03T04:05" }), {
    clock: "20240229 0405",
    console: "00000",
    argument: "-x",
  });
  t.like(facts(["--icrun", "FACTS/a", "one"]), { switch: "A", argument: "one" });
});

test("a run that cannot start says why, with ICRUN's exit code", (t) => {
  const folder = scratchFolder({
    "text.lk": "\xef\xbb\xbfone two\nONE three\n",
    "binary.lk": "\0\x01",
  });
  const cases: [string[], number, RegExp][] = [
    [["-h"], 7, /-D yyyymmdd/],
    [["-x"], 4, /-x is not a switch/],
    [["-D", "20230229"], 4, /not a real date/],
    [["-C"], 4, /-C needs l, n or u/],
    [["-a:x"], 4, /not audit flags/],
    [["--icrun", "absent"], 6, /absent was not found/],
    [["-E", "ICRUNDIR=nowhere"], 6, /ICRUNDIR names nowhere/],
    [["-E", "ICRUNLK=text.lk"], 6, /line 2: ONE is listed twice/],
    [["-E", "ICRUNLK=binary.lk"], 6, /not text/],
    [["-E", "ICTS_CONFIG=text.lk"], 6, /text\.lk: [^]*JSON/],
  ];
  for (const [args, status, message] of cases) {
    const result = node(folder, [script, ...args]);
    t.is(result.status, status, args.join(" "));
    t.regex(result.stdout + result.stderr, message);
  }
});

test("the configuration offers variables and privileges, and its mistakes are named", (t) => {
  const withFile = (contents: object) =>
    scratchFolder({ "icts.config.json": JSON.stringify(contents) });
  const folder = withFile({ environment: { SITE: "East" }, consoles: { 0: { privileges: "TB" } } });
  t.like(facts(["-S1"], {}, folder), {
    site: "East",
    environment: "0105facts M024080   T    B       LN0001",
  });
  t.like(facts([], { SITE: "West", ICCONFIGDIR: folder }), { site: "West" });
  t.deepEqual(readdirSync(folder), ["icts.config.json"]);
  const mistakes: [object, string][] = [
    [{ shellCommand: false }, "shellCommand is not a setting"],
    [{ queues: { one: {} } }, "queues.one must be named by a number"],
    [
      { pdfFormats: { 1: { fontSize: "9" } } },
      "pdfFormats.1.fontSize must be a number from 2 to 72",
    ],
    [{ printers: { 1: {} } }, "printers.1 needs device or else queue"],
  ];
  for (const [contents, message] of mistakes) {
    t.true(node(withFile(contents), [script]).stderr.includes(message), message);
  }
});

test("one setting turns every shell command off", (t) => {
  const folder = scratchFolder({ "icts.config.json": '{ "shellCommands": false }', text: "x" });
  t.is(copier(script, folder, ["|>cat > made"]), "00221");
  t.is(copier(script, folder, ["touch made", "shell"]), "00221");
  t.false(existsSync(join(folder, "made")));
});

test("the audit log is opened before ICRUNDIR is entered, and gets the errors", (t) => {
  const folder = scratchFolder({ "data/text": "x", "icrun.lg": "older" });
  node(folder, [script, "-a:b", "-Cu", "--icrun", "copier", "copy"], { env: { ICRUNDIR: "data" } });
  t.is(readFileSync(join(folder, "icrun.lgb"), "utf8"), "older");
  t.regex(readFileSync(join(folder, "icrun.lg"), "utf8"), /^Error: .*copier.cob:\d+: .*"text"/);
  node(folder, [script, "-A", "data:da", "-D19991231"]);
  t.true(existsSync(join(folder, "data/icrun_19991231.lg")));
});

test("a link file's exact names come before its templates, which go in order", (t) => {
  const links = new Links("a*.? first/*-?\r\n\r\na* second/*\nAB.C  exact name  \n");
  const found = ["ab.c", "Axy.Z", "axy", "b"].map((name) => links.find(name));
  t.deepEqual(found, ["exact name", "first/xy-Z", "second/xy", undefined]);
  t.throws(() => new Links("a* b"), { message: /line 1: the new name must have the same/ });
  t.throws(() => new Links("\nalone"), { message: /line 2: alone has no new name/ });
});

test("chained programs are built in, and a program that cannot print has no PDF code", (t) => {
  const file = 'ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL. SELECT F ASSIGN "f".';
  const folder = scratchFolder({
    "main.cob": cobol("", 'CALL PROGRAM "Next/A". CALL PROGRAM "GONE". CALL PROGRAM "#Z".'),
    "next.cob": cobol("", 'OPEN OUTPUT F. DISPLAY "next". CALL PROGRAM "#H".', file).replace(
      "WORKING-STORAGE",
      "FILE SECTION. FD F. 01 R PIC X. WORKING-STORAGE",
    ),
  });
  const { stderr } = icts(folder, ["build", "-w", "main.cob", "-o", "out/app.mjs"]);
  t.regex(stderr, /no source was found for the program GONE/);
  t.regex(stderr, /#Z is not a system call/);
  t.like(node(folder, ["out/app.mjs"]), { stdout: "next\n", status: 0 });
  t.false(existsSync(join(folder, "out/scripts")));
  t.true(statSync(join(dirname(script), "scripts/pdf.mjs")).isFile());
  t.notRegex(readFileSync(script, "utf8"), /PDFDocument/);
});

test("icts run takes program switches after the source, and ICRUN's after --", (t) => {
  const source = join(ROOT, "fixtures/environment/facts.cob/a");
  const { stdout } = icts(scratchFolder(), ["run", source, "--", "-T", "4", "word"]);
  t.regex(stdout, /console=00004\n[^]*argument=word[^]*switch=A/);
});
