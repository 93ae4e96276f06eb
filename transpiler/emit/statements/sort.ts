import type { DataFile } from "../../semantics/model/files.js";
import type { SortEnd, SortKey } from "../../semantics/model/sort.js";
import type { Alphabet } from "../../semantics/model/special-names.js";
import type { StatementOf } from "../../semantics/model/statements.js";
import { callOf, type Code, conditional, from, linesOf, objectLiteral } from "../code.js";
import type { Context, StatementContext } from "../context.js";
import { emitValue } from "../expressions.js";
import { fileName, recordOptions } from "../files.js";
import { docComment, quote } from "../literals.js";
import { emitInto } from "./files.js";
import { rangeCallback } from "./transfer.js";

const list = (items: readonly string[]): string => `[${items.join(", ")}]`;

export function emitSortFile(file: DataFile, context: Context): Code {
  const maker = callOf(
    context.names.runtime("sortFile"),
    objectLiteral(recordOptions(file, context)),
  );
  return [
    docComment(file.comments),
    from(file.origin, `const ${fileName(file, context)} = ${maker};`),
  ];
}

export function emitSort(statement: StatementOf<"sort">, context: StatementContext): Code {
  const { file, verb, keys, collating, input, output } = statement;
  const options = objectLiteral({
    keys: list(keys.map((key) => emitKey(key, context))),
    collating: emitCollating(collating),
    ["files" in input ? "using" : "inputProcedure"]: emitEnd(input, context),
    ["files" in output ? "giving" : "outputProcedure"]: emitEnd(output, context),
  });
  const call = `${fileName(file, context)}.${verb}(${options});`;
  const { segments, paragraph } = context;
  return segments ? [call, `${segments}.resume(${paragraph.section.segment});`] : call;
}

function emitKey({ field, descending }: SortKey, context: StatementContext): string {
  const item = emitValue(field, context);
  return descending ? objectLiteral({ descending: item }) : item;
}

function emitEnd(end: SortEnd, context: StatementContext): string {
  if ("range" in end) return rangeCallback(end.range, context);
  return list(end.files.map((file) => fileName(file, context)));
}

function emitCollating(definition: Alphabet["definition"]): string | undefined {
  if (typeof definition === "string")
    return definition === "native" ? undefined : quote(definition);
  const parts: (string | string[])[] = [];
  for (const place of withoutNaturalTail(definition)) {
    const last = parts.at(-1);
    if (place.length > 1) parts.push([...place]);
    else if (typeof last === "string") parts[parts.length - 1] = last + place;
    else parts.push(place);
  }
  if (parts.length === 0) return undefined;
  return list(
    parts.map((part) => (typeof part === "string" ? quote(part) : list(part.map(quote)))),
  );
}

/** The characters at the end that follow in their own order need not be listed. */
function withoutNaturalTail(places: readonly string[]): readonly string[] {
  const last = places.findLastIndex(
    (place, index) => place.length > 1 || (index + 1 < places.length && place > places[index + 1]),
  );
  return places.slice(0, last + 1);
}

export function emitRelease(
  { file, record }: StatementOf<"release">,
  context: StatementContext,
): Code {
  return `${fileName(file, context)}.release(${context.names.record(record)});`;
}

export function emitReturn(statement: StatementOf<"return">, context: StatementContext): Code {
  const { file, into, handlers } = statement;
  const options = objectLiteral({ into: into && emitInto(into, context) });
  const call = callOf(`${fileName(file, context)}.tryReturn`, options);
  const atEnd = linesOf(context.block(handlers?.onFailure ?? []));
  const otherwise = linesOf(context.block(handlers?.onSuccess ?? []));
  if (atEnd.length > 0)
    return conditional([{ test: `${call} === "atEnd"`, body: atEnd }], otherwise);
  return otherwise.length > 0
    ? conditional([{ test: `${call} === "ok"`, body: otherwise }])
    : `${call};`;
}
