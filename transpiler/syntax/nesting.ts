import { DIALECTS } from "../../runtime/dialect.js";
import type { Problem, Report } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/syntax-problems.js";
import { databaseVerb } from "../diagnostics/vxcobol-problems.js";
import type { Identifier } from "./ast/expressions.js";
import type { Case, Phrase, StatementForm, StatementSyntax } from "./ast/statements.js";
import { DATABASE_VERBS, type Fragment, splitSentence } from "./fragments.js";
import type { ParseContext } from "./parse-context.js";
import { phrasesOf } from "./phrases.js";
import type { Token } from "./token.js";
import { hasRule, parseUnit } from "./unit-parser.js";

const DEEPEST_NESTING = 500;

export function parseSentence(context: ParseContext, tokens: readonly Token[]): StatementSyntax[] {
  return new Nester(context, splitSentence(tokens)).sentence();
}

/** Builds a sentence's tree: each phrase goes to the nearest open statement that can take it. */
class Nester {
  private position = 0;
  private depth = 0;
  private inlinePerforms = 0;

  constructor(
    private readonly context: ParseContext,
    private readonly fragments: readonly Fragment[],
  ) {}

  sentence(): StatementSyntax[] {
    let statements = this.statements();
    while (this.next()) {
      const { kind, tokens } = this.take();
      const [first] = tokens;
      const problem = kind === "stray" ? this.notAVerb(first) : problems.unmatched(wordsOf(tokens));
      this.context.report(first.origin, problem);
      statements = statements.concat(this.statements());
    }
    return statements;
  }

  private next(): Fragment | undefined {
    return this.fragments[this.position];
  }

  private take(): Fragment {
    const fragment = this.fragments[this.position++];
    this.context.cursor.keepComments(fragment.tokens);
    return fragment;
  }

  /** Takes a fragment that should be `words` long. */
  private takeBare(words = 1): void {
    const extra = this.take().tokens[words];
    if (extra) this.context.report(extra.origin, problems.notAVerb(extra));
  }

  private statements(): StatementSyntax[] {
    const statements: StatementSyntax[] = [];
    if (++this.depth > DEEPEST_NESTING && this.next()) {
      const { origin } = this.take().tokens[0];
      this.context.report(origin, problems.nestedTooDeeply("statements", DEEPEST_NESTING));
      this.position = this.fragments.length;
    }
    while (this.next()?.kind === "verb") statements.push(this.statement());
    this.depth--;
    return statements;
  }

  private statement(): StatementSyntax {
    const { tokens } = this.take();
    const { text: verb, origin } = tokens[0];
    const comments = this.context.cursor.takeComments();
    const head = this.parseHead(tokens);
    const phrases = this.phrases(verb, head);
    const form = this.withBody(head, tokens);
    const end = this.next();
    const ended = end?.kind === "end" && end.verb === verb;
    if (form.kind === "perform" && !form.range && !ended) {
      this.context.report(origin, problems.missingEndPerform());
    }
    // An END-PERFORM after PERFORM of a paragraph closes the in-line PERFORM around it, if any.
    const endsOuter = form.kind === "perform" && form.range && this.inlinePerforms > 0;
    if (ended && !endsOuter) this.takeBare();
    return { ...form, origin, comments, phrases };
  }

  private parseHead(tokens: readonly Token[]): StatementForm {
    const { report } = this.context;
    const rule = `${tokens[0].text}_statement`;
    if (!hasRule(rule)) report(tokens[0].origin, this.unsupportedVerb(tokens[0].text));
    // A misspelled verb joins the statement before it, which then fails somewhere further on.
    const blame: Report = (origin, problem) => {
      const verb = tokens.find(
        (token, index) => index > 0 && this.mayBeVerb(token, tokens[index - 1]),
      );
      report(verb?.origin ?? origin, verb ? problems.notAVerb(verb) : problem);
    };
    const form = hasRule(rule) ? parseUnit<StatementForm>(rule, tokens, blame) : undefined;
    return form ?? { kind: "broken", body: [] };
  }

  private isDatabaseVerb(word: string): boolean {
    return DIALECTS[this.context.options.dialect].vocabulary === "vx" && DATABASE_VERBS.has(word);
  }

  private unsupportedVerb(verb: string): Problem {
    return this.isDatabaseVerb(verb) ? databaseVerb(verb) : problems.unsupported(verb);
  }

