import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import test from "ava";
import { PDFDocument, PDFName, PDFRawStream, decodePDFRawStream } from "pdf-lib";
import { scratchFolder } from "../../testing/cobol.js";
import { buildEnvironmentFixture, copier } from "../../testing/environment.js";
import { readPdf } from "../../testing/pdf.js";
import { pagesOf } from "./pages.js";

const script = buildEnvironmentFixture();

function layOut(text: string, columns = Infinity) {
  return [...pagesOf(text, { rows: 2, columns })].map((runs) =>
    runs
      .map(({ row, column, text, pass }) => `${row},${column}${"'".repeat(pass)} ${text}`)
      .join("; "),
  );
}

test("text falls on pages as it would on a line printer", (t) => {
  t.deepEqual(layOut("\fa\r\n b\n\fc\n\f"), ["0,0 a; 1,1 b", "0,0 c"]);
  t.deepEqual(layOut("a\nb\nc\f\fd"), ["0,0 a; 1,0 b", "0,0 c", "", "0,0 d"]);
  t.deepEqual(layOut("Total  \r_____\ra\tb\b_\0\x1b"), [
    "0,0 Total; 0,0' _____; 0,0'' a; 0,8'' b; 0,8'' _",
  ]);
  t.deepEqual(layOut("abcdefg     \nh", 3), ["0,0 abc; 1,0 def", "0,0 g; 1,0 h"]);
  t.deepEqual(layOut("a\x12Cb\x12@c"), ["0,0 a; 1,0 b", "0,0 c"]);
  t.deepEqual(layOut(""), []);
});

const withFiles = (text: string, configuration: object = {}, others = {}) =>
  scratchFolder({ text, "icts.config.json": JSON.stringify(configuration), ...others });

test("x=pdf and IC_PDF_PRINT give 80 columns and 60 lines by default", async (t) => {
  const folder = withFiles(`Caf\xe9\r____\n${"x".repeat(81)}${"\n".repeat(59)}next\flast`);
  t.is(copier(script, folder, ["Report, X=PDF"]), "00000");
  t.is(copier(script, folder, ["text", "pdf"]), "00000");
  for (const name of ["report.pdf", "text.pdf"]) {
    t.deepEqual(await readPdf(join(folder, name)), [
      { size: [612, 792], texts: ["Caf\xe9", "____", "x".repeat(80)] },
      { size: [612, 792], texts: ["next"] },
      { size: [612, 792], texts: ["last"] },
    ]);
  }
});

test("a format sets the paper, the parts and the form behind them", async (t) => {
  const form = await PDFDocument.create();
  for (const label of ["Customer", "Office"]) form.addPage([400, 300]).drawText(label);
  const background = { file: "form.pdf", pages: "parts", scale: true };
  const pdfFormats = {
    1: {
      paper: "a5",
      landscape: true,
      parts: 2,
      background,
      font: "Times-Bold",
      alignment: "word",
    },
    2: { background: { file: "text" } },
    3: { background: { file: "absent.pdf" } },
  };
  const folder = withFiles("two  words", { pdfFormats }, { "form.pdf": await form.save() });
  t.is(copier(script, folder, ["out.pdf,x=pdf,f=1"]), "00000");
  const page = { size: [595, 420], texts: ["two", "words"] };
  t.deepEqual(await readPdf(join(folder, "out.pdf")), [page, page]);
  const { context } = await PDFDocument.load(readFileSync(join(folder, "out.pdf")));
  const labels = context.enumerateIndirectObjects().flatMap(([, object]) => {
    const isForm = object instanceof PDFRawStream && object.dict.has(PDFName.of("BBox"));
    const hex =
      isForm && /<(\w+)> Tj/.exec(Buffer.from(decodePDFRawStream(object).decode()).toString());
    return hex ? Buffer.from(hex[1], "hex").toString() : [];
  });
  t.deepEqual(labels, ["Customer", "Office"]);

  t.is(copier(script, folder, ["bad,x=pdf,f=2"], { env: { ICTMPDIR: folder } }), "00280");
  const kept = readdirSync(folder).find((name) => name.startsWith("icts-"))!;
  t.is(readFileSync(join(folder, kept, "text"), "latin1"), "two  words");
  const refused = ["f=3", "f=4", "p=abc", "q=1"].map((it) =>
    copier(script, folder, [`no,x=pdf,${it}`]),
  );
  t.deepEqual(refused, ["00280", "00277", "00133", "00133"]);
  t.false(existsSync(join(folder, "no.pdf")));
});

