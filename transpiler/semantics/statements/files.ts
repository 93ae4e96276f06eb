import * as problems from "../../diagnostics/file-problems.js";
import type { Expression, Name } from "../../syntax/ast/expressions.js";
import type { KeyedPhrases } from "../../syntax/ast/infos.js";
import type { SyntaxOf } from "../../syntax/ast/statements.js";
import { FileCheck, type FileSyntax } from "../files/file-check.js";
import { checkKeyName } from "../files/keys.js";
import { resolveFile, resolveRecord } from "../files/operands.js";
import type { Advancing } from "../model/files.js";
import type { StatementModel } from "../model/statements.js";
import { integer, referenceTo } from "../model/values.js";
import { checkInteger, checkNumber, checkReference, checkValue } from "../operands.js";
import type { StatementScope } from "../scope.js";
import { checkHandlers } from "./handlers.js";
import {
  checkInfosKey,
  checkInfosOutput,
  checkInfosStatement,
  refuseInfosPhrases,
} from "./infos.js";
import { moveTo } from "./move.js";

const DELETE_FILE_HINT = "To remove the whole file, write DELETE FILE.";

/** The names by which standard COBOL programs ask for a new page, and for no advance. */
const PAGE_DEVICES = /^@?(C01|FORMFEED|TOP|TOP-OF-PAGE)$/i;
const NO_ADVANCE_DEVICE = "CSP";

export function checkFileStatement(syntax: FileSyntax, scope: StatementScope): StatementModel[] {
  const on = (name: Name, check: (checks: FileCheck) => StatementModel): StatementModel[] => {
    const file = resolveFile(name, scope);
    if (!file) checkHandlers(syntax, scope);
    return file ? [check(new FileCheck(file, syntax, scope))] : [];
  };
  switch (syntax.kind) {
    case "open":
      return filesOpened(syntax, scope).flatMap(({ file, mode, inversion }) =>
        on(file, (checks) => {
          checks.requireUse(`OPEN ${mode.toUpperCase()}`, mode === "extend" ? "output" : mode);
          checks.require(!inversion || checks.file.infos, "OPEN OUTPUT INDEX", "an INFOS file");
          return checks.statement({ verb: "open", mode, exclusive: syntax.exclusive, inversion });
        }),
      );
    case "close":
      return syntax.files.flatMap(({ file, lock }) =>
        on(file, (checks) => checks.statement({ verb: "close", lock })),
      );
    case "deleteFile":
      return syntax.files
        .filter((name) => !isSortFile(name, scope))
        .flatMap((file) => on(file, (checks) => checks.statement({ verb: "deleteFile" })));
    case "unlock":
      return on(syntax.file, (checks) => checks.statement({ verb: "unlock" }));
    case "delete":
      return on(syntax.file, (checks) => {
        if (checks.file.infos) return checkInfosStatement(syntax, checks);
        checks.require(checks.isKeyed, "DELETE", "an indexed or relative file", DELETE_FILE_HINT);
        checkPrimaryKeyPhrase(syntax, checks);
        const marked = syntax.marks === "local" ? "local" : syntax.marks && "logical";
        const deletion = syntax.deletion ?? marked;
        return checks.statement({ verb: "delete", deletion }, "invalidKey");
      });
    case "undelete":
      return on(syntax.file, (checks) => {
        if (checks.file.infos) return checkInfosStatement(syntax, checks);
        checks.require(checks.file.access !== "sequential", "UNDELETE", "random or dynamic access");
        checkPrimaryKeyPhrase(syntax, checks);
        const deletion = syntax.marks === "local" ? "local" : undefined;
        return checks.statement({ verb: "undelete", deletion }, "invalidKey");
      });
    case "read":
      return on(syntax.file, (checks) =>
        checks.file.infos ? checkInfosStatement(syntax, checks) : checkRead(syntax, checks, scope),
      );
    case "retrieve":
    case "defineSubindex":
    case "linkSubindex":
    case "expungeSubindex":
      return on(syntax.file, (checks) => checkInfosStatement(syntax, checks));
    case "start":
      return on(syntax.file, (checks) => checkStart(syntax, checks, scope));
    case "startAt":
      return on(syntax.file, (checks) => checkStartAt(syntax, checks, scope));
    case "write":
    case "rewrite":
      return checkOutput(syntax, scope);
  }
}

