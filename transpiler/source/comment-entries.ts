import type { Line } from "./reference-format.js";

const ENTRY_HEADER =
  /(?<=^|\.)\s{0,80}(AUTHOR|INSTALLATION|DATE-WRITTEN|DATE-COMPILED|SECURITY|REMARKS)(?![\w-])/i;
const IDENTIFICATION = /^\s*(?:ID(?:ENTIFICATION)?\s+DIVISION|PROGRAM-ID)(?![\w-])/i;
const LATER_DIVISION = /(?<![\w-])(?:ENVIRONMENT|DATA|PROCEDURE)\s+DIVISION/i;
const DIRECTIVE = /^\s*(?:COPY|REPLACE)\s/i;

/** Follows a file line by line to find AUTHOR and its kin, whose text is not COBOL. */
export class CommentEntries {
  /** A copybook does not say in which division it starts. */
  private division: "unknown" | "identification" | "later" = "unknown";
  private header: Line | undefined;

  /** Where in a line of code a comment entry starts or goes on, if it does. */
  find(line: Line, afterTab: boolean): number | undefined {
    if (this.header && !this.endsEntry(line, this.header, afterTab)) return 0;
    this.header = undefined;
    if (IDENTIFICATION.test(line.text)) this.division = "identification";
    if (this.division === "later") return undefined;

    const found = ENTRY_HEADER.exec(line.text);
    const code = found ? line.text.slice(0, found.index) : line.text;
    if (LATER_DIVISION.test(code)) this.division = "later";
    if (!found || this.division === "later" || code.includes("*>")) return undefined;
    if (this.division === "unknown") {
      // REMARKS is not reserved, so in a copybook it is more likely a name.
      if (code !== "" || !line.inAreaA || found[1].toUpperCase() === "REMARKS") return undefined;
    }
    this.header = line;
    return found.index;
  }

  get isOpen(): boolean {
    return this.header !== undefined;
  }

  private endsEntry(line: Line, header: Line, afterTab: boolean): boolean {
    if (line.inAreaA && !afterTab) return true;
    // Tabs, or a header that is itself out of place, leave only the words to go by.
    if (header.inAreaA && !line.inAreaA) return false;
    return [IDENTIFICATION, LATER_DIVISION, DIRECTIVE].some((start) => start.test(line.text));
  }
}
