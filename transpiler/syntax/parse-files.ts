import * as problems from "../diagnostics/syntax-problems.js";
import type { Name } from "./ast/expressions.js";
import type {
  FileClauses,
  FileDescription,
  KeyClause,
  SelectClauses,
  SelectEntry,
} from "./ast/files.js";
import { type ParseContext, reportMissingPeriod } from "./parse-context.js";
import type { Token } from "./token.js";
import { parseUnit } from "./unit-parser.js";

interface ParsedEntry<Clause> {
  readonly name: Name;
  readonly optional?: boolean;
  readonly clauses: readonly Clause[];
}

/** The entries of FILE-CONTROL. Each runs from one SELECT to the next, whatever its periods. */
export function parseFileControl(context: ParseContext, tokens: readonly Token[]): SelectEntry[] {
  const units: Token[][] = [];
  tokens.forEach((token, index) => {
    if (index === 0 || token.text === "SELECT") {
      if (index > 0 && tokens[index - 1].type !== "period") reportMissingPeriod(context, token);
      units.push([]);
    }
    units[units.length - 1].push(token);
  });
  return units.flatMap((unit) => parseSelect(context, unit) ?? []);
}

function parseSelect(context: ParseContext, unit: readonly Token[]): SelectEntry | undefined {
  type Clause = SelectClauses & { readonly alternateKey?: KeyClause };
  const comments = unit.flatMap((token) => token.comments ?? []);
  const words = unit.filter((token) => token.type !== "period");
  if (words.length === 0) return undefined;
  const parsed = parseUnit<ParsedEntry<Clause>>("selectEntry", words, context.report);
  if (!parsed) {
    const name = firstName(words);
    return name && { name, comments, alternateKeys: [], broken: true };
  }
  const { clauses, ...entry } = parsed;
  const alternateKeys = clauses.flatMap(({ alternateKey: key }) =>
    key ? [key, ...(key.others ?? [])] : [],
  );
  const others = clauses.filter(({ alternateKey }) => !alternateKey);
  return { ...entry, ...mergeClauses(others, entry.name, context), alternateKeys, comments };
}

/** An FD or SD entry, without the records that follow it. */
export function parseFileEntry(
  context: ParseContext,
  atNextEntry: () => boolean,
): Omit<FileDescription, "entries"> | undefined {
  const { cursor, report } = context;
  const tokens = cursor.takeSentence(() => {
    const token = cursor.peek();
    const stops = token !== undefined && atNextEntry();
    if (stops) reportMissingPeriod(context, token);
    return stops;
  });
  const comments = cursor.takeComments(tokens);
  const sort = tokens[0].text === "SD";
  const parsed = parseUnit<ParsedEntry<FileClauses>>("fileEntry", tokens, report);
  const name = parsed?.name ?? firstName(tokens);
  const clauses = parsed && mergeClauses(parsed.clauses, parsed.name, context);
  return name && { name, comments, sort, broken: !parsed, ...clauses };
}

function firstName(tokens: readonly Token[]): Name | undefined {
  const word = tokens.slice(0, 3).find((token) => token.type === "word");
  return word && { text: word.text, origin: word.origin };
}

function mergeClauses<Clause extends object>(
  clauses: readonly Clause[],
  file: Name,
  { report }: ParseContext,
): Partial<Clause> {
  const merged: Partial<Clause> = {};
  for (const clause of clauses) {
    const [name] = Object.keys(clause);
    if (name !== undefined && name in merged) {
      report(file.origin, problems.repeatedClause(name.replace(/[A-Z]/g, " $&").toUpperCase()));
    }
    Object.assign(merged, clause);
  }
  return merged;
}
