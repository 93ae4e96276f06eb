import { addSegment, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import type { Origin } from "../source/origin.js";

// Origins ride through ts-morph as marks at the ends of lines. Literals and comments cannot hold
// the mark: it is a private-use character, which both escape or drop.
const MARK = "\uE000";

export class OriginMarks {
  private readonly origins: Origin[] = [];

  mark(text: string, origin: Origin | undefined): string {
    return origin && text ? `${text}${MARK}${this.origins.push(origin) - 1}` : text;
  }

  /** Takes the marks out, and makes the source map that they describe. */
  resolve(marked: string): { readonly typescript: string; readonly sourceMap: string } {
    const map = new GenMapping();
    const lines = marked.split("\n").map((line, index) => {
      const [text, mark] = line.split(MARK);
      if (mark !== undefined) {
        const { file, line: sourceLine, column } = this.origins[Number(mark)];
        addSegment(map, index, 0, file.path, sourceLine - 1, column - 1);
      }
      return text.trimEnd();
    });
    const { version, sources, names, mappings } = toEncodedMap(map);
    return {
      typescript: lines.join("\n"),
      sourceMap: JSON.stringify({ version, sources, names, mappings }),
    };
  }
}
