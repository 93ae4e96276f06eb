import * as problems from "../../diagnostics/file-problems.js";
import { unsupported } from "../../diagnostics/syntax-problems.js";
import type { Expression, Name } from "../../syntax/ast/expressions.js";
import type { FileStatementSyntax } from "../../syntax/ast/files.js";
import type { SyntaxOf } from "../../syntax/ast/statements.js";
import { checkKeyName } from "../files/keys.js";
import { resolveFile, resolveRecord } from "../files/operands.js";
import type { Advancing, DataFile, FileCondition, FileOperation } from "../model/files.js";
import type { StatementModel } from "../model/statements.js";
import { integer, referenceTo, type Value } from "../model/values.js";
import { checkInteger, checkNumber, checkReference, checkValue } from "../operands.js";
import type { StatementScope } from "../scope.js";
import { checkHandlers } from "./handlers.js";
import { moveTo } from "./move.js";

type FileSyntax = SyntaxOf<FileStatementSyntax["kind"]>;

const PHRASE_NAMES: Readonly<Record<string, string>> = {
  atEnd: "AT END",
  invalidKey: "INVALID KEY",
  endOfPage: "END-OF-PAGE",
};

const PHRASE_NEEDS: Readonly<Record<string, string>> = {
  atEnd: "a READ of the next or previous record",
  invalidKey: "a statement that goes by a key",
  endOfPage: "a file with LINAGE",
};

const DELETE_FILE_HINT = "To remove the whole file, write DELETE FILE.";

/** The names by which standard COBOL programs ask for a new page, and for no advance. */
const PAGE_DEVICES = /^@?(C01|FORMFEED|TOP|TOP-OF-PAGE)$/i;
const NO_ADVANCE_DEVICE = "CSP";

/** The checks of one statement on one file. */
class FileCheck {
  constructor(
    readonly file: DataFile,
    private readonly syntax: FileSyntax,
    private readonly scope: StatementScope,
  ) {}

  get isKeyed(): boolean {
    return this.file.organization !== "sequential";
  }

  require(holds: unknown, subject: string, needs: string, hint?: string): void {
    if (holds || this.file.broken) return;
    this.scope.report(this.syntax.origin, problems.needsFile(subject, needs, hint));
  }

  /** ASSIGN TO INPUT or OUTPUT limits what a file is used for. */
  requireUse(verb: string, use: string): void {
    const { medium } = this.file;
    const isLimited = medium === "input" || medium === "output";
    this.require(
      !isLimited || medium === use,
      verb,
      `a file not assigned to ${medium.toUpperCase()}`,
    );
  }

  /** `condition` is the one that the statement can have phrases for. */
  statement(operation: FileOperation, condition?: FileCondition, hint?: string): StatementModel {
    const { file, syntax, scope } = this;
    for (const { kind } of syntax.phrases) {
      this.require(kind === condition, PHRASE_NAMES[kind], PHRASE_NEEDS[kind], hint);
    }
    const handlers = checkHandlers(syntax, scope);
    const isCovered = handlers?.onFailure || file.status || file.hasDeclarative || file.broken;
    const changesRecordRead =
      file.access === "sequential" && /^(delete|rewrite)/.test(operation.verb);
    const canArise = condition && condition !== "endOfPage" && !changesRecordRead;
    if (canArise && !isCovered && !scope.options.noErrorPhraseRequired) {
      scope.report(syntax.origin, problems.unhandledCondition(file.name, PHRASE_NAMES[condition]));
    }
    return { kind: "file", file, operation, condition, handlers };
  }
}

export function checkFileStatement(syntax: FileSyntax, scope: StatementScope): StatementModel[] {
  const on = (name: Name, check: (checks: FileCheck) => StatementModel): StatementModel[] => {
    const file = resolveFile(name, scope);
    if (!file) checkHandlers(syntax, scope);
    return file ? [check(new FileCheck(file, syntax, scope))] : [];
  };
  switch (syntax.kind) {
    case "open":
      return syntax.files.flatMap(({ file, mode }) =>
        on(file, (checks) => {
          checks.requireUse(`OPEN ${mode.toUpperCase()}`, mode === "extend" ? "output" : mode);
          return checks.statement({ verb: "open", mode, exclusive: syntax.exclusive });
        }),
      );
    case "close":
      return syntax.files.flatMap(({ file, lock }) =>
        on(file, (checks) => checks.statement({ verb: "close", lock })),
      );
    case "deleteFile":
      return syntax.files.flatMap((file) =>
        on(file, (checks) => checks.statement({ verb: "deleteFile" })),
      );
    case "unlock":
      return on(syntax.file, (checks) => checks.statement({ verb: "unlock" }));
    case "delete":
      return on(syntax.file, (checks) => {
        checks.require(checks.isKeyed, "DELETE", "an indexed or relative file", DELETE_FILE_HINT);
        return checks.statement({ verb: "delete", deletion: syntax.deletion }, "invalidKey");
      });
    case "undelete":
      return on(syntax.file, (checks) => {
        checks.require(checks.file.access !== "sequential", "UNDELETE", "random or dynamic access");
        return checks.statement({ verb: "undelete" }, "invalidKey");
      });
    case "read":
      return on(syntax.file, (checks) => checkRead(syntax, checks, scope));
    case "start":
      return on(syntax.file, (checks) => checkStart(syntax, checks, scope));
    case "startAt":
      return on(syntax.file, (checks) => checkStartAt(syntax, checks, scope));
    case "write":
    case "rewrite":
      return checkOutput(syntax, scope);
  }
}

