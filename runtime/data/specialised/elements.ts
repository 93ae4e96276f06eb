// The views that subscripts make. Each table has its own code for them, so that V8 sees through
// `table.at(i).price` to the arithmetic on offsets, and makes no object.
import { groupClassOf } from "../group.js";
import type { GroupShape, Shape, TableShape } from "../shape.js";
import type { Storage } from "../storage.js";
import { checkedSubscript, Table } from "../table.js";
import { Text } from "../text.js";
import { compile } from "./compile.js";

type Viewer = (storage: Storage, start: number) => unknown;

/** The method `at` of the tables of one shape. */
export function subscripting(shape: TableShape): Table<unknown>["at"] {
  const { most, element } = shape;
  return compile(
    `return function at(subscript) {
      const value = typeof subscript === "number" ? subscript : subscript.exactUnitsAt(0);
      let index = value | 0;
      if (!(index === value && index >= 1 && index <= ${most})) {
        index = checkedSubscript(subscript, ${most}) | 0;
      }
      return view(this.storage, this.start + (index - 1) * ${element.size});
    };`,
    { checkedSubscript, view: viewerOf(element) },
  );
}

function viewerOf(shape: Shape): Viewer {
  if (shape.kind === "elementary") return shape.view;
  return shape.kind === "table" ? tableViewer(shape) : groupViewer(shape);
}

function tableViewer(shape: TableShape): Viewer {
  const prototype = Object.assign(Object.create(Table.prototype), {
    shape,
    at: subscripting(shape),
  });
  return compile(
    `function Table(storage, start) { this.storage = storage; this.start = start; }
    Table.prototype = prototype;
    return (storage, start) => new Table(storage, start);`,
    { prototype },
  );
}

/** Its subordinate items are getters. */
function groupViewer(shape: GroupShape): Viewer {
  const { members, size, format } = shape;
  const prototype = Object.create(groupClassOf(shape).prototype, { $shape: { value: shape } });
  const getters = members.map(
    ({ offset }, index) => `{
      const view = viewers[${index}];
      define(${index}, function () { return view(this.$storage, this.$start + ${offset}); });
    }`,
  );
  const define = (index: number, get: () => unknown): void =>
    Object.defineProperty(prototype, members[index].name, { enumerable: true, get });
  return compile(
    `function Group(storage, start) { this.$storage = storage; this.$start = start; }
    Group.prototype = Object.defineProperty(prototype, "$whole", {
      get() { return new Text(this.$storage, this.$start, ${size}, format); },
    });
    ${getters.join("")}
    return (storage, start) => new Group(storage, start);`,
    { prototype, define, Text, format, viewers: members.map((member) => viewerOf(member.shape)) },
  );
}
