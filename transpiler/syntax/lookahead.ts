import type nearley from "nearley";
import type { Token } from "./token.js";

export type RulesByName = nearley.Grammar["byName"];

interface Terminal {
  readonly literal?: string;
  readonly type?: string;
  readonly test?: unknown;
}

/** Stands for a terminal that decides by a function, and so may match any token. */
const ANY = "%";

const keyOf = ({ literal, type, test }: Terminal): string =>
  test ? ANY : type ? `%${type}` : (literal ?? ANY);

/**
 * Earley's method predicts every rule that could come next, and most of them fail at their first
 * token. Given that token, this leaves those rules out, which makes parsing about twice as fast.
 */
export class Lookahead {
  private readonly literals = new Set<string>();
  private readonly mayBeEmpty = new Set<string>();
  private readonly firsts = new Map<string, ReadonlySet<string>>();
  private readonly choices = new Map<string, RulesByName>();

  constructor(private readonly all: RulesByName) {
    const rules = Object.values(all).flat();
    for (const { symbols } of rules) {
      for (const symbol of symbols) if (symbol.literal) this.literals.add(symbol.literal);
    }
    for (let known = -1; known < this.mayBeEmpty.size;) {
      known = this.mayBeEmpty.size;
      for (const rule of rules) if (this.isEmptiable(rule)) this.mayBeEmpty.add(rule.name);
    }
  }

  /** The rules worth predicting before a token, or at the end. */
  rulesBefore(token: Token | undefined): RulesByName {
    const literal = token && this.literals.has(token.text) ? token.text : undefined;
    const key = token ? (literal === undefined ? token.type : `${token.type} ${literal}`) : "";
    let rules = this.choices.get(key);
    if (!rules) {
      const matches = token ? [ANY, `%${token.type}`, literal ?? ANY] : [];
      this.choices.set(key, (rules = this.choose(matches)));
    }
    return rules;
  }

  /** Each name's rules are chosen when they are first asked for. */
  private choose(matches: readonly string[]): RulesByName {
    const canStart = (symbol: string | Terminal): boolean =>
      typeof symbol === "string"
        ? matches.some((match) => this.firstsOf(symbol).has(match))
        : matches.includes(keyOf(symbol));
    const chosen: RulesByName = Object.create(
      new Proxy(this.all, {
        get: (all, name: string) => {
          const value = (all[name] ?? []).filter(
            (rule) => this.isEmptiable(rule) || this.openingOf(rule).some(canStart),
          );
          Object.defineProperty(chosen, name, { value });
          return value;
        },
      }),
    );
    return chosen;
  }

  private isEmptiable({ symbols }: nearley.Rule): boolean {
    return symbols.every((symbol) => this.mayBeEmpty.has(symbol));
  }

  /** The symbols of a rule that can take its first token. */
  private openingOf({ symbols }: nearley.Rule): (string | Terminal)[] {
    const last = symbols.findIndex((symbol) => !this.mayBeEmpty.has(symbol));
    return last < 0 ? symbols : symbols.slice(0, last + 1);
  }

  /** The terminals with which a name can begin. */
  private firstsOf(start: string): ReadonlySet<string> {
    const known = this.firsts.get(start);
    if (known) return known;
    const firsts = new Set<string>();
    const names = new Set([start]);
    for (const name of names) {
      for (const symbol of (this.all[name] ?? []).flatMap((rule) => this.openingOf(rule))) {
        if (typeof symbol === "string") names.add(symbol);
        else firsts.add(keyOf(symbol));
      }
    }
    this.firsts.set(start, firsts);
    return firsts;
  }
}
