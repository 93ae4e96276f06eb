import { DIALECTS } from "../../runtime/dialect.js";
import type { Report } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/source-problems.js";
import type { Options } from "../options.js";
import { detectFormat, type Detection } from "./detect-format.js";
import { Directive, type CopyDirective } from "./directive.js";
import type { Host } from "./host.js";
import { Budget, DEEPEST_COPY, SourceRefused } from "./limits.js";
import type { CopyStatement, Origin, SourceFile } from "./origin.js";
import { readText } from "./read-text.js";
import { commonIndent, type Layout } from "./reference-format.js";
import { ReplaceStatements } from "./replace-statements.js";
import { Replacer } from "./replacer.js";
import { scanFile } from "./scanner.js";
import { isWord, type TextWord, type WordSink } from "./text-word.js";

type Emit = (word: TextWord) => void;

interface OpenFile {
  readonly file: SourceFile;
  readonly layout: Layout;
}

/** Sends the words of a program to `output`, with COPY and REPLACE carried out. */
export function preprocess(
  file: SourceFile,
  options: Options,
  host: Host,
  report: Report,
  output: WordSink,
): void {
  new Preprocessor(options, host, report, output).run(file);
}

class Preprocessor {
  private readonly budget = new Budget();
  private readonly replaceStatements: ReplaceStatements;
  /** By the copying file and the name that it gives. */
  private readonly copybooks = new Map<string, OpenFile>();

  constructor(
    private readonly options: Options,
    private readonly host: Host,
    private readonly report: Report,
    output: WordSink,
  ) {
    this.replaceStatements = new ReplaceStatements(output, this.budget, report);
  }

  run(file: SourceFile): void {
    this.budget.spendFile(file, { file, line: 1, column: 1, length: 1 });
    this.expand(this.open(file), undefined, (word) => this.replaceStatements.push(word));
    this.replaceStatements.end();
  }

  private open(file: SourceFile, parent?: Layout, copiedBy?: CopyStatement): OpenFile {
    const { format: given, dialect } = this.options;
    const { format, doubt }: Detection = given
      ? { format: given }
      : detectFormat(file.lines, parent?.format);
    if (doubt) {
      const origin = { file, line: doubt.line, column: doubt.column, length: 1, copiedBy };
      if (doubt.problem.severity === "error") throw new SourceRefused(origin, doubt.problem);
      this.report(origin, doubt.problem);
    }
    const indent = Math.min(commonIndent(file.lines), parent?.indent ?? Infinity);
    const tabSkipsIndicator = DIALECTS[dialect].vocabulary === "vx";
    return { file, layout: { format, indent, tabSkipsIndicator } };
  }

  private expand(source: OpenFile, copiedBy: CopyStatement | undefined, emit: Emit): void {
    let directive: Directive | undefined;
    const route = (word: TextWord): void => {
      this.budget.spendWord(word);
      if (!directive) {
        if (isWord(word, "COPY") && !word.dormant) directive = new Directive(word, this.report);
        else emit(word);
      } else if (word.kind === "comment" && !directive.inPseudoText) {
        emit(word);
      } else if (directive.add(word)) {
        const copy = directive.parseCopy();
        if (copy) this.copy(copy, directive.verb.origin, source.layout, emit);
        directive = undefined;
      }
    };
    const debuggingLines = this.options.debuggingLines ?? false;
    scanFile({ ...source, copiedBy, debuggingLines, report: this.report, emit: route });
    directive?.reportUnfinished();
  }

  private copy(copy: CopyDirective, origin: Origin, parent: Layout, emit: Emit): void {
    const { replacements } = copy;
    const replaces =
      replacements.length > 0 || this.replaceStatements.isActive || !!origin.copiedBy?.replaces;
    const statement = { origin, replaces };
    const copybook = this.find(copy, statement, parent);
    if (!copybook) return;
    checkNesting(copybook.file, origin);
    this.budget.spendFile(copybook.file, origin);
    if (replacements.length === 0) return this.expand(copybook, statement, emit);
    const replacer = new Replacer(replacements, this.budget, emit);
    this.expand(copybook, statement, (word) => replacer.push(word));
    replacer.end();
  }

  private find(
    { name, library }: CopyDirective,
    statement: CopyStatement,
    parent: Layout,
  ): OpenFile | undefined {
    const { origin } = statement;
    const key = JSON.stringify([origin.file.path, name, library]);
    const known = this.copybooks.get(key);
    if (known) return known;
    const source = this.host.findCopybook(name, library, origin.file.path);
    if (!source) {
      this.report(origin, problems.copybookNotFound(name, library));
      return undefined;
    }
    const copybook = this.open(readText(source, statement), parent, statement);
    this.copybooks.set(key, copybook);
    return copybook;
  }
}

function checkNesting(copybook: SourceFile, statement: Origin): void {
  let depth = 0;
  for (let at: Origin | undefined = statement; at; at = at.copiedBy?.origin) {
    if (at.file.path === copybook.path) {
      throw new SourceRefused(statement, problems.copyCycle(copybook.path));
    }
    if (++depth > DEEPEST_COPY) {
      throw new SourceRefused(statement, problems.copyTooDeep(DEEPEST_COPY));
    }
  }
}
