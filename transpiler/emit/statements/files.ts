import type { Advancing, FileKey, FileOperation } from "../../semantics/model/files.js";
import type { StatementOf } from "../../semantics/model/statements.js";
import { isConstant, partsOf, type Reference } from "../../semantics/model/values.js";
import { type Arm, callOf, type Code, conditional, linesOf, objectLiteral } from "../code.js";
import type { Context, StatementContext } from "../context.js";
import { emitValue } from "../expressions.js";
import { emitOptional, fileName, keyName } from "../files.js";
import { infosArguments } from "../infos.js";
import { quote } from "../literals.js";
import { capitalized } from "../names.js";

export function emitFileStatement(statement: StatementOf<"file">, context: StatementContext): Code {
  const { operation, condition, handlers } = statement;
  const { verb } = operation;
  const file = fileName(statement.file, context);
  const tries = handlers?.onFailure && condition !== "endOfPage";
  const method = tries ? `try${capitalized(verb)}` : verb;
  const call = callOf(`${file}.${method}`, ...argumentsOf(operation, context));
  const onFailure = linesOf(context.block(handlers?.onFailure ?? []));
  const onSuccess = linesOf(context.block(handlers?.onSuccess ?? []));
  if (!condition || onFailure.length + onSuccess.length === 0) return `${call};`;

  // The NOT phrase of a WRITE runs after any other failure too.
  const needsSuccess = verb !== "write";
  if (onFailure.length === 0) {
    const test = needsSuccess ? `${call} === "ok"` : `${call} !== ${quote(condition)}`;
    return conditional([{ test, body: onSuccess }]);
  }
  const failure: Arm = { test: `${call} === ${quote(condition)}`, body: onFailure };
  if (onSuccess.length === 0 || !needsSuccess) return conditional([failure], onSuccess);
  return conditional([failure, { test: `${file}.succeeded`, body: onSuccess }]);
}

function argumentsOf(operation: FileOperation, context: Context): (string | undefined)[] {
  if ("path" in operation) {
    return infosArguments(operation, operation.into && emitInto(operation.into, context), context);
  }
  switch (operation.verb) {
    case "open": {
      const { mode, exclusive, inversion } = operation;
      const options = { exclusive: exclusive && "true", inversion: inversion && "true" };
      return [quote(mode), objectLiteral(options)];
    }
    case "close":
      return [objectLiteral({ lock: operation.lock && "true" })];
    case "read":
    case "readNext":
    case "readPrevious": {
      const { key, into, lock } = operation;
      const options = {
        key: key && emitKeyName(key, context),
        into: into && emitInto(into, context),
        ...(lock && { [lock]: "true" }),
        ...(operation.mandatory && { ignoreLock: "true" }),
        wait: operation.wait && "true",
        timeOut: emitOptional(operation.timeOut, context),
      };
      return [objectLiteral(options)];
    }
    case "write":
    case "rewrite": {
      const { record, advancing, immediate } = operation;
      const by = advancing && emitAdvance(advancing.by, context);
      const options = { [advancing?.when ?? "after"]: by, immediate: immediate && "true" };
      return [context.names.record(record), objectLiteral(options)];
    }
    case "start": {
      if ("relation" in operation) {
        return [quote(operation.relation), operation.key && emitKeyName(operation.key, context)];
      }
      const { place } = operation;
      if (place === "end") return [quote(place)];
      const record = emitOptional(place.record, context);
      const character = emitOptional(place.character, context) ?? (!record && "0");
      return [objectLiteral({ record, character })];
    }
    case "delete":
    case "undelete":
      return [operation.deletion && quote(operation.deletion)];
    case "deleteFile":
    case "unlock":
      return [];
  }
}

function emitAdvance(by: Advancing["by"], context: Context): string {
  if (by === "page") return quote(by);
  return "channel" in by ? objectLiteral({ channel: String(by.channel) }) : emitValue(by, context);
}

function emitKeyName(key: FileKey | Reference, context: Context): string {
  return key.kind === "key" ? keyName(key, context) : emitValue(key, context);
}

/** The subscripts of an INTO item can depend on the record, so they wait until it is read. */
export function emitInto(target: Reference, context: Context): string {
  const text = emitValue(target, context);
  return partsOf(target).every(isConstant) ? text : `() => ${text}`;
}
