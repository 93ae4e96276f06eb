import type { StatementOf, Store } from "../../semantics/model/statements.js";
import type { Value } from "../../semantics/model/values.js";
import type { Code } from "../code.js";
import type { Context, StatementContext } from "../context.js";
import { emitValue } from "../expressions.js";
import { emitAttempt } from "./handlers.js";

export function emitArithmetic(
  statement: StatementOf<"arithmetic">,
  context: StatementContext,
): Code {
  const { stores, handlers, dependent } = statement;
  const calls = stores.map((store) => emitStore(store, handlers !== undefined, context));
  if (!handlers) return calls.map((call) => `${call};`);
  if (dependent || calls.length === 1) return emitAttempt(calls.join(" && "), handlers, context);
  // Every receiver is tried, whichever of them overflow.
  return emitAttempt(`[${calls.join(", ")}].every(Boolean)`, handlers, context);
}

export function emitStore(store: Store, guarded: boolean, context: Context): string {
  const { target, operation, rounded } = store;
  const receiver = emitValue(target, context);
  if (!guarded && !rounded) return `${receiver}.${operation}(${emitValue(store.value, context)})`;
  const operator = operation === "add" ? "+" : "-";
  const value: Value =
    operation === "set"
      ? store.value
      : { kind: "arithmetic", operator, left: target, right: store.value };
  const method = `${guarded ? "trySet" : "set"}${rounded ? "Rounded" : ""}`;
  return `${receiver}.${method}(${emitValue(value, context)})`;
}
