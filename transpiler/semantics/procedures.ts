import * as problems from "../diagnostics/data-problems.js";
import type { Report } from "../diagnostics/diagnostic.js";
import { didYouMean } from "../diagnostics/spelling.js";
import type { QualifiedName } from "../syntax/ast/expressions.js";
import type { ParagraphSyntax, SectionSyntax } from "../syntax/ast/program.js";
import type { RangeSyntax } from "../syntax/ast/statements.js";
import type { Paragraph, Range, Section } from "./model/program.js";

const MOST_HINTS = 50;

/** A program's sections and paragraphs, and the ranges made of them. */
export class Procedures {
  /** In source order. */
  readonly paragraphs = new Map<Paragraph, ParagraphSyntax>();
  readonly sections = new Map<SectionSyntax, Section>();
  private readonly byName = new Map<string, (Paragraph | Section)[]>();
  private readonly rangesByKey = new Map<string, Range>();
  private hints = 0;

  constructor(
    sections: readonly SectionSyntax[],
    private readonly report: Report,
  ) {
    for (const syntax of sections) {
      const { origin, comments, segment, declarative } = syntax;
      const name = syntax.name?.text ?? "";
      const section: Section = { name, origin, comments, segment, declarative, paragraphs: [] };
      this.sections.set(syntax, section);
      this.declare(section);
      const placeholder: ParagraphSyntax = { origin, comments: [], sentences: [] };
      for (const paragraph of syntax.paragraphs.length > 0 ? syntax.paragraphs : [placeholder]) {
        this.addParagraph(paragraph, section);
      }
    }
  }

  get ranges(): Range[] {
    return [...this.rangesByKey.values()];
  }

  private addParagraph(syntax: ParagraphSyntax, section: Section): void {
    const paragraph: Paragraph = {
      name: syntax.name?.text ?? "",
      origin: syntax.origin,
      comments: syntax.comments,
      section,
      position: this.paragraphs.size,
      body: [],
      jumps: new Set(),
      performs: new Set(),
      altered: false,
      leavesProgram: false,
      acceptsExceptionStatus: false,
    };
    section.paragraphs.push(paragraph);
    this.paragraphs.set(paragraph, syntax);
    this.declare(paragraph);
  }

  private declare(procedure: Paragraph | Section): void {
    const others = this.byName.get(procedure.name);
    if (others) others.push(procedure);
    else if (procedure.name) this.byName.set(procedure.name, [procedure]);
  }

  /** A paragraph of the same section needs no qualifier. */
  private resolve(name: QualifiedName, from: Paragraph): Paragraph | Section | undefined {
    const named = this.byName.get(name.text) ?? [];
    const [qualifier] = name.qualifiers;
    const local = named.filter(
      (procedure) =>
        "section" in procedure &&
        (qualifier
          ? procedure.section.name === qualifier.text
          : procedure.section === from.section),
    );
    const found = qualifier || local.length > 0 ? local : named;
    if (found.length === 1) return found[0];
    if (found.length > 1) {
      const section = "section" in found[0] && found !== local ? found[0].section.name : undefined;
      this.report(name.origin, problems.ambiguousName(name.text, section));
    } else if (named.length > 0) {
      this.report(name.origin, problems.wrongQualifier(name.text, qualifier.text));
    } else {
      const hint =
        ++this.hints > MOST_HINTS ? undefined : didYouMean(name.text, this.byName.keys());
      this.report(name.origin, problems.undefinedName(`the paragraph ${name.text}`, hint));
    }
    return undefined;
  }

  /** Where a GO TO arrives. */
  entry(name: QualifiedName, from: Paragraph): Paragraph | undefined {
    const procedure = this.resolve(name, from);
    return procedure && paragraphsOf(procedure)[0];
  }

  /** Resolves a range, and notes that `from` performs it. */
  range({ first, last }: RangeSyntax, from: Paragraph): Range | undefined {
    const start = this.resolve(first, from);
    const end = last ? this.resolve(last, from) : start;
    if (!start || !end) return undefined;
    const range = this.rangeOf(start, end);
    from.performs.add(range);
    return range;
  }

  rangeOf(start: Paragraph | Section, end: Paragraph | Section = start): Range {
    const [first] = paragraphsOf(start);
    const last = paragraphsOf(end)[paragraphsOf(end).length - 1];
    const section = start === end && "paragraphs" in start ? start : undefined;
    const key = `${first.position}-${last.position}-${section !== undefined}`;
    const range = this.rangesByKey.get(key) ?? { first, last, section };
    this.rangesByKey.set(key, range);
    return range;
  }
}

function paragraphsOf(procedure: Paragraph | Section): readonly Paragraph[] {
  return "paragraphs" in procedure ? procedure.paragraphs : [procedure];
}
