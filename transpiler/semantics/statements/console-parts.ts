import * as problems from "../../diagnostics/screen-problems.js";
import type { Expression } from "../../syntax/ast/expressions.js";
import type { Clause, ConsolePart, ConsolePhrases } from "../../syntax/ast/screens.js";
import type { Scope } from "../scope.js";

/** An operand of ACCEPT or DISPLAY, and the phrases that follow it. */
export interface Subject {
  readonly operand: Expression;
  readonly phrases: Clause<ConsolePhrases>[];
}

/** Gives each phrase to the operand before it. The first part is always an operand. */
export function subjectsOf(parts: readonly ConsolePart[], scope: Scope): Subject[] {
  const subjects: Subject[] = [];
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if ("kind" in part) {
      subjects.push({ operand: part, phrases: [] });
      continue;
    }
    const { phrases } = subjects[subjects.length - 1];
    if (part.sets.line !== "follows") {
      if (Object.keys(part.sets).length > 0) phrases.push(part);
      continue;
    }
    const line = countAt(parts[index + 1]);
    const before = parts[index - 1];
    const hasLine = phrases.some(({ sets }) => sets.line);
    const isNoPosition = !line || hasLine || namesText(line, scope);
    if ("sets" in before && before.sets.erase === "unsaid" && isNoPosition) {
      phrases[phrases.length - 1] = { ...before, sets: { erase: "line" } };
    } else if (line) {
      phrases.push({ ...part, sets: { line } });
      index++;
    } else {
      scope.report(part.origin, problems.missingLineNumber());
    }
  }
  return subjects;
}

function countAt(part: ConsolePart | undefined): Expression | undefined {
  if (!part || !("kind" in part)) return undefined;
  const isZero = part.kind === "figurative" && part.name === "zero";
  return isZero || part.kind === "number" || part.kind === "identifier" ? part : undefined;
}

function namesText(operand: Expression, { symbols }: Scope): boolean {
  if (operand.kind !== "identifier") return false;
  const [symbol] = symbols.candidates(operand.name);
  return symbol?.kind === "item" && symbol.category !== "numeric";
}

export type PhraseName = keyof ConsolePhrases;

export function hasOnly({ phrases }: Subject, allowed: readonly PhraseName[]): boolean {
  return phrases.every((phrase) => isAmong(phrase, allowed));
}

/** Reports the phrases for which `isWrong` holds. `format` names the kind of statement. */
export function refusePhrases(
  { phrases }: Subject,
  isWrong: (phrase: Clause<ConsolePhrases>) => boolean,
  format: string,
  { report }: Scope,
): void {
  for (const { word, origin } of phrases.filter(isWrong)) {
    report(origin, problems.misplacedPhrase(word === "NO" ? "this phrase" : word, format));
  }
}

export function isAmong({ sets }: Clause<ConsolePhrases>, names: readonly PhraseName[]): boolean {
  return names.some((name) => name in sets);
}
