import type { StatementOf } from "../../semantics/model/statements.js";
import { callOf, type Code } from "../code.js";
import type { StatementContext } from "../context.js";
import { emitValue } from "../expressions.js";
import { emitAttempt } from "./handlers.js";

export function emitCall(
  { chains, program, args, handlers }: StatementOf<"call">,
  context: StatementContext,
): Code {
  const { names } = context;
  const passed = args.map(({ value, byContent }) => {
    const text = emitValue(value, context);
    return byContent ? callOf(names.runtime("byContent"), text) : text;
  });
  const attempt = callOf(
    names.runtime(chains ? "callProgram" : "call"),
    emitValue(program, context),
    ...passed,
  );
  return emitAttempt(attempt, handlers, context);
}

export function emitGoBack({ names, flow, paragraph }: StatementContext): string {
  const goBack = names.runtime("goBack");
  return flow.called.has(paragraph) ? `${goBack}();` : `return ${goBack};`;
}
