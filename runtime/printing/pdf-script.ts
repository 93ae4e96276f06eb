// The side script that makes PDFs.
import { createWriteStream, readFileSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { setImmediate } from "node:timers/promises";
import PDFDocument from "pdfkit";
import { serve } from "../environment/serve.js";
import { pagesOf, type Run } from "./pages.js";
import { registerFonts } from "./pdf-fonts.js";
import type { Form } from "./pdf-form.js";
import type { PdfReply, PdfRequest } from "./pdf.js";

type Format = PdfRequest["format"];

/** Of the font's size: the width of Courier's characters, and where the baseline is in a line. */
const PITCH = 0.6;
const BASELINE = 0.8;
/** A second strike lands this far to the right, as on a printer, so that the same text looks bold. */
const SECOND_STRIKE = 0.025;
/** So that a length that is exact on paper is not lost to rounding. */
const SLACK = 1e-6;

/** What a reader with only the user's password may do. */
const PERMISSIONS = {
  printing: "highResolution",
  copying: true,
  contentAccessibility: true,
  annotating: true,
  fillingForms: true,
} as const;

async function makePdf(request: PdfRequest): Promise<PdfReply> {
  const { format, passwords } = request;
  const { width, height, fontSize, background } = format;
  registerFonts();
  const document = new PDFDocument({
    autoFirstPage: false,
    pdfVersion: "1.5",
    font: format.font,
    info: { Author: request.author, Creator: "icts", CreationDate: new Date(request.created) },
    ...(passwords && {
      userPassword: passwords[0],
      ownerPassword: passwords[1],
      permissions: PERMISSIONS,
    }),
  });
  const text = readFileSync(request.source, "latin1");
  let form: Form | undefined;
  if (background)
    form = await (await import("./pdf-form.js")).readForm(document, background, format);
  const written = pipeline(document, createWriteStream(request.target));
  // A failure to write is met below, once the pages are done.
  written.catch(() => {});

  const rows = Math.floor((height - format.top - format.bottom) / lineHeight(format) + SLACK);
  const sheet = { rows, columns: format.wrap ? columnsOf(format) : Infinity };
  let [number, cutLines] = [0, 0];
  const addPage = (runs: readonly Run[]): void => {
    for (let part = 0; part < format.parts; part++) {
      document.addPage({ size: [width, height], margin: 0 }).fontSize(fontSize);
      form?.draw(number, part);
      const cut = runs.filter((run) => !drawRun(document, run, format));
      if (part === 0) cutLines += new Set(cut.map(({ row }) => row)).size;
    }
    number++;
  };
  for (const runs of pagesOf(text, sheet)) {
    addPage(runs);
    await setImmediate();
  }
  if (number === 0) addPage([]);
  document.end();
  await written;
  return { cutLines };
}

function lineHeight({ fontSize, lineSpacing }: Format): number {
  return fontSize + lineSpacing;
}

function columnsOf({ width, left, right, fontSize }: Format): number {
  return Math.floor((width - left - right) / (fontSize * PITCH) + SLACK);
}

/** False if some of it lay beyond the right margin. */
function drawRun(document: PDFKit.PDFDocument, run: Run, format: Format): boolean {
  const { fontSize, alignment } = format;
  const isFixed = format.font.startsWith("Courier");
  const flows = !isFixed && alignment === "none";
  const step = flows ? document.widthOfString(" ") : fontSize * PITCH;
  const x = format.left + run.column * step + (run.pass > 0 ? fontSize * SECOND_STRIKE : 0);
  const y = format.top + run.row * lineHeight(format) + fontSize * BASELINE;
  let text = flows ? run.text : run.text.slice(0, Math.max(columnsOf(format) - run.column, 0));
  while (flows && text && x + document.widthOfString(text) > format.width - format.right) {
    text = text.slice(0, -1);
  }
  const pieces = isFixed || flows ? /.+/g : alignment === "word" ? /[^ ]+/g : /[^ ]/g;
  for (const { 0: piece, index } of text.matchAll(pieces)) {
    document.text(piece, x + index * step, y, { lineBreak: false, baseline: "alphabetic" });
  }
  return text === run.text;
}

await serve(makePdf);
