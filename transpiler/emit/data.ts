import { type DataItem, variableTable } from "../semantics/model/data.js";
import type { Constant } from "../semantics/model/values.js";
import type { Usage } from "../syntax/ast/data.js";
import { callOf, type Code, from, indent, objectLiteral, surround } from "./code.js";
import type { Context } from "./context.js";
import { copiedWhole, partComments } from "./copybooks.js";
import { emitItem, emitValue } from "./expressions.js";
import { docComment, lineComments, quote } from "./literals.js";
import { camelCase } from "./names.js";

const NUMERIC_LAYOUTS: Readonly<Record<Usage, string>> = {
  display: "numeric",
  comp: "comp",
  binary: "binary",
  comp3: "comp3",
  packed: "packedDecimal",
  comp5: "comp5",
  float: "float",
  index: "index",
  pointer: "pointer",
};

type Properties = Readonly<Record<string, string | false | undefined>>;

/** The declaration of a level 01, 66 or 77 item. */
export function emitRecord(record: DataItem, context: Context): Code {
  const head = `const ${context.names.record(record)} = `;
  const declaration = surround(head, emitAllocation(record, context), ";");
  const isShared = copiedWhole(record, context) && !record.renames;
  const comments = isShared ? docComment(partComments(record).copier) : commentsOf(record);
  return [comments, from(record.origin, declaration)];
}

function emitAllocation(record: DataItem, context: Context): Code {
  const { names } = context;
  if (record.renames) {
    const { first, last } = record.renames;
    const start = emitItem(first, [], context);
    return last ? callOf(names.runtime("renames"), start, emitItem(last, [], context)) : start;
  }
  if (record.redefines) {
    const head = `${names.runtime("redefine")}(${names.record(record.redefines)}, `;
    return surround(head, emitRecordLayout(record, context), ")");
  }
  const ownSize = record.size * (record.occurs?.most ?? 1);
  const storage: Properties = {
    size: record.storageSize > ownSize && String(record.storageSize),
    external: record.external && quote(record.external),
  };
  const isPlainGroup = record.category === "group" && !record.occurs;
  if (isPlainGroup && record.section !== "linkage" && !copiedWhole(record, context)) {
    return emitGroup("record", record, storage, context);
  }
  const allocator = names.runtime(record.section === "linkage" ? "linkage" : "field");
  return surround(`${allocator}(`, emitRecordLayout(record, context), closing(storage));
}

function emitRecordLayout(record: DataItem, context: Context): Code {
  if (!copiedWhole(record, context)) return emitLayout(record, context);
  const name = `${camelCase(record.name || "filler")}Layout`;
  const comments = commentsOf({ ...record, comments: partComments(record).own });
  return share([record], name, comments, context, (inner) =>
    from(record.origin, emitLayout(record, inner)),
  );
}

/** Declares items in their copybook's module. With a variable table, that takes its count. */
function share(
  items: readonly DataItem[],
  name: string | undefined,
  comments: readonly string[],
  context: Context,
  emit: (context: Context) => Code,
): string {
  const last = items[items.length - 1];
  const count = last.occurs?.dependingOn ?? variableTable(last)?.occurs?.dependingOn;
  const imported = context.copybooks?.share(last.origin, name, comments, context, (inner) => {
    if (!count) return emit(inner);
    const head = `(count: () => ${inner.names.runtime("Operand")}) => `;
    return name ? surround(head, emit(inner), "") : surround(`${head}(`, emit(inner), ")");
  });
  return count ? `${imported}(${emitCounter(count, context)})` : `${imported}`;
}

/** The return type lets TypeScript infer a record that holds its own count. */
function emitCounter(count: DataItem, context: Context): string {
  if (context.within) return "count";
  return `(): ${context.names.runtime("Operand")} => ${emitItem(count, [], context)}`;
}

function closing(properties: Properties): string {
  const options = objectLiteral(properties);
  return options === "{}" ? ")" : `, ${options})`;
}

/** An item's description, with its OCCURS. */
export function emitLayout(item: DataItem, context: Context): Code {
  const { names } = context;
  const layout =
    item.category === "group"
      ? emitGroup("group", item, {}, context)
      : emitElementary(item, context);
  if (!item.occurs) return layout;
  const { least, most, dependingOn } = item.occurs;
  const count = dependingOn
    ? objectLiteral({
        least: String(least),
        most: String(most),
        dependingOn: emitCounter(dependingOn, context),
      })
    : String(most);
  return surround(`${names.runtime("occurs")}(${count}, `, layout, ")");
}

function emitGroup(callee: string, group: DataItem, more: Properties, context: Context): Code {
  const members = runsOf(group.children, context).map((run) => {
    const [first, ...rest] = run;
    if (!copiedWhole(first, context)) return emitMember(first, commentsOf(first), context);
    const { own, copier } = partComments(first);
    const shared = share(run, undefined, [], context, (inner) => {
      const firstMember = emitMember(first, commentsOf({ ...first, comments: own }), inner);
      return [
        "{",
        indent([firstMember, rest.map((it) => emitMember(it, commentsOf(it), inner))]),
        "}",
      ];
    });
    return [lineComments(copier), `...${shared},`];
  });
  const clauses = closing({ ...commonClauses(group, context), ...more });
  return [`${context.names.runtime(callee)}({`, indent(members), `}${clauses}`];
}

/** Neighbours that one COPY brought in stay together; every other item stands alone. */
function runsOf(items: readonly DataItem[], context: Context): DataItem[][] {
  const runs: DataItem[][] = [];
  for (const item of items) {
    const copy = copiedWhole(item, context);
    const run = runs.at(-1);
    if (copy && run && copiedWhole(run[0], context) === copy) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

function emitMember(item: DataItem, comments: readonly string[], context: Context): Code {
  const { names } = context;
  let layout = emitLayout(item, context);
  if (item.redefines) {
    const original = quote(names.member(item.redefines));
    layout = surround(`${names.runtime("redefines")}(${original}, `, layout, ")");
  }
  return [comments, from(item.origin, surround(`${names.member(item)}: `, layout, ","))];
}

function emitElementary(item: DataItem, context: Context): string {
  const { category, usage, pictureText, sign } = item;
  const isText = category.startsWith("alpha");
  const callee = isText ? "text" : category === "numericEdited" ? "edited" : NUMERIC_LAYOUTS[usage];
  const clauses = objectLiteral({
    sign: sign && sign !== "trailing" && quote(sign),
    justified: item.justified && "true",
    blankWhenZero: item.blankWhenZero && "true",
    ...commonClauses(item, context),
  });
  const picture = pictureText ? [quote(pictureText)] : [];
  return callOf(context.names.runtime(callee), ...picture, clauses);
}

function commonClauses(item: DataItem, context: Context): Properties {
  const constant = (value: Constant): string => emitValue(value, context);
  const conditions = item.conditions.map((condition) => {
    const values = condition.values.map(({ first, last }) =>
      last
        ? callOf(context.names.runtime("through"), constant(first), constant(last))
        : constant(first),
    );
    return `${context.names.condition(condition)}: [${values.join(", ")}]`;
  });
  return {
    value: item.value && constant(item.value),
    conditions: conditions.length > 0 && `{ ${conditions.join(", ")} }`,
  };
}

function commentsOf({ comments, conditions }: DataItem): string[] {
  return docComment([...comments, ...conditions.flatMap((condition) => condition.comments)]);
}
