import type { StatementOf } from "../../semantics/model/statements.js";
import { callOf, type Code, objectLiteral } from "../code.js";
import type { Context, StatementContext } from "../context.js";
import { emitValue } from "../expressions.js";
import { quote } from "../literals.js";

export function emitRemember(
  { temporary, snapshot }: StatementOf<"remember">,
  context: StatementContext,
): Code {
  const value = emitValue(temporary.value, context);
  const name = context.local(temporary.name);
  context.temporaries.set(temporary, name);
  const copies = snapshot && temporary.value.kind === "item";
  return `const ${name} = ${copies ? callOf(context.names.runtime("decimal"), value) : value};`;
}

export function emitMove(
  { source, target, withinPicture }: StatementOf<"move">,
  context: Context,
): Code {
  const method = withinPicture ? "setWithinPicture" : "set";
  return `${emitValue(target, context)}.${method}(${emitValue(source, context)});`;
}

export function emitSetTrue(
  { variable, condition }: StatementOf<"setTrue">,
  context: Context,
): Code {
  return `${emitValue(variable, context)}.become(${quote(context.names.condition(condition))});`;
}

export function emitInitialize(statement: StatementOf<"initialize">, context: Context): Code {
  const { target, withFiller, toValue, replacing, toDefault } = statement;
  const replacements = replacing.map(({ category, source }) => [
    category,
    emitValue(source, context),
  ]);
  const phrases = objectLiteral({
    withFiller: withFiller && "true",
    toValue: toValue && (toValue === "all" ? quote(toValue) : `[${toValue.map(quote).join(", ")}]`),
    replacing: replacing.length > 0 && objectLiteral(Object.fromEntries(replacements)),
    toDefault: toDefault && "true",
  });
  return `${callOf(context.names.runtime("initialize"), emitValue(target, context), phrases)};`;
}
