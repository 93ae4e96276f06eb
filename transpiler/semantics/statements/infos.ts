import { LONGEST_KEY, LONGEST_PARTIAL_RECORD } from "../../../runtime/files/infos/layout.js";
import { isLateral } from "../../../runtime/files/infos/navigator.js";
import * as fileProblems from "../../diagnostics/file-problems.js";
import * as problems from "../../diagnostics/vxcobol-problems.js";
import type { QualifiedName } from "../../syntax/ast/expressions.js";
import type { DefinitionSyntax, KeyedPhrases, PathSyntax } from "../../syntax/ast/infos.js";
import type { SyntaxOf } from "../../syntax/ast/statements.js";
import type { FileCheck } from "../files/file-check.js";
import { checkSize } from "../files/infos.js";
import { type DataItem, dimensions, storageOwner } from "../model/data.js";
import type { InfosOperation, InfosPath } from "../model/infos.js";
import type { StatementModel } from "../model/statements.js";
import { type Reference, referenceTo } from "../model/values.js";
import { checkInteger, checkReference } from "../operands.js";

type InfosSyntax = SyntaxOf<
  | "read"
  | "delete"
  | "undelete"
  | "retrieve"
  | "defineSubindex"
  | "linkSubindex"
  | "expungeSubindex"
>;

const SUBINDEX_VERBS: Readonly<Record<string, string | undefined>> = {
  defineSubindex: "DEFINE SUB-INDEX",
  linkSubindex: "LINK SUB-INDEX",
  expungeSubindex: "EXPUNGE SUB-INDEX",
};

export function checkInfosStatement(syntax: InfosSyntax, checks: FileCheck): StatementModel {
  const { file, scope } = checks;
  const subindexVerb = SUBINDEX_VERBS[syntax.kind];
  if (!file.infos) checks.require(false, subindexVerb ?? "RETRIEVE", "an INFOS file");
  else if (subindexVerb) checks.require(file.infos.levels, subindexVerb, "ALLOW SUB-INDEX");
  const common = {
    verb: syntax.kind,
    path: checkPath(syntax, checks),
    settings: settingsOf(syntax),
  };
  const keyed = (more: Partial<InfosOperation> = {}): StatementModel =>
    checks.statement({ ...common, ...more }, "invalidKey");
  switch (syntax.kind) {
    case "read": {
      checks.require(!syntax.timeOut, "TIME-OUT", "a sequential file");
      checks.require(!syntax.wait, "WAIT", "a relative or indexed file");
      const isPlain = !syntax.motion && !syntax.keys;
      const inOrder = isLateral(syntax.motion) || (isPlain && file.access === "sequential");
      const hint = isPlain && !inOrder ? "Did you mean READ NEXT?" : undefined;
      const into = syntax.into && checkReference(syntax.into, scope);
      return checks.statement({ ...common, into }, inOrder ? "atEnd" : "invalidKey", hint);
    }
    case "delete":
      checks.require(syntax.deletion !== "logical", "LOGICAL", "LOCAL or GLOBAL on an INFOS file");
      checks.require(!syntax.position, "POSITION", "a statement other than DELETE");
      return keyed();
    case "undelete":
    case "expungeSubindex":
      return keyed();
    case "retrieve": {
      const operands = { into: checkReference(syntax.into, scope) };
      return keyed({ retrieval: syntax.retrieval, operands });
    }
    case "defineSubindex": {
      const { allowDuplicates, allowSubindexes } = syntax.definition;
      const settings = { ...common.settings, allowDuplicates, allowSubindexes };
      return keyed({ operands: checkDefinition(syntax.definition, checks), settings });
    }
    case "linkSubindex":
      return keyed({ source: checkPath(syntax.source, checks) });
  }
}

