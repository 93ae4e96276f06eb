// Background forms. pdf-lib reads the form, and its objects are copied into pdfkit's document.
import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import {
  PDFArray,
  PDFBool,
  type PDFContext,
  PDFDict,
  PDFDocument,
  PDFHexString,
  PDFName,
  PDFNumber,
  type PDFObject,
  PDFRef,
  PDFStream,
  PDFString,
} from "pdf-lib";
import type { Background } from "../environment/configuration-types.js";
import type { PdfRequest } from "./pdf.js";

export interface Form {
  /** Puts the right page of the form on the current page. Both numbers count from 0. */
  draw(page: number, part: number): void;
}

export async function readForm(
  document: PDFKit.PDFDocument,
  background: Background,
  format: PdfRequest["format"],
): Promise<Form> {
  const { file, pages: order = "cycle" } = background;
  const { context, pages } = await embedPages(file).catch((error: Error) => {
    throw new Error(`the form ${file} cannot be read: ${error.message}`);
  });
  if (order === "parts" && pages.length !== format.parts) {
    throw new Error(`the form ${file} has ${pages.length} pages for ${format.parts} parts`);
  }
  const copier = new Copier(context, document);
  return {
    draw(page, part): void {
      const last = pages.length - 1;
      const choices = { cycle: page % pages.length, parts: part, once: page };
      const index = order === "repeatLast" ? Math.min(page, last) : choices[order];
      if (index > last) return;
      const { ref, width, height } = pages[index];
      const { scale, x, y } = placeOf(width, height, background, format);
      (document.page.xobjects as Record<string, unknown>)[`Form${index}`] = copier.copy(ref);
      // pdfkit measures down from the top, and the form up from the bottom.
      document.save().transform(scale, 0, 0, -scale, x, y + height * scale);
      document.addContent(`/Form${index} Do`).restore();
    },
  };
}

interface FormPage {
  readonly ref: PDFRef;
  readonly width: number;
  readonly height: number;
}

async function embedPages(file: string): Promise<{ context: PDFContext; pages: FormPage[] }> {
  const form = await PDFDocument.load(readFileSync(file));
  const holder = await PDFDocument.create();
  const pages = await holder.embedPages(form.getPages());
  if (pages.length === 0) throw new Error("it has no pages");
  await holder.flush();
  return { context: holder.context, pages };
}

function placeOf(
  width: number,
  height: number,
  { scale: scales = false, center = true, fitMargins = false }: Background,
  format: PdfRequest["format"],
): { scale: number; x: number; y: number } {
  const { left, top, right, bottom } = fitMargins
    ? format
    : { left: 0, top: 0, right: 0, bottom: 0 };
  const [roomWidth, roomHeight] = [format.width - left - right, format.height - top - bottom];
  const scale = scales ? Math.min(roomWidth / width, roomHeight / height) : 1;
  const share = center ? 0.5 : 0;
  const x = left + (roomWidth - width * scale) * share;
  return { scale, x, y: top + (roomHeight - height * scale) * share };
}

class Copier {
  private readonly copies = new Map<PDFRef, unknown>();

  constructor(
    private readonly context: PDFContext,
    private readonly document: PDFKit.PDFDocument,
  ) {}

  /** To pdfkit a string is a name, and a String object is text. */
  copy(object: PDFObject | undefined): unknown {
    if (object instanceof PDFRef) return this.copies.get(object) ?? this.copyIndirect(object);
    if (object instanceof PDFDict) return this.fill({}, object);
    if (object instanceof PDFArray) return this.copyArray(object.asArray());
    if (object instanceof PDFName) return object.decodeText();
    if (object instanceof PDFNumber) return object.asNumber();
    if (object instanceof PDFBool) return object.asBoolean();
    return isText(object) ? Object(Buffer.from(object.asBytes()).toString("latin1")) : null;
  }

  private copyArray(items: PDFObject[]): unknown[] {
    // A palette is binary, which pdfkit keeps whole and encrypts only in a stream.
    const isPalette = items[0] === PDFName.of("Indexed");
    return items.map((item) => {
      if (!isPalette || !isText(item)) return this.copy(item);
      const stream = this.document.ref({});
      stream.end(Buffer.from(item.asBytes()));
      return stream;
    });
  }

  private copyIndirect(ref: PDFRef): unknown {
    const object = this.context.lookup(ref);
    const dictionary = object instanceof PDFStream ? object.dict : object;
    if (!(dictionary instanceof PDFDict)) return this.copy(object);
    // pdfkit compresses a stream unless it starts out with a filter.
    const members = dictionary.has(PDFName.of("Filter")) ? { Filter: true } : {};
    const copy = this.document.ref(members);
    this.copies.set(ref, copy);
    this.fill(members, dictionary);
    copy.end(object instanceof PDFStream ? Buffer.from(object.getContents()) : undefined);
    return copy;
  }

  private fill(members: Record<string, unknown>, dictionary: PDFDict): object {
    for (const [key, value] of dictionary.entries()) {
      if (key !== PDFName.Length) members[key.decodeText()] = this.copy(value);
    }
    return members;
  }
}

function isText(object: unknown): object is PDFString | PDFHexString {
  return object instanceof PDFString || object instanceof PDFHexString;
}
