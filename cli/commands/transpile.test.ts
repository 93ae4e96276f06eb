import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { join } from "node:path";
import test from "ava";
import WebSocket from "ws";
import { cobol, icts, node, ROOT, scratchFolder } from "../../testing/cobol.js";
import { buildProject, linkPackages, typeCheck } from "../../testing/projects.js";

const read = (...path: string[]) => readFileSync(join(...path), "utf8");

/** The billing sample, transpiled and then moved away from its COBOL, which is deleted. */
function migratedBilling(extra: Record<string, string> = {}) {
  const folder = scratchFolder(extra);
  cpSync(join(ROOT, "fixtures/billing"), join(folder, "cobol"), { recursive: true });
  const { status, stderr } = icts(folder, ["transpile", "cobol", "--main", "billing", "-o", "out"]);
  if (status !== 0) throw new Error(stderr);
  const project = join(folder, "moved");
  renameSync(join(folder, "out"), project);
  cpSync(join(folder, "cobol/readings.txt"), join(project, "readings.txt"));
  rmSync(join(folder, "cobol"), { recursive: true });
  linkPackages(project);
  return project;
}

test("a project stands alone, type-checks, and calls to and from TypeScript", (t) => {
  const project = migratedBilling({
    "cobol/quote.cob": cobol(
      `COPY "reading.cpy".\n01 PRICE PIC 9(3)V99 VALUE 10.`,
      `CALL "vat" USING PRICE. DISPLAY PRICE. STOP RUN.`,
    ),
  });
  t.is(read(project, "src/copybooks/reading.ts").match(/^export /gm)?.length, 1);
  for (const program of ["billing", "quote"]) {
    t.true(read(project, `src/${program}.ts`).includes("field(readingLayout)"));
  }
  writeFileSync(
    join(project, "tool.ts"),
    `import { decimal, invoke, numeric, registerPrograms, subprogram } from "icts/runtime";
import quote from "./src/quote.js";
import tariff from "./src/tariff.js";

const [units, charge] = invoke(tariff, (units) => units.set(62));
console.log(units, charge.toNumber());
// @ts-expect-error It has two parameters.
invoke(tariff)[2];
registerPrograms([
  subprogram("vat", { dialect: "ic" }, [numeric("9(3)V99")], (price) => price.set(price.times(decimal("1.2")))),
]);
invoke(quote);
console.log("still running");`,
  );
  t.like(typeCheck(project), { stdout: "", status: 0 });
  buildProject(project);
  t.regex(node(project, ["dist/app.mjs"]).stdout, /^TOTAL +\$2,286.57/m);
  buildProject(project, "tool.ts");
  t.is(node(project, ["dist/tool.mjs"]).stdout, "62 71.25\n01200\nstill running\n");
});

test("edits survive unless forced, and faults in edited code name the TypeScript", (t) => {
  const source = (text: string) =>
    cobol("01 WORD PIC X.\n01 N PIC 9 VALUE 2.", `DISPLAY '${text}' WORD (N:1).`);
  const folder = scratchFolder({ "main.cob": source("one") });
  const transpile = (...more: string[]) =>
    icts(folder, ["transpile", "main.cob", "-o", "out", ...more]);
  const module = join(folder, "out/src/main.ts");
  transpile();
  const generated = read(module);
  appendFileSync(module, "// mine\n");
  const again = transpile();
  t.is(again.status, 0);
  t.regex(again.stderr, /^Kept as edited: src\/main.ts\.$/m);
  linkPackages(join(folder, "out"));
  buildProject(join(folder, "out"));
  t.regex(node(folder, ["out/dist/app.mjs"]).stderr, /^out\/src\/main.ts:\d+: run-time error/);

  writeFileSync(join(folder, "main.cob"), source("two"));
  const refused = transpile();
  t.is(refused.status, 1);
  t.regex(refused.stderr, /--force[^]*src\/main.ts/);
  t.is(read(module), `${generated}// mine\n`);
  t.is(transpile("--force").status, 0);
  t.is(read(module), generated.replace("one", "two"));
});