function checkRead(
  syntax: SyntaxOf<"read">,
  checks: FileCheck,
  scope: StatementScope,
): StatementModel {
  const { file, isKeyed } = checks;
  const { direction, lock } = syntax;
  const inOrder = direction !== undefined || file.access === "sequential";
  checks.requireUse("READ", "input");
  checks.require(
    isKeyed || direction !== "previous",
    "READ PREVIOUS",
    "an indexed or relative file",
  );
  checks.require(isKeyed || !lock, "LOCK", "an indexed or relative file");
  checks.require(
    !direction || file.access !== "random",
    "READ NEXT or PREVIOUS",
    "sequential or dynamic access",
  );
  const takesKey = file.organization === "indexed" && !inOrder;
  checks.require(takesKey || !syntax.key, "KEY", "a random READ of an indexed file");
  checks.require(!isKeyed || !syntax.timeOut, "TIME-OUT", "a sequential file");
  const timeOut = syntax.timeOut && checkNumber(syntax.timeOut, scope);
  const key = syntax.key && takesKey ? checkKeyName(syntax.key, file, false, scope) : undefined;
  const into = syntax.into && checkReference(syntax.into, scope);
  const verb =
    !isKeyed || !inOrder ? "read" : direction === "previous" ? "readPrevious" : "readNext";
  const hint = file.access === "dynamic" && !inOrder ? "Did you mean READ NEXT?" : undefined;
  return checks.statement(
    { verb, into, key, lock, timeOut },
    inOrder ? "atEnd" : "invalidKey",
    hint,
  );
}

function checkStart(
  syntax: SyntaxOf<"start">,
  checks: FileCheck,
  scope: StatementScope,
): StatementModel {
  const { file } = checks;
  checks.require(checks.isKeyed, "START by key", "an indexed or relative file");
  checks.require(file.access !== "random", "START", "sequential or dynamic access");
  checks.require(syntax.relation !== "<>", "START", "a relation other than NOT EQUAL");
  const relation = syntax.relation === "<>" ? "=" : syntax.relation;
  if (file.organization === "relative") {
    const named = syntax.key && scope.symbols.resolve(syntax.key, ["item"], "a data item");
    const needsKey = relation !== "first" && relation !== "last";
    const isRight = named ? named === file.relativeKey?.item : file.relativeKey || !needsKey;
    checks.require(isRight, "START of a relative file", "the item of its RELATIVE KEY clause");
  }
  const isIndexed = file.organization === "indexed";
  const key = syntax.key && isIndexed ? checkKeyName(syntax.key, file, true, scope) : undefined;
  return checks.statement({ verb: "start", relation, key }, "invalidKey");
}

function checkStartAt(
  syntax: SyntaxOf<"startAt">,
  checks: FileCheck,
  scope: StatementScope,
): StatementModel {
  checks.require(!checks.isKeyed, "START at a place", "a sequential file");
  checks.require(!syntax.record || !checks.file.sizes.varying, "START RECORD", "fixed records");
  const [record, character] = [syntax.record, syntax.character].map(
    (count) => count && checkInteger(count, scope),
  );
  return checks.statement({ verb: "start", place: syntax.atEnd ? "end" : { record, character } });
}

function checkOutput(
  syntax: SyntaxOf<"write" | "rewrite">,
  scope: StatementScope,
): StatementModel[] {
  const source = syntax.from && checkValue(syntax.from, scope);
  const found = resolveRecord(syntax.record, scope);
  if (found?.file.sort) scope.report(syntax.origin, problems.sortFileUsed(found.file.name));
  if (!found || found.file.sort) {
    checkHandlers(syntax, scope);
    return [];
  }
  const { record, file } = found;
  const { kind: verb, immediate } = syntax;
  const checks = new FileCheck(file, syntax, scope);
  checks.requireUse(verb.toUpperCase(), verb === "write" ? "output" : "i-o");
  let advancing: Advancing | undefined;
  if (syntax.kind === "write" && syntax.advancing) {
    checks.require(!checks.isKeyed, "ADVANCING", "a sequential file");
    advancing = { ...syntax.advancing, by: checkAdvance(syntax.advancing.by, scope) };
    if (file.sequential && file.sequential.format !== "line") file.sequential.format = "print";
  }
  const endOfPage = verb === "write" && file.linageCounter ? "endOfPage" : undefined;
  const condition = checks.isKeyed ? "invalidKey" : endOfPage;
  const output = checks.statement({ verb, record, immediate, advancing }, condition);
  return source ? [moveTo(referenceTo(record, syntax.origin), source, scope), output] : [output];
}

function checkAdvance(by: Expression | "page", scope: StatementScope): Value | "page" {
  if (by === "page") return by;
  const [symbol] = by.kind === "identifier" ? scope.symbols.candidates(by.name) : [];
  if (symbol?.kind === "channel") scope.report(by.origin, unsupported("Advancing to a channel"));
  else if (symbol?.kind !== "device") return checkInteger(by, scope);
  else if (symbol.device === NO_ADVANCE_DEVICE) return integer(0);
  else if (!PAGE_DEVICES.test(symbol.device))
    scope.report(by.origin, problems.badAdvancing(symbol.name));
  return "page";
}
