import type {
  InfosClauses,
  InfosKey,
  InfosOperation,
  InfosPath,
} from "../semantics/model/infos.js";
import type { Value } from "../semantics/model/values.js";
import { objectLiteral } from "./code.js";
import type { Context } from "./context.js";
import { emitValue } from "./expressions.js";
import { quote } from "./literals.js";

type Properties = Readonly<Record<string, string | false | undefined>>;

function emitValues(
  values: Readonly<Record<string, Value | undefined>>,
  context: Context,
): Properties {
  const entries = Object.entries(values);
  return Object.fromEntries(entries.map(([name, it]) => [name, it && emitValue(it, context)]));
}

/** The options of `infosFile` that no other organization has, apart from its database's name. */
export function infosOptions(clauses: InfosClauses, context: Context): Properties {
  const { levels, keys, partialRecord, feedback } = clauses;
  return {
    levels: levels?.toString(),
    keys: `[${keys.map((key) => emitKey(key, context)).join(", ")}]`,
    ...emitValues({ partialRecord, feedback }, context),
  };
}

function emitKey({ key, length, duplicates, occurrence }: InfosKey, context: Context): string {
  if (!length && !duplicates && !occurrence) return emitValue(key, context);
  return objectLiteral({
    ...emitValues({ key, length }, context),
    duplicates: duplicates && "true",
    ...emitValues({ occurrence }, context),
  });
}

/** `into` is the emitted target of a READ. */
export function infosArguments(
  operation: InfosOperation,
  into: string | undefined,
  context: Context,
): (string | undefined)[] {
  const { path, source, record, retrieval, operands = {}, settings } = operation;
  const paths = source
    ? { source: nestedPath(source, context), destination: nestedPath(path, context) }
    : pathOptions(path, context);
  const flags = Object.entries(settings).map(([name, setting]) => [
    name,
    typeof setting === "string" ? quote(setting) : setting && "true",
  ]);
  const options = objectLiteral({
    ...paths,
    into,
    ...emitValues(operands, context),
    ...(Object.fromEntries(flags) as Properties),
  });
  if (record) return [context.names.record(record), options];
  return retrieval ? [quote(retrieval), options] : [options];
}

function nestedPath(path: InfosPath, context: Context): string | undefined {
  return path.move || path.keys.length > 0 ? objectLiteral(pathOptions(path, context)) : undefined;
}

function pathOptions({ move, keys }: InfosPath, context: Context): Properties {
  const sought = keys.map(({ key, match }) =>
    match ? objectLiteral({ [match]: emitValue(key, context) }) : emitValue(key, context),
  );
  return { move: move && quote(move), keys: keys.length > 0 && `[${sought.join(", ")}]` };
}