export function checkInfosOutput(
  syntax: SyntaxOf<"write" | "rewrite">,
  record: DataItem,
  checks: FileCheck,
): StatementModel {
  const { kind: verb, motion, keys, origin } = syntax;
  checks.require(!syntax.inverted || checks.file.infos?.feedback, "INVERTED", "a FEEDBACK clause");
  if (syntax.kind === "write") {
    checks.require(!syntax.advancing, "ADVANCING", "a sequential file");
    const inexact = keys?.find(({ match }) => match)?.match;
    const wrong = isLateral(motion) && !keys ? motion : inexact;
    if (wrong) checks.scope.report(origin, problems.badWritePath(wrong.toUpperCase()));
  }
  const path = checkPath(syntax, checks);
  return checks.statement({ verb, record, path, settings: settingsOf(syntax) }, "invalidKey");
}

function settingsOf(phrases: KeyedPhrases): InfosOperation["settings"] {
  const { position, suppress, inverted, marks, lock, mandatory } = phrases;
  return {
    position,
    suppress,
    inverted,
    logical: marks,
    lock: lock === "lock",
    unlock: lock === "unlock",
    ignoreLock: lock === "ignoreLock" || mandatory,
  };
}

function checkPath({ motion, keys = [] }: PathSyntax, checks: FileCheck): InfosPath {
  if (motion && isLateral(motion) && keys.length > 0) {
    checks.scope.report(keys[0].name.origin, problems.keysAfterMotion(motion.toUpperCase()));
  }
  const sought = keys.flatMap(({ name, match }) => {
    const key = checkInfosKey(name, false, checks);
    return key ? [{ key, match }] : [];
  });
  return { move: motion, keys: sought };
}

/** An item of the RECORD KEY clause. With `orPart`, an item that one starts with will do. */
export function checkInfosKey(
  name: QualifiedName,
  orPart: boolean,
  { file, scope }: FileCheck,
): Reference | undefined {
  const keys = file.infos?.keys.map(({ key }) => key.item) ?? [];
  const own = keys.filter((key) => scope.symbols.candidates(name).includes(key));
  const item = own.length === 1 ? own[0] : scope.symbols.resolve(name, ["item"], "a key");
  if (!item || keys.length === 0) return undefined;
  const starts = (key: DataItem): boolean =>
    storageOwner(key) === storageOwner(item) && key.offset === item.offset && key.size >= item.size;
  const isPart = orPart && dimensions(item).length === 0 && keys.some(starts);
  if (keys.includes(item) || isPart) return referenceTo(item, name.origin);
  const names = keys.map((key) => key.name);
  scope.report(name.origin, fileProblems.notAKey(name.text, file.name, names));
  return undefined;
}

function checkDefinition(syntax: DefinitionSyntax, checks: FileCheck): InfosOperation["operands"] {
  const { from, keyLength, partialLength, nodeSize } = syntax;
  const { scope } = checks;
  if (from && Object.keys(syntax).length > 1) {
    const problem = fileProblems.conflictingClauses("FROM", "the other phrases of a definition");
    scope.report(from.origin, problem);
  }
  return {
    from: from && checkReference(from, scope),
    keyLength: keyLength && checkSize(keyLength, "MAXIMUM KEY LENGTH", 1, LONGEST_KEY, scope),
    partialLength:
      partialLength &&
      checkSize(partialLength, "PARTIAL RECORD LENGTH", 0, LONGEST_PARTIAL_RECORD, scope),
    nodeSize: nodeSize && checkInteger(nodeSize, scope),
  };
}

/** On a file of any other organization, reports the phrases that only INFOS files take. */
export function refuseInfosPhrases(syntax: KeyedPhrases, isRead: boolean, checks: FileCheck): void {
  const { motion, keys = [], lock } = syntax;
  const readsOn = isRead && (motion === "forward" || motion === "backward");
  const phrases: readonly (readonly [phrase: string | undefined, present: unknown])[] = [
    ["POSITION", syntax.position],
    [motion?.toUpperCase(), motion && !readsOn],
    ["A series of keys", keys.length > 1],
    [keys[0]?.match?.toUpperCase(), keys[0]?.match],
    ["SUPPRESS", syntax.suppress],
    ["INVERTED", syntax.inverted],
    [`${lock?.toUpperCase()} on this statement`, lock && !isRead],
  ];
  for (const [phrase = "", present] of phrases) checks.require(!present, phrase, "an INFOS file");
}
