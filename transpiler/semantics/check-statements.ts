import type { StatementSyntax } from "../syntax/ast/statements.js";
import type { Block, Statement, StatementModel } from "./model/statements.js";
import type { StatementScope } from "./scope.js";
import * as arithmetic from "./statements/arithmetic.js";
import { checkAccept, checkAcceptFrom, checkDisplay } from "./statements/console.js";
import { checkFileStatement } from "./statements/files.js";
import { checkHandlers } from "./statements/handlers.js";
import { checkInitialize } from "./statements/initialize.js";
import { checkMove, checkMoveCorresponding } from "./statements/move.js";
import { checkCall, checkCancel, checkPause, checkStopRun } from "./statements/programs.js";
import { checkSearch } from "./statements/search.js";
import { checkEvaluate, checkIf } from "./statements/selection.js";
import { checkSet, checkSetSwitches, checkSetTrue } from "./statements/set.js";
import { checkRelease, checkReturn, checkSort } from "./statements/sort.js";
import { checkConvert, checkInspect, checkString, checkUnstring } from "./statements/strings.js";
import { checkAlter, checkGoTo, checkGoToDepending, checkPerform } from "./statements/transfer.js";

/** One COBOL statement can become several, of which the first keeps its comments. */
export function checkBlock(statements: readonly StatementSyntax[], scope: StatementScope): Block {
  return statements.flatMap((syntax) => {
    const models = checkStatement(syntax, scope);
    const [first = { kind: "continue" }, ...rest] = models;
    const place = (model: StatementModel): Statement => ({
      origin: syntax.origin,
      comments: [],
      ...model,
    });
    const placed = place(first);
    return [{ ...placed, comments: [...syntax.comments, ...placed.comments] }, ...rest.map(place)];
  });
}

function checkStatement(syntax: StatementSyntax, scope: StatementScope): StatementModel[] {
  switch (syntax.kind) {
    case "compute":
      return arithmetic.checkCompute(syntax, scope);
    case "update":
      return arithmetic.checkUpdate(syntax, scope);
    case "updateCorresponding":
      return arithmetic.checkUpdateCorresponding(syntax, scope);
    case "divideWithRemainder":
      return arithmetic.checkDivideWithRemainder(syntax, scope);

    case "move":
      return checkMove(syntax, scope);
    case "moveCorresponding":
      return checkMoveCorresponding(syntax, scope);
    case "set":
      return checkSet(syntax, scope);
    case "setTrue":
      return checkSetTrue(syntax, scope);
    case "setSwitches":
      return checkSetSwitches(syntax, scope);
    case "initialize":
      return checkInitialize(syntax, scope);

    case "inspect":
      return checkInspect(syntax, scope);
    case "convert":
      return checkConvert(syntax, scope);
    case "string":
      return checkString(syntax, scope);
    case "unstring":
      return checkUnstring(syntax, scope);

    case "if":
      return checkIf(syntax, scope);
    case "evaluate":
      return checkEvaluate(syntax, scope);
    case "search":
      return checkSearch(syntax, scope);
    case "perform":
      return checkPerform(syntax, scope);
    case "goTo":
      return checkGoTo(syntax, scope);
    case "goToDepending":
      return checkGoToDepending(syntax, scope);
    case "alter":
      return checkAlter(syntax, scope);
    case "continue":
    case "nextSentence":
      return [{ kind: syntax.kind }];

    case "call":
      return checkCall(syntax, scope);
    case "cancel":
      return checkCancel(syntax, scope);
    case "exitProgram":
    case "goBack":
      scope.paragraph.leavesProgram = true;
      return [{ kind: syntax.kind }];
    case "stopRun":
      return checkStopRun(syntax, scope);
    case "pause":
      return checkPause(syntax, scope);

    case "display":
      return checkDisplay(syntax, scope);
    case "accept":
      return checkAccept(syntax, scope);
    case "acceptFrom":
      return checkAcceptFrom(syntax, scope);

    case "open":
    case "close":
    case "read":
    case "write":
    case "rewrite":
    case "start":
    case "startAt":
    case "delete":
    case "deleteFile":
    case "undelete":
    case "unlock":
    case "retrieve":
    case "defineSubindex":
    case "linkSubindex":
    case "expungeSubindex":
      return checkFileStatement(syntax, scope);
    case "sort":
      return checkSort(syntax, scope);
    case "release":
      return checkRelease(syntax, scope);
    case "return":
      return checkReturn(syntax, scope);

    case "broken":
      checkHandlers(syntax, scope);
      scope.block(syntax.body);
      return [];
  }
}
