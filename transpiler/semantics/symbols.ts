import * as problems from "../diagnostics/data-problems.js";
import type { Report } from "../diagnostics/diagnostic.js";
import { nameHint } from "../diagnostics/name-hints.js";
import { didYouMean } from "../diagnostics/spelling.js";
import { unsupportedWord, verbHint } from "../diagnostics/syntax-problems.js";
import type { Name, QualifiedName } from "../syntax/ast/expressions.js";
import type { ConditionName, DataItem, Named } from "./model/data.js";
import type { DataFile, FileKey } from "./model/files.js";
import type { ScreenItem } from "./model/screens.js";
import type { SpecialSymbol } from "./model/special-names.js";

export type ProgramSymbol =
  ScreenItem | DataItem | ConditionName | DataFile | FileKey | SpecialSymbol;
export type SymbolOf<Kind extends ProgramSymbol["kind"]> = Extract<ProgramSymbol, { kind: Kind }>;

/** Spelling hints cost a pass over all names, so a flood of mistakes goes without. */
const MOST_HINTS = 50;

/** The names that one program sees, apart from its paragraphs and sections. */
export class Symbols {
  private readonly byName = new Map<string, ProgramSymbol[]>();
  private hints = 0;

  constructor(
    private readonly report: Report,
    private readonly container?: Symbols,
  ) {}

  declare(symbol: ProgramSymbol): void {
    if (symbol.name === "") return;
    const others = this.byName.get(symbol.name);
    if (others) others.push(symbol);
    else this.byName.set(symbol.name, [symbol]);
  }

  /** Every symbol that the name could mean, without reporting anything. */
  candidates(name: Name | QualifiedName, onlyGlobal = false): ProgramSymbol[] {
    const qualifiers = "qualifiers" in name ? name.qualifiers : [];
    const own = (this.byName.get(name.text) ?? []).filter(
      (symbol) => (!onlyGlobal || symbol.global) && liesWithin(symbol, qualifiers),
    );
    return own.length > 0 ? own : (this.container?.candidates(name, true) ?? []);
  }

  /** `expected` says what the name should be, such as "a file". Undefined after a report. */
  resolve<Kind extends ProgramSymbol["kind"]>(
    name: Name | QualifiedName,
    kinds: readonly Kind[],
    expected: string,
  ): SymbolOf<Kind> | undefined {
    const candidates = this.candidates(name);
    const suitable = candidates.filter((symbol): symbol is SymbolOf<Kind> =>
      kinds.includes(symbol.kind as Kind),
    );
    if (suitable.length === 1) return suitable[0];
    if (suitable.length > 1) {
      this.report(name.origin, problems.ambiguousName(name.text, namedQualifier(suitable[0])));
    } else if (candidates.length > 0) {
      this.report(name.origin, problems.wrongKindOfName(name.text, expected));
    } else if ("qualifiers" in name && this.byName.has(name.text)) {
      const qualifiers = name.qualifiers.map(({ text }) => text).join(" OF ");
      this.report(name.origin, problems.wrongQualifier(name.text, qualifiers));
    } else {
      const problem = problems.undefinedName(name.text, this.hint(name.text));
      this.report(name.origin, unsupportedWord(name) ?? problem);
    }
    return undefined;
  }

  private hint(name: string): string | undefined {
    if (++this.hints > MOST_HINTS) return undefined;
    const known = nameHint(name, (other) => this.byName.has(other));
    return didYouMean(name, this.byName.keys()) ?? known ?? verbHint(name);
  }
}

function liesWithin(symbol: Named, qualifiers: readonly Name[]): boolean {
  let matched = 0;
  for (
    let outer = symbol.qualifier;
    outer && matched < qualifiers.length;
    outer = outer.qualifier
  ) {
    if (outer.name === qualifiers[matched].text) matched++;
  }
  return matched === qualifiers.length;
}

function namedQualifier({ qualifier }: Named): string | undefined {
  return qualifier && (qualifier.name || namedQualifier(qualifier));
}