  /** GET is a verb of DG/DBMS, although it is not reserved. */
  private notAVerb(token: Token): Problem {
    return this.isDatabaseVerb(token.text) ? databaseVerb(token.text) : problems.notAVerb(token);
  }

  private mayBeVerb({ type, text, origin }: Token, before: Token): boolean {
    if (type !== "word" || origin.line === before.origin.line) return false;
    if (this.context.declaredWords.has(text)) return false;
    return problems.isUnsupportedWord(text) || problems.verbHint(text) !== undefined;
  }

  private phrases(verb: string, form: StatementForm): Phrase[] {
    const allowed = phrasesOf(verb, form);
    const phrases: Phrase[] = [];
    for (let next = this.next(); next?.kind === "phrase"; next = this.next()) {
      const { phrase: kind, negated, words, tokens } = next;
      if (!allowed.includes(kind) || phrases.some((it) => it.negated === negated)) break;
      if (verb === "SEARCH" && negated) break;
      // After a standard ACCEPT, NOT ON EXCEPTION belongs to a CALL around it.
      const isStandardAccept = form.kind === "accept" && form.parts.length === 1;
      if (isStandardAccept && kind === "exception" && negated && phrases.length === 0) break;
      let operand: Identifier | undefined;
      if (verb === "ACCEPT" && tokens.length > words) {
        operand = parseUnit("identifier", this.take().tokens.slice(words), this.context.report);
      } else {
        this.takeBare(words);
      }
      phrases.push({ kind, negated, operand, origin: tokens[0].origin, body: this.statements() });
    }
    return phrases;
  }

  /** Adds the nested statements. After a syntax error they are still read, to stay in step. */
  private withBody(form: StatementForm, tokens: readonly Token[]): StatementForm {
    const broken = (...blocks: (readonly StatementSyntax[] | undefined)[]): StatementForm => ({
      kind: "broken",
      body: blocks.flatMap((block) => block ?? []),
    });
    switch (tokens[0].text) {
      case "IF": {
        if (form.kind === "if" && this.next()?.kind !== "verb") {
          this.context.report(tokens[0].origin, problems.emptyBranch());
        }
        const body = this.statements();
        const otherwise = this.next()?.kind === "else" ? this.alternative(1) : undefined;
        return form.kind === "if" ? { ...form, body, otherwise } : broken(body, otherwise);
      }
      case "EVALUATE": {
        const cases = this.cases<never>("evaluateWhen", tokens[0]);
        const otherwise = this.atWhenOther() ? this.alternative(2) : undefined;
        if (form.kind === "evaluate") return { ...form, cases, otherwise };
        return broken(...cases.map(({ body }) => body), otherwise);
      }
      case "SEARCH": {
        const cases = this.cases<never>("searchWhen", tokens[0]);
        if (form.kind === "search") return { ...form, cases };
        return broken(...cases.map(({ body }) => body));
      }
      case "PERFORM": {
        if (form.kind === "perform" ? form.range : tokens[1]?.type !== "keyword") return form;
        this.inlinePerforms++;
        const body = this.statements();
        this.inlinePerforms--;
        return form.kind === "perform" ? { ...form, body } : broken(body);
      }
      default:
        return form;
    }
  }

  private alternative(words: number): StatementSyntax[] {
    this.takeBare(words);
    return this.statements();
  }

  private atWhenOther(): boolean {
    const next = this.next();
    return next?.kind === "when" && next.tokens[1]?.text === "OTHER";
  }

  private cases<Test>(rule: string, verb: Token): Case<Test>[] {
    const { cursor, report } = this.context;
    const atWhen = (): boolean => this.next()?.kind === "when" && !this.atWhenOther();
    if (this.next()?.kind !== "when") report(verb.origin, problems.missingWhen(verb.text));
    const cases: Case<Test>[] = [];
    while (atWhen()) {
      const { origin } = this.fragments[this.position].tokens[0];
      const tests: Test[] = [];
      while (atWhen()) {
        const test = parseUnit<Test>(rule, this.take().tokens, report);
        if (test) tests.push(test);
      }
      const comments = cursor.takeComments();
      // WHENs directly before WHEN OTHER share its statements, so they change nothing.
      if (!this.atWhenOther()) cases.push({ tests, origin, comments, body: this.statements() });
    }
    return cases;
  }
}

function wordsOf(tokens: readonly Token[]): string {
  const words = tokens[0].text === "WHEN" ? tokens.slice(0, 1) : tokens.slice(0, 4);
  return words.map((token) => token.text).join(" ");
}
