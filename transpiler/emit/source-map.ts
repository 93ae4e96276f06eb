import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import type { Origin } from "../source/origin.js";

// Origins ride through ts-morph as marks at the ends of lines. Literals and comments cannot hold
// the mark: it is a private-use character, which both escape or drop.
const MARK = "\uE000";

export class OriginMarks {
  private readonly origins: Origin[] = [];

  constructor(private readonly embedsSources: boolean) {}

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
    if (this.embedsSources) {
      for (const { path, lines } of new Set(this.origins.map(({ file }) => file))) {
        setSourceContent(map, path, lines.join("\n"));
      }
    }
    const { version, sources, sourcesContent, names, mappings } = toEncodedMap(map);
    const contents = this.embedsSources ? { sourcesContent } : {};
    const sourceMap = JSON.stringify({ version, sources, ...contents, names, mappings });
    return { typescript: lines.join("\n"), sourceMap };
  }
}
