import type { DataItem } from "../semantics/model/data.js";
import type { Constant } from "../semantics/model/values.js";
import type { Usage } from "../syntax/ast/data.js";
import { callOf, type Code, from, indent, objectLiteral, surround } from "./code.js";
import type { Context } from "./context.js";
import { emitItem, emitValue } from "./expressions.js";
import { docComment, quote } from "./literals.js";

const NUMERIC_LAYOUTS: Readonly<Record<Usage, string>> = {
  display: "numeric",
  comp: "comp",
  binary: "binary",
  comp3: "comp3",
  packed: "packedDecimal",
  comp5: "comp5",
  index: "index",
  pointer: "pointer",
};

type Properties = Readonly<Record<string, string | false | undefined>>;

/** The declaration of a level 01, 66 or 77 item. */
export function emitRecord(record: DataItem, context: Context): Code {
  const head = `const ${context.names.record(record)} = `;
  const declaration = surround(head, emitAllocation(record, context), ";");
  return [commentsOf(record), from(record.origin, declaration)];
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
    return surround(head, emitLayout(record, context), ")");
  }
  const ownSize = record.size * (record.occurs?.most ?? 1);
  const storage: Properties = {
    size: record.storageSize > ownSize && String(record.storageSize),
    external: record.external && quote(record.external),
  };
  if (record.section !== "linkage" && record.category === "group" && !record.occurs) {
    return emitGroup("record", record, storage, context);
  }
  const allocator = names.runtime(record.section === "linkage" ? "linkage" : "field");
  return surround(`${allocator}(`, emitLayout(record, context), closing(storage));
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
  // The return type lets TypeScript infer a record that holds its own count.
  const count = dependingOn
    ? objectLiteral({
        least: String(least),
        most: String(most),
        dependingOn: `(): ${names.runtime("Operand")} => ${emitItem(dependingOn, [], context)}`,
      })
    : String(most);
  return surround(`${names.runtime("occurs")}(${count}, `, layout, ")");
}

function emitGroup(callee: string, group: DataItem, more: Properties, context: Context): Code {
  const { names } = context;
  const members = group.children.map((child) => {
    let layout = emitLayout(child, context);
    if (child.redefines) {
      const original = quote(names.member(child.redefines));
      layout = surround(`${names.runtime("redefines")}(${original}, `, layout, ")");
    }
    return [
      commentsOf(child),
      from(child.origin, surround(`${names.member(child)}: `, layout, ",")),
    ];
  });
  const clauses = closing({ ...commonClauses(group, context), ...more });
  return [`${names.runtime(callee)}({`, indent(members), `}${clauses}`];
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
  return callOf(context.names.runtime(callee), pictureText && quote(pictureText), clauses);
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
