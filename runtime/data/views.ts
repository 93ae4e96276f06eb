import type { Operand } from "../decimal/decimal.js";
import type { Field } from "./field.js";
import { groupClassOf } from "./group.js";
import type { Shape } from "./shape.js";
import { subscripting } from "./specialised/elements.js";
import type { Storage } from "./storage.js";
import { Table } from "./table.js";
import { Text } from "./text.js";

/** A view that lasts: a group's subordinate items are made once, as plain properties. */
export function lastingView(shape: Shape, storage: Storage, start: number): Field | Table<unknown> {
  if (shape.kind === "elementary") return shape.view(storage, start);
  if (shape.kind === "table") return new LastingTable(storage, start, shape);
  const group = new (groupClassOf(shape))(
    new Text(storage, start, shape.size, shape.format),
    shape,
  );
  for (const member of shape.members) {
    const value = lastingView(member.shape, storage, start + member.offset);
    Object.defineProperty(group, member.name, { value, enumerable: true });
  }
  return group;
}

/** It gets its code when it is first subscripted. */
class LastingTable extends Table<unknown> {
  at(subscript: Operand): unknown {
    this.at = subscripting(this.shape);
    return this.at(subscript);
  }
}
