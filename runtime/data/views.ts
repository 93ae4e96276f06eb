import type { Field } from "./field.js";
import { Group, WHOLE } from "./group.js";
import type { GroupShape, Shape, TableShape } from "./shape.js";
import type { Storage } from "./storage.js";
import { Table, type Viewer } from "./table.js";
import { Text, TextFormat } from "./text.js";

/** A view that lasts: a group's subordinate items are made once, as plain properties. */
export function lastingView(shape: Shape, storage: Storage, start: number): Field | Table<unknown> {
  if (shape.kind === "elementary") return shape.view(storage, start);
  if (shape.kind === "table") return tableViewer(shape)(storage, start);
  const group = new Group(new Text(storage, start, shape.size, groupFormat(shape)), shape);
  for (const member of shape.members) {
    const value = lastingView(member.shape, storage, start + member.offset);
    Object.defineProperty(group, member.name, { value, enumerable: true });
  }
  return group;
}

/** Makes the views of table elements, which must be cheap: subordinate items are getters. */
function elementViewer(shape: Shape): Viewer<unknown> {
  if (shape.kind === "elementary") return shape.view;
  if (shape.kind === "table") return tableViewer(shape);
  class Element extends Group {}
  for (const { name, offset, shape: memberShape } of shape.members) {
    const viewMember = elementViewer(memberShape);
    Object.defineProperty(Element.prototype, name, {
      enumerable: true,
      get(this: Group): unknown {
        return viewMember(this[WHOLE].storage, this[WHOLE].start + offset);
      },
    });
  }
  const format = groupFormat(shape);
  return (storage, start) => new Element(new Text(storage, start, shape.size, format), shape);
}

function tableViewer(shape: TableShape): Viewer<Table<unknown>> {
  const viewElement = elementViewer(shape.element);
  return (storage, start) => new Table(storage, start, shape, viewElement);
}

function groupFormat(shape: GroupShape): TextFormat {
  return new TextFormat("group", shape.conditions);
}
