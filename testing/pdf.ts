import { readFileSync } from "node:fs";
import { decodePDFRawStream, PDFDocument, type PDFRawStream } from "pdf-lib";

/** The size of each page of a PDF that the runtime made, and the pieces of text drawn on it. */
export async function readPdf(path: string) {
  const document = await PDFDocument.load(readFileSync(path));
  return document.getPages().map((page) => {
    const stream = page.node.Contents() as PDFRawStream;
    const content = Buffer.from(decodePDFRawStream(stream).decode()).toString();
    const texts = [...content.matchAll(/\[(.*)\] TJ/g)].map(([, pieces]) =>
      Buffer.from(pieces.match(/(?<=<)\w+/g)!.join(""), "hex").toString("latin1"),
    );
    return { size: [page.getWidth(), page.getHeight()], texts };
  });
}
