import type { Handlers } from "../../semantics/model/statements.js";
import { type Code, conditional, linesOf } from "../code.js";
import type { StatementContext } from "../context.js";

/** Runs `attempt`, an expression that is true on success, and then the phrase that applies. */
export function emitAttempt(
  attempt: string,
  handlers: Handlers | undefined,
  context: StatementContext,
): Code {
  const onFailure = linesOf(context.block(handlers?.onFailure ?? []));
  const onSuccess = linesOf(context.block(handlers?.onSuccess ?? []));
  if (onSuccess.length > 0) return conditional([{ test: attempt, body: onSuccess }], onFailure);
  if (onFailure.length === 0) return `${attempt};`;
  const isCompound = / && /.test(attempt);
  return conditional([{ test: isCompound ? `!(${attempt})` : `!${attempt}`, body: onFailure }]);
}
