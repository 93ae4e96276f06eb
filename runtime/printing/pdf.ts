// The program's side of making a PDF. pdf-script.ts does the work.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { writeAudit } from "../environment/audit.js";
import { PAPER_SIZES, type PdfFormat } from "../environment/configuration-types.js";
import { configuration } from "../environment/configuration.js";
import { userName } from "../environment/invocation.js";
import { findSideScript, runSideScript, SideScriptFailure } from "../environment/side-scripts.js";
import { CONDITION, explained, FileFailure } from "../files/conditions.js";
import { now } from "../program/clock.js";
import { PRINT_STATUS, printFailure } from "./conditions.js";

export interface PdfSettings {
  readonly format: PdfFormat & { readonly width: number; readonly height: number };
  readonly passwords?: readonly [user: string, owner: string];
}

export interface PdfRequest extends PdfSettings {
  readonly source: string;
  readonly target: string;
  readonly author: string;
  readonly created: number;
}

export interface PdfReply {
  /** How many lines lost some text at the right margin. */
  readonly cutLines: number;
}

/** 80 characters by 60 lines. */
const DEFAULT_FORMAT: PdfFormat = {
  paper: "letter",
  landscape: false,
  left: 18,
  top: 36,
  right: 18,
  bottom: 36,
  font: "Courier",
  fontSize: 12,
  lineSpacing: 0,
  alignment: "none",
  wrap: false,
  parts: 1,
};

const PASSWORDS = /^([^|]{5,32})(?:\|([^|]{5,32}))?$/;

/** Checks all that can be known before there is any text. `passwords` is `user` or `user|owner`. */
export function pdfSettings(formatNumber: number, passwords?: string): PdfSettings {
  const [, user, owner = user] = PASSWORDS.exec(passwords ?? "") ?? [];
  if (passwords !== undefined && !user) {
    throw new FileFailure(explained(CONDITION.invalidOption, "a password has 5 to 32 characters"));
  }
  const format = formatOf(formatNumber);
  if (format.background && !existsSync(format.background.file)) {
    throw printFailure(PRINT_STATUS.badForm, `the form ${format.background.file} does not exist`);
  }
  if (!findSideScript("pdf")) {
    throw printFailure(PRINT_STATUS.noPdfWriter, "scripts/pdf.mjs is not beside the application");
  }
  return { format, passwords: user ? [user, owner] : undefined };
}

function formatOf(number: number): PdfSettings["format"] {
  const configured = configuration().pdfFormats?.[number] ?? (number === 0 ? {} : undefined);
  if (!configured) {
    throw printFailure(
      PRINT_STATUS.noPdfFormat,
      `PDF format ${number} is not in the configuration`,
    );
  }
  const format = { ...DEFAULT_FORMAT, ...configured };
  const [paperWidth, paperHeight] = PAPER_SIZES[format.paper];
  const sides = [format.width ?? paperWidth, format.height ?? paperHeight];
  const [width, height] = format.landscape ? sides.reverse() : sides;
  const room = Math.min(width - format.left - format.right, height - format.top - format.bottom);
  if (room < format.fontSize + format.lineSpacing) {
    throw printFailure(PRINT_STATUS.noPdfFormat, `PDF format ${number} leaves no room for text`);
  }
  return { ...format, width, height };
}

export function withPdfExtension(path: string): string {
  return /\.pdf$/i.test(path) ? path : `${path}.pdf`;
}

/** Turns a print file into a PDF. */
export function writePdf(source: string, target: string, settings: PdfSettings): void {
  const paths = { source: resolve(source), target: resolve(target) };
  const request: PdfRequest = { ...settings, ...paths, author: userName(), created: +now() };
  try {
    const { cutLines } = runSideScript<PdfReply>("pdf", request);
    if (cutLines > 0) writeAudit(`${target}: ${cutLines} lines were cut at the right margin\n`);
  } catch (failure) {
    if (!(failure instanceof SideScriptFailure)) throw failure;
    writeAudit(`Error: ${target}: ${failure.message}\n`);
    const isOfForm = failure.message.startsWith("the form ");
    const status = isOfForm ? PRINT_STATUS.badForm : CONDITION.deviceError.exceptionStatus;
    throw printFailure(status, failure.message, CONDITION.deviceError);
  }
}
