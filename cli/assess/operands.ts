// The values that a statement names, found by shape so that a new kind of statement needs no entry.
import { partsOf, type Value } from "../../transpiler/semantics/model/values.js";

export interface Operand {
  readonly value: Value;
  /** The property that holds it, such as `target` or `source`. */
  readonly role: string;
}

/** These lead to other statements, or to declarations. */
const LEADS_AWAY = new Set([
  ...["origin", "comments", "qualifier", "range", "paragraph", "file", "record", "table", "index"],
  ...["handlers", "body", "otherwise", "atEnd", "found", "records", "children"],
]);

function isValue(node: object): node is Value {
  if (!("kind" in node)) return false;
  if (node.kind === "item") return "subscripts" in node;
  if (node.kind === "runtime") return "category" in node;
  if (node.kind === "arithmetic") return "operator" in node;
  return ["temporary", "elements", "lengthOf", "negative", "checked"].includes(String(node.kind));
}

/** Constants are left out, and so are the operands of statements within it. */
export function operandsOf(model: object): Operand[] {
  const operands: Operand[] = [];
  const seen = new Set<object>();
  function search(node: unknown, role: string): void {
    if (typeof node !== "object" || node === null) return;
    if (isValue(node)) return void operands.push({ value: node, role });
    const isDeclaration = node !== model && "name" in node && "origin" in node;
    if (isDeclaration || seen.has(node)) return;
    seen.add(node);
    for (const [key, member] of Object.entries(node)) {
      if (!LEADS_AWAY.has(key)) search(member, Array.isArray(node) ? role : key);
    }
  }
  search(model, "");
  return operands;
}

/** A value and all that it is made from. */
export function withParts(value: Value): Value[] {
  const parts = value.kind === "temporary" ? [value.value] : partsOf(value);
  return [value, ...parts.flatMap(withParts)];
}
