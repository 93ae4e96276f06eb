import type { ScreenItem, Settings } from "../semantics/model/screens.js";
import type { StatementOf } from "../semantics/model/statements.js";
import { isConstant, type Value } from "../semantics/model/values.js";
import { callOf, type Code, from, indent, objectLiteral, surround } from "./code.js";
import type { Context, StatementContext } from "./context.js";
import { emitValue } from "./expressions.js";
import { docComment, lineComments, quote } from "./literals.js";
import { camelCase } from "./names.js";
import { emitAttempt } from "./statements/handlers.js";

export function screenName(screen: ScreenItem, { names }: Context): string {
  return names.of(screen, camelCase(screen.name, "screen"));
}

/** What gets a variable: each screen, and before it those of its parts that statements name. */
export function declaredScreens(screens: readonly ScreenItem[]): ScreenItem[] {
  return screens.flatMap((item) => {
    const isDeclared = item.named || !item.qualifier;
    return [...declaredScreens(item.children), ...(isDeclared ? [item] : [])];
  });
}

export function emitScreens(screens: readonly ScreenItem[], context: Context): Code {
  return declaredScreens(screens).map((screen, index) => {
    const head = `const ${screenName(screen, context)} = ${context.names.runtime("screen")}(`;
    const declaration = surround(head, emitEntry(screen, context, true), ");");
    return [index > 0 ? "" : [], docComment(screen.comments), from(screen.origin, declaration)];
  });
}

/** With `mayBeList`, a group that has no clauses is just the list of its items. */
function emitEntry(item: ScreenItem, context: Context, mayBeList: boolean): Code {
  const clauses = objectLiteral(
    properties(item.settings, (it) => emitLate(it, item, context), context),
  );
  if (item.children.length === 0) return clauses;
  const items = item.children.map((child) => {
    if (child.named) return `${screenName(child, context)},`;
    const entry = surround("", emitEntry(child, context, false), ",");
    return [lineComments(child.comments), from(child.origin, entry)];
  });
  if (clauses === "{}" && mayBeList) return ["[", indent(items), "]"];
  const own = clauses === "{}" ? [] : `${clauses.slice("{ ".length, -" }".length)},`;
  return ["{", indent([own, "items: [", indent(items), "],"]), "}"];
}

/** An operand whose place or value can change is found anew each time that the screen needs it. */
function emitLate(value: Value, { occurrences }: ScreenItem, context: Context): string {
  const isFixed = value.kind === "item" && value.subscripts.length === 0 && !value.slice;
  if (isFixed || isConstant(value)) return emitValue(value, context);
  const local = context.names.locals();
  const occurring = value.kind === "item" && value.subscripts === occurrences ? occurrences : [];
  const parameters = occurring.map((occurrence) => {
    const name = local(occurrence.name);
    context.temporaries.set(occurrence, name);
    return name;
  });
  return `(${parameters.join(", ")}) => ${emitValue(value, context)}`;
}

function properties(
  settings: Settings,
  emitOperand: (value: Value) => string,
  { names }: Context,
): Record<string, string | undefined> {
  const emit = (setting: Settings[string]): string | undefined => {
    if (typeof setting === "string") return quote(setting);
    if (typeof setting !== "object") return setting?.toString();
    if (setting.kind !== "offset") return emitOperand(setting);
    const callee = names.runtime(setting.direction > 0 ? "plus" : "minus");
    return callOf(callee, emitOperand(setting.distance));
  };
  return Object.fromEntries(Object.entries(settings).map(([name, it]) => [name, emit(it)]));
}

export function emitConsole(statement: StatementOf<"console">, context: StatementContext): Code {
  const { verb, subject, positioned, settings, handlers } = statement;
  const options = objectLiteral(properties(settings, (it) => emitValue(it, context), context));
  const attempt =
    subject.kind === "screen"
      ? callOf(`${screenName(subject, context)}.${verb}`, options)
      : callOf(
          context.names.runtime(positioned ? `${verb}At` : verb),
          emitValue(subject, context),
          options,
        );
  return emitAttempt(attempt, handlers, context);
}
