import type { Block, Statement } from "../semantics/model/statements.js";
import { callOf, type Code, from, indent } from "./code.js";
import type { StatementContext } from "./context.js";
import { emitValue } from "./expressions.js";
import { lineComments, quote } from "./literals.js";
import { emitConsole } from "./screens.js";
import { emitArithmetic } from "./statements/arithmetic.js";
import { emitInitialize, emitMove, emitRemember, emitSetTrue } from "./statements/data-movement.js";
import { emitFileStatement } from "./statements/files.js";
import { emitAttempt } from "./statements/handlers.js";
import { emitRepeat } from "./statements/loops.js";
import { emitCall, emitGoBack } from "./statements/programs.js";
import { emitIf, emitSearch, emitSearchAll } from "./statements/selection.js";
import { emitConvert, emitInspect, emitString, emitUnstring } from "./statements/strings.js";
import { emitRelease, emitReturn, emitSort } from "./statements/sort.js";
import { emitAlter, emitGoToDepending, emitJump, emitPerform } from "./statements/transfer.js";

export function emitBlock(block: Block, context: StatementContext): Code {
  return block.map((statement) => [
    lineComments(statement.comments),
    from(statement.origin, emitStatement(statement, context)),
  ]);
}

function emitStatement(statement: Statement, context: StatementContext): Code {
  const { names } = context;
  switch (statement.kind) {
    case "remember":
      return emitRemember(statement, context);
    case "arithmetic":
      return emitArithmetic(statement, context);
    case "move":
      return emitMove(statement, context);
    case "setTrue":
      return emitSetTrue(statement, context);
    case "setSwitch":
      return `${names.runtime("setSwitch")}(${quote(statement.switchName)}, ${statement.on});`;
    case "initialize":
      return emitInitialize(statement, context);

    case "inspect":
      return emitInspect(statement, context);
    case "convert":
      return emitConvert(statement, context);
    case "string":
      return emitString(statement, context);
    case "unstring":
      return emitUnstring(statement, context);

    case "if":
      return emitIf(statement, context);
    case "search":
      return emitSearch(statement, context);
    case "searchAll":
      return emitSearchAll(statement, context);
    case "repeat":
      return emitRepeat(statement, context);
    case "perform":
      return emitPerform(statement, context);
    case "goTo":
      return emitJump(statement.target, context);
    case "goToDepending":
      return emitGoToDepending(statement, context);
    case "alter":
      return emitAlter(statement, context);
    case "sentence":
      return ["sentence: {", indent(context.block(statement.body)), "}"];
    case "nextSentence":
      return "break sentence;";
    case "continue":
      return [];

    case "call":
      return emitCall(statement, context);
    case "exitProgram":
      return `if (${names.runtime("isCalled")}()) ${emitGoBack(context)}`;
    case "goBack":
      return emitGoBack(context);
    case "stopRun":
      return `${names.runtime("stopRun")}(${statement.exitCode || ""});`;

    case "file":
      return emitFileStatement(statement, context);
    case "sort":
      return emitSort(statement, context);
    case "release":
      return emitRelease(statement, context);
    case "return":
      return emitReturn(statement, context);

    case "console":
      return emitConsole(statement, context);

    case "runtime": {
      const args = statement.args.map((argument) => emitValue(argument, context));
      return emitAttempt(
        callOf(names.runtime(statement.callee), ...args),
        statement.handlers,
        context,
      );
    }
  }
}