test("--keep-going writes the programs that have no errors", (t) => {
  const folder = scratchFolder({
    "good.cob": cobol("", "STOP RUN."),
    "bad.cob": cobol("", "MOVE."),
  });
  const { status, stderr } = icts(folder, ["transpile", ".", "-o", "out", "--keep-going"]);
  t.is(status, 1);
  t.regex(stderr, /left out for errors: bad/);
  t.regex(read(folder, "out/src/good.ts"), /stopRun/);
});

/** A client of the inspector protocol, attached to a script that waits at its first line. */
async function debug(folder: string, script: string) {
  const child = spawn(process.execPath, ["--inspect-brk=127.0.0.1:0", script], { cwd: folder });
  const [banner] = await once(child.stderr, "data");
  const socket = new WebSocket(/ws:\S+/.exec(String(banner))![0]);
  await once(socket, "open");
  socket.on("message", (data) => {
    const { id, method, result, params } = JSON.parse(String(data));
    socket.emit(id ? `reply ${id}` : method, result ?? params);
  });
  let id = 0;
  const send = async (method: string, params = {}) => {
    socket.send(JSON.stringify({ id: ++id, method, params }));
    return (await once(socket, `reply ${id}`))[0];
  };
  const runUntilPause = async (method: string) => {
    const [[{ callFrames }]] = await Promise.all([once(socket, "Debugger.paused"), send(method)]);
    return callFrames[0];
  };
  return { send, runUntilPause, stop: () => (socket.close(), child.kill("SIGKILL")) };
}

test("a debugger stops and steps in COBOL lines, copybooks too, and shows items by value", async (t) => {
  const folder = scratchFolder({
    "main.cob": cobol(
      "01 SALE.\n05 ITEM PIC X(3) VALUE 'nut'.\n05 PRICE PIC 9V99 COMP-3 VALUE 1.5.",
      "ADD 1 TO PRICE.\nCOPY DOUBLE-IT.\nDISPLAY ITEM.",
    ),
    "double-it.cpy": "*Twice the price.\nMULTIPLY 2 BY PRICE.\n",
  });
  icts(folder, ["transpile", "main.cob", "-o", "out"]);
  const project = join(folder, "out");
  linkPackages(project);
  buildProject(project);
  const payload = JSON.parse(read(project, "dist/app.mjs.map"));
  const map = new SourceMap(payload);
  const placeOf = ({ lineNumber, columnNumber }: { lineNumber: number; columnNumber: number }) => {
    const { originalSource, originalLine } = map.findEntry(lineNumber, columnNumber);
    return `${originalSource}:${originalLine + 1}`;
  };
  t.regex(payload.sourcesContent[payload.sources.indexOf("../../double-it.cpy")], /MULTIPLY/);
  const lineNumber = read(project, "dist/app.mjs")
    .split("\n")
    .findIndex((_, lineNumber) => placeOf({ lineNumber, columnNumber: 8 }) === "../../main.cob:10");

  const { send, runUntilPause, stop } = await debug(project, "dist/app.mjs");
  t.teardown(stop);
  await send("Debugger.enable");
  await send("Debugger.setBreakpointByUrl", { urlRegex: "app\\.mjs$", lineNumber });
  await runUntilPause("Runtime.runIfWaitingForDebugger");
  const frames = [];
  for (const step of ["resume", "stepOver", "stepOver"])
    frames.push(await runUntilPause(`Debugger.${step}`));
  t.deepEqual(
    frames.map(({ location }) => placeOf(location)),
    ["../../main.cob:10", "../../double-it.cpy:2", "../../main.cob:12"],
  );
  const { result } = await send("Debugger.evaluateOnCallFrame", {
    callFrameId: frames[2].callFrameId,
    expression: `Object.entries(sale[Symbol.for("debug.properties")]())
      .map(([name, item]) => name + "=" + item[Symbol.for("debug.description")]()).join()`,
  });
  t.is(result.value, 'item="nut",price=5.00');
});
