// Finds a CSV file's separator and its header row, wherever that stands.
import { type Options, parse } from "csv-parse/sync";
import { CommandFailure } from "../../failure.js";
import { quoted } from "./cells.js";
import { type Headings, IGNORED } from "./headings.js";
import { MISSING_HINT } from "./record-builder.js";
import { LONGEST_ROW, type TextInput } from "./text-input.js";

export interface CsvForm {
  readonly delimiter: string;
  /** Whether people put spaces after the separators, which are then no part of the values. */
  readonly spaced: boolean;
  /** Where the header starts in the text, and its row's number. */
  readonly start: number;
  readonly row: number;
  readonly names: readonly string[];
  /** The lines above it that are not empty, as cells. */
  readonly above: readonly { readonly row: number; readonly cells: readonly string[] }[];
}

const DELIMITERS = [",", ";", "\t", "|"];
const MOST_TITLE_LINES = 50;
const MOST_NAMES_SHOWN = 8;
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*$/i;

export function parserOptions(delimiter: string, spaced: boolean): Options {
  return {
    delimiter,
    record_delimiter: ["\r\r\n", "\r\n", "\n", "\r"],
    relax_column_count: true,
    ltrim: spaced && delimiter !== "\t",
    max_record_size: LONGEST_ROW,
  };
}

function cellsOf(line: string, delimiter: string, spaced = true): string[] {
  try {
    return parse(line, parserOptions(delimiter, spaced))[0] ?? [];
  } catch {
    // A title can have a stray quote.
    return [line];
  }
}

/** The header is the line that names the most fields. */
export function findHeader(input: TextInput, headings: Headings, given?: string): CsvForm {
  const lines: { text: string; start: number }[] = [];
  for (const { 1: text, index } of input.head.matchAll(/([^\r\n]*)(?:\r{0,2}\n|\r|$)/g)) {
    if (lines.push({ text, start: index }) > MOST_TITLE_LINES) break;
  }
  const declared = SEPARATOR_LINE.exec(lines[0].text)?.[1];
  const chosen = given ?? declared;
  let best = { known: 0, at: 0, delimiter: "", names: [""] };
  for (const [at, { text }] of lines.entries()) {
    const present = DELIMITERS.filter((delimiter) => text.includes(delimiter));
    for (const delimiter of chosen ? [chosen] : present.length > 0 ? present : [","]) {
      const names = cellsOf(text, delimiter);
      const known = names.filter((name) => headings.placeOf(name) !== undefined).length;
      if (known > best.known) best = { known, at, delimiter, names };
    }
  }
  if (best.known === 0) {
    const fields = headings.layout.columns.filter(({ filler }) => !filler).map(({ name }) => name);
    const problem =
      input.head.trim() === "" ? "is empty" : "has no row that names the layout's fields";
    throw new CommandFailure(`${input.path} ${problem}. It needs a header row: ${listed(fields)}`);
  }
  const { at, delimiter, names } = best;
  const { text, start } = lines[at];
  const spaced =
    names.length > 1 &&
    cellsOf(text, delimiter, false)
      .slice(1)
      .every((it) => /^( |$)/.test(it)) &&
    text.includes(`${delimiter} `);
  // A spreadsheet does not show the line that names the separator.
  const hidden = declared ? 1 : 0;
  const above = lines
    .slice(hidden, at)
    .map((line, index) => ({ row: index + 1, cells: cellsOf(line.text, delimiter, spaced) }))
    .filter(({ cells }) => cells.some((cell) => cell.trim()));
  return { delimiter, spaced, start, row: at + 1 - hidden, names, above };
}

function listed(names: readonly string[]): string {
  const more = names.length - MOST_NAMES_SHOWN;
  return names.slice(0, MOST_NAMES_SHOWN).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** The place in a row for each column of the file. Undefined for one that has no heading. */
export function placeColumns(
  { names, row }: CsvForm,
  path: string,
  headings: Headings,
  allowsMissing: boolean,
): (number | undefined)[] {
  const problems: string[] = [];
  const taken = new Map<number, string>();
  const places = names.map((name) => {
    if (name.trim() === "") return headings.placeOf("");
    const place = headings.placeOf(name);
    if (place === undefined) problems.push(headings.explain(name));
    else if (place !== IGNORED && taken.has(place)) {
      problems.push(`${quoted(taken.get(place))} and ${quoted(name)} are the same field`);
    } else taken.set(place, name);
    return place;
  });
  const missing = headings.layout.parts.flatMap((part) =>
    part.kind === "column" && !part.filler && !taken.has(part.index) ? part.name : [],
  );
  if (missing.length > 0 && !allowsMissing) {
    problems.push(`there is no column for ${listed(missing)}. ${MISSING_HINT}`);
  }
  if (problems.length === 0) return places;
  const lines = problems.slice(0, MOST_NAMES_SHOWN).map((problem) => `\n  ${problem}`);
  throw new CommandFailure(
    `the header in row ${row} of ${path} does not fit the layout:${lines.join("")}`,
  );
}
