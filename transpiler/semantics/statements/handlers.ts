import type { StatementSyntax } from "../../syntax/ast/statements.js";
import type { Handlers } from "../model/statements.js";
import type { StatementScope } from "../scope.js";

/** A statement's conditional phrases, or undefined when it has none. */
export function checkHandlers(
  { phrases }: StatementSyntax,
  scope: StatementScope,
): Handlers | undefined {
  if (phrases.length === 0) return undefined;
  const [onFailure, onSuccess] = [false, true].map((negated) => {
    const phrase = phrases.find((it) => it.negated === negated);
    return phrase && scope.block(phrase.body);
  });
  return { onFailure, onSuccess };
}
