import type { ProgramSettings } from "../../runtime/settings.js";
import * as problems from "../diagnostics/data-problems.js";
import type { Report } from "../diagnostics/diagnostic.js";
import type { Options } from "../options.js";
import type { QualifiedName } from "../syntax/ast/expressions.js";
import type { ProgramSyntax } from "../syntax/ast/program.js";
import { checkBlock } from "./check-statements.js";
import { Records } from "./data/records.js";
import { Files } from "./files/declarations.js";
import { checkDeclaratives } from "./files/declaratives.js";
import type { DataItem } from "./model/data.js";
import type { Program, ProgramCall } from "./model/program.js";
import { Procedures } from "./procedures.js";
import type { Scope, StatementScope } from "./scope.js";
import { declareScreens } from "./screens.js";
import { finishSentence } from "./sentences.js";
import { declareSpecialNames } from "./special-names.js";
import { Symbols } from "./symbols.js";

/** Resolves and checks a program. The result can be emitted only if nothing was an error. */
export function checkProgram(
  syntax: ProgramSyntax,
  name: string,
  options: Options,
  report: Report,
  container?: Scope,
): Program {
  const symbols = new Symbols(report, container?.symbols);
  const { classes, ...pictureSettings } = declareSpecialNames(
    syntax.environment.specialNames,
    symbols,
    report,
  );
  const settings = { ...(container?.settings ?? settingsOf(options)), ...pictureSettings };
  const scope: Scope = { symbols, options, settings, report };

  const records = new Records(scope);
  const fileEntries = new Files(syntax.environment, syntax.data.files, records, scope);
  records.declare(syntax.data.workingStorage, { section: "workingStorage" });
  records.declare(syntax.data.linkage, { section: "linkage" });
  records.finish();
  const files = fileEntries.finish();

  const screens = declareScreens(syntax.data.screens, scope);
  const using = checkParameters(syntax.procedure.using, scope);
  const procedures = new Procedures(syntax.procedure.sections, report);
  const declaratives = checkDeclaratives(procedures, files, scope);
  const calls: ProgramCall[] = [];
  for (const [paragraph, { sentences }] of procedures.paragraphs) {
    const inner: StatementScope = {
      ...scope,
      procedures,
      paragraph,
      calls,
      block: (statements) => checkBlock(statements, inner),
    };
    paragraph.body = sentences.flatMap((sentence) => finishSentence(inner.block(sentence)));
  }

  const { origin, comments, initial, common } = syntax;
  return {
    name,
    origin,
    comments,
    options: { ...settings, initial, common },
    classes,
    records: records.all,
    files,
    declaratives,
    screens,
    using,
    paragraphs: [...procedures.paragraphs.keys()],
    ranges: procedures.ranges,
    calls,
    contains: syntax.contains.map((it) => checkProgram(it, it.name.text, options, report, scope)),
  };
}

export function settingsOf(options: Options): ProgramSettings {
  const { dialect, strictAnsi, isoScreens } = options;
  const compLimit = options.compByBytes ? "bytes" : options.compByPicture ? "picture" : undefined;
  return { dialect, compLimit, strictAnsi, isoScreens };
}

function checkParameters(names: readonly QualifiedName[], { symbols, report }: Scope): DataItem[] {
  const parameters: DataItem[] = [];
  for (const name of names) {
    const item = symbols.resolve(name, ["item"], "a data item");
    if (!item) continue;
    const isRecord = item.section === "linkage" && !item.parent && !item.renames && !item.occurs;
    const isNew = parameters.every(
      (other) => (other.redefines ?? other) !== (item.redefines ?? item),
    );
    if (isRecord && isNew) parameters.push(item);
    else report(name.origin, problems.badParameter(name.text));
  }
  return parameters;
}
