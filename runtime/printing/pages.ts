/** Characters that a printer struck without moving back. Rows and columns count from 0. */
export interface Run {
  readonly row: number;
  readonly column: number;
  readonly text: string;
  /** How many times the carriage had gone back on this line. */
  readonly pass: number;
}

export interface Sheet {
  readonly rows: number;
  /** Where a line wraps, if it does. */
  readonly columns: number;
}

const TAB_WIDTH = 8;
/** VXCOBOL's skip to channel 1, which is the top of a page. */
const TOP_CHANNEL = "\x12@";
// eslint-disable-next-line no-control-regex
const PIECES = /\x12[@-K]|[\b\t\n\f\r]|[ -~\xa0-\xff]+/g;

/**
 * Does with a print file what a line printer would. No page is blank only because a form feed
 * comes first, last, or just after a full page.
 */
export function* pagesOf(text: string, { rows, columns }: Sheet): Generator<Run[]> {
  let page: Run[] = [];
  let [row, column, pass] = [0, 0, 0];
  let [blankPages, isFirst] = [0, true];
  const finished: Run[][] = [];

  function turnPage(): void {
    if (page.length > 0) finished.push(page);
    else if (!isFirst) blankPages++;
    page = [];
    row = 0;
    isFirst = false;
  }

  function newLine(): void {
    if (row === rows) turnPage();
    [row, column, pass] = [row + 1, 0, 0];
  }

  function strike(characters: string): void {
    for (let rest = characters; rest !== "";) {
      if (column >= columns && rest.trim() === "") return;
      if (column >= columns) newLine();
      const part = rest.slice(0, columns - column);
      const indent = part.search(/[^ ]/);
      if (indent >= 0) {
        if (row === rows) turnPage();
        for (; blankPages > 0; blankPages--) finished.push([]);
        page.push({ row, column: column + indent, text: part.slice(indent).trimEnd(), pass });
      }
      column += part.length;
      rest = rest.slice(part.length);
    }
  }

  for (const [piece] of text.matchAll(PIECES)) {
    if (piece === "\f" || piece === TOP_CHANNEL) {
      turnPage();
      column = pass = 0;
    } else if (piece === "\n" || piece[0] === TOP_CHANNEL[0]) newLine();
    else if (piece === "\t") column += TAB_WIDTH - (column % TAB_WIDTH);
    else if (piece === "\b") column = Math.max(column - 1, 0);
    else if (piece === "\r") [column, pass] = [0, column > 0 ? pass + 1 : pass];
    else strike(piece);
    yield* finished.splice(0);
  }
  if (page.length > 0) yield page;
}

/** The pages from `first` to `last`, counting from 1, as form feeds divide them. */
export function pageRange(text: string, first: number, last = Infinity): string {
  return text
    .replace(/^\r?\f/, "")
    .split("\f")
    .slice(Math.max(first, 1) - 1, last)
    .join("\f");
}
