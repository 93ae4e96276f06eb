import { singleOccurrence } from "../../semantics/constants.js";
import type { StatementOf } from "../../semantics/model/statements.js";
import type { InspectPhrase } from "../../semantics/model/strings.js";
import { isConstant, type Value } from "../../semantics/model/values.js";
import { callOf, type Code, objectLiteral } from "../code.js";
import type { Context, StatementContext } from "../context.js";
import { emitValue } from "../expressions.js";
import { emitAttempt } from "./handlers.js";

const arrayOf = (elements: readonly string[]): string => `[${elements.join(", ")}]`;

/** The values that are present, as an object's properties. */
function emitProperties(
  values: Readonly<Record<string, Value | string | undefined>>,
  context: Context,
): string {
  const emitted = Object.entries(values).map(([name, value]) => [
    name,
    typeof value === "object" ? emitValue(value, context) : value,
  ]);
  return objectLiteral(Object.fromEntries(emitted));
}

export function emitInspect(statement: StatementOf<"inspect">, context: Context): Code {
  const { names } = context;
  const emitPhrase = ({ count, match, sought, by, before, after }: InspectPhrase): string =>
    emitProperties({ count, [match]: sought ?? "true", by, before, after }, context);
  const subject = emitValue(statement.subject, context);
  const tallying = statement.tallying.map(emitPhrase);
  const replacing = statement.replacing.map(emitPhrase);
  if (tallying.length > 0 && replacing.length > 0) {
    const phrases = objectLiteral({ tallying: arrayOf(tallying), replacing: arrayOf(replacing) });
    return `${callOf(names.runtime("inspect"), subject, phrases)};`;
  }
  const callee = names.runtime(tallying.length > 0 ? "inspectTallying" : "inspectReplacing");
  return `${callOf(callee, subject, ...tallying, ...replacing)};`;
}

export function emitConvert(statement: StatementOf<"convert">, context: Context): Code {
  const { subject, from, to, before, after } = statement;
  const operands = [subject, from, to].map((value) => emitValue(value, context));
  const bounds = emitProperties({ before, after }, context);
  return `${callOf(context.names.runtime("inspectConverting"), ...operands, bounds)};`;
}

export function emitString(statement: StatementOf<"string">, context: StatementContext): Code {
  const { names } = context;
  const parts = statement.parts.map(({ source, delimiter }) => {
    const text = emitValue(source, context);
    return delimiter
      ? callOf(names.runtime("delimited"), text, emitValue(delimiter, context))
      : text;
  });
  const target = emitValue(statement.target, context);
  const pointer = statement.pointer && emitValue(statement.pointer, context);
  const attempt = callOf(names.runtime("stringInto"), target, arrayOf(parts), pointer);
  return emitAttempt(attempt, statement.handlers, context);
}

function emitDelimiter(value: Value, all: boolean, context: Context): string {
  if (!all) return emitValue(value, context);
  const text = emitValue(isConstant(value) ? singleOccurrence(value) : value, context);
  const isString = isConstant(value) || (value.kind === "runtime" && !value.slice);
  return callOf(context.names.runtime("all"), isString ? text : `${text}.text()`);
}

export function emitUnstring(statement: StatementOf<"unstring">, context: StatementContext): Code {
  const { source, pointer, tallying } = statement;
  const delimiters = statement.delimiters.map(({ value, all }) =>
    emitDelimiter(value, all, context),
  );
  const receivers = statement.receivers.map(({ target: field, delimiter, count }) =>
    delimiter || count
      ? emitProperties({ field, delimiter, count }, context)
      : emitValue(field, context),
  );
  const delimitedBy = delimiters.length > 0 ? arrayOf(delimiters) : undefined;
  const phrases = emitProperties(
    { delimitedBy, into: arrayOf(receivers), pointer, tallying },
    context,
  );
  const attempt = callOf(context.names.runtime("unstring"), emitValue(source, context), phrases);
  return emitAttempt(attempt, statement.handlers, context);
}