test("a password encrypts the file, and a queue can make PDFs", async (t) => {
  const folder = withFiles("secret", { queues: { 3: { folder: "out", pdfFormat: 0 } } });
  t.is(copier(script, folder, ["safe,x=pdf,p=Reader|Keeper"]), "00000");
  await t.throwsAsync(readPdf(join(folder, "safe.pdf")), { message: /encrypted/ });
  t.is(copier(script, folder, ["@lpt3"]), "00000");
  t.like(await readPdf(join(folder, "out/000001-copier.pdf")), [{ texts: ["secret"] }]);
});

/** A folder with stand-ins for the spooler's commands, which note how they are called. */
function withSpooler(configuration: object) {
  const folder = withFiles("words", configuration, { "bin/placeholder": "" });
  const commands = {
    lp: '[ -e refuse ] && { echo "no such printer" >&2; exit 1; }; cat >> printed; echo "request id is laser-7 (1 file(s))"',
    lpstat:
      'case $1 in -o) [ -e done ] || echo "laser-7 pat";; *) echo "printer laser disabled since";; esac',
    cancel: "",
  };
  for (const [name, body] of Object.entries(commands)) {
    const note = name === "lpstat" ? "" : `echo ${name} "$@" >> calls`;
    writeFileSync(join(folder, "bin", name), `#!/bin/sh\n${note}\n${body}\n`);
    chmodSync(join(folder, "bin", name), 0o755);
  }
  const env = { PATH: join(folder, "bin") + delimiter + process.env.PATH };
  return { folder, run: (...args: string[]) => copier(script, folder, args, { env }) };
}

test("jobs go to lp, which can hold and cancel them, and none is lost if it refuses", (t) => {
  const { folder, run } = withSpooler({ queues: { 0: { destination: "laser", banner: false } } });
  const read = (name: string) => readFileSync(join(folder, name), "latin1");
  t.is(run("a $(b),q=0,c=2,p=20,a=y"), "00000");
  t.is(read("printed"), "words");
  const states = ["3", "8", "1", "5"].map((operation) => run(operation, "job").split("\n")[0]);
  t.deepEqual(states, ["state 6", "state 5", "state 1", "state 5"]);
  const printing = "lp -dlaser -n2 -ta $(b) -o nobanner -q50";
  t.deepEqual(read("calls").split("\n"), [
    printing,
    "lp -i laser-7 -Hhold",
    "lp -i laser-7 -Hresume",
    "cancel laser-7",
    printing,
    "",
  ]);
  writeFileSync(join(folder, "done"), "");
  t.is(run("3", "job").split("\n")[0], "state 2");
  t.is(run("", "queue"), "+3laser   \n00000");

  writeFileSync(join(folder, "refuse"), "");
  t.regex(run("@pcq"), /lp refused copier \(no such printer\); it is kept as .*000001-copier/);
  t.is(read("spool/pcq0/000001-copier"), "words");
});

test("with no lp and no configuration, a printer is a spool folder", (t) => {
  const folder = scratchFolder({ text: "words" });
  t.is(copier(script, folder, ["$lpt1"], { env: { PATH: folder } }), "00000");
  t.is(readFileSync(join(folder, "spool/pcq1/000001-copier"), "latin1"), "words");
});