function filesOpened({ files }: SyntaxOf<"open">, scope: StatementScope): typeof files {
  const listStart = files.findIndex(({ itemsFollow }) => itemsFollow);
  const isItem = (name: Name): boolean =>
    scope.symbols.candidates({ ...name, qualifiers: [] })[0]?.kind === "item";
  return files.filter(({ file }, index) => listStart < 0 || index <= listStart || !isItem(file));
}

/** A sort file is never on the disk, so there is nothing of it to remove. */
function isSortFile(name: Name, scope: StatementScope): boolean {
  const [symbol] = scope.symbols.candidates({ ...name, qualifiers: [] });
  return symbol?.kind === "file" && symbol.sort;
}

/** Outside READ and START, a KEY phrase can only repeat the RECORD KEY or RELATIVE KEY clause. */
function checkPrimaryKeyPhrase(phrases: KeyedPhrases, checks: FileCheck): void {
  refuseInfosPhrases(phrases, false, checks);
  const [given] = phrases.keys ?? [];
  const primary = checks.file.keys[0]?.root ?? checks.file.relativeKey;
  const isPrimary = given && checks.scope.symbols.candidates(given.name).includes(primary?.item);
  checks.require(!given || isPrimary, "KEY", "the file's primary key here");
}

function checkRead(
  syntax: SyntaxOf<"read">,
  checks: FileCheck,
  scope: StatementScope,
): StatementModel {
  const { file, isKeyed } = checks;
  const { motion: direction, lock, mandatory, wait } = syntax;
  const named = syntax.keys?.[0].name;
  refuseInfosPhrases(syntax, true, checks);
  const inOrder = direction !== undefined || file.access === "sequential";
  checks.requireUse("READ", "input");
  checks.require(
    isKeyed || direction !== "backward",
    "READ PREVIOUS",
    "an indexed or relative file",
  );
  checks.require(isKeyed || !(lock ?? mandatory), "LOCK", "an indexed or relative file");
  checks.require(!wait || !inOrder, "WAIT", "a random READ");
  checks.require(
    !direction || file.access !== "random",
    "READ NEXT or PREVIOUS",
    "sequential or dynamic access",
  );
  const takesKey = file.organization === "indexed" && !inOrder;
  checks.require(takesKey || !named, "KEY", "a random READ of an indexed file");
  checks.require(!isKeyed || !syntax.timeOut, "TIME-OUT", "a sequential file");
  const timeOut = syntax.timeOut && checkNumber(syntax.timeOut, scope);
  const key = named && takesKey ? checkKeyName(named, file, false, scope) : undefined;
  const into = syntax.into && checkReference(syntax.into, scope);
  const verb =
    !isKeyed || !inOrder ? "read" : direction === "backward" ? "readPrevious" : "readNext";
  const hint = file.access === "dynamic" && !inOrder ? "Did you mean READ NEXT?" : undefined;
  return checks.statement(
    { verb, into, key, lock, mandatory, wait, timeOut },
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
  if (file.infos) {
    const key = syntax.key && checkInfosKey(syntax.key, true, checks);
    return checks.statement({ verb: "start", relation, key }, "invalidKey");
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
  const move = source ? [moveTo(referenceTo(record, syntax.origin), source, scope)] : [];
  if (file.infos) return [...move, checkInfosOutput(syntax, record, checks)];
  checkPrimaryKeyPhrase(syntax, checks);
  let advancing: Advancing | undefined;
  if (syntax.kind === "write" && syntax.advancing) {
    checks.require(!checks.isKeyed, "ADVANCING", "a sequential file");
    advancing = { ...syntax.advancing, by: checkAdvance(syntax.advancing.by, scope) };
    const isText =
      file.sequential?.format === "line" || file.sequential?.format === "dataSensitive";
    if (file.sequential && !isText) file.sequential.format = "print";
  }
  const endOfPage = verb === "write" && file.linageCounter ? "endOfPage" : undefined;
  const condition = checks.isKeyed ? "invalidKey" : endOfPage;
  return [...move, checks.statement({ verb, record, immediate, advancing }, condition)];
}

function checkAdvance(by: Expression | "page", scope: StatementScope): Advancing["by"] {
  if (by === "page") return by;
  const [symbol] = by.kind === "identifier" ? scope.symbols.candidates(by.name) : [];
  if (symbol?.kind === "channel") return { channel: symbol.channel };
  if (symbol?.kind !== "device") return checkInteger(by, scope);
  if (symbol.device === NO_ADVANCE_DEVICE) return integer(0);
  if (!PAGE_DEVICES.test(symbol.device))
    scope.report(by.origin, problems.badAdvancing(symbol.name));
  return "page";
}
