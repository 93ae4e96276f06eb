import { Group, isGroupMember } from "../data/group.js";
import { Numeric } from "../data/numeric.js";
import { Table } from "../data/table.js";
import { Text } from "../data/text.js";
import { Decimal, type NumericValue } from "../decimal/decimal.js";

const NODE_INSPECT = "nodejs.util.inspect.custom";
/** VS Code's debugger asks for these two. */
const DESCRIPTION = "debug.description";
const PROPERTIES = "debug.properties";

const MOST_ELEMENTS_SHOWN = 1000;

function teach<Item>(prototype: Item, methods: Record<string, (this: Item) => unknown>): void {
  for (const [name, value] of Object.entries(methods)) {
    Object.defineProperty(prototype, Symbol.for(name), { value, configurable: true });
  }
}

function quoted(this: { text(): string }): string {
  return JSON.stringify(this.text());
}

function members(this: Group): object {
  const items: Record<string, unknown> = {};
  // An element of a table has its members on its prototype.
  for (const name in this) if (!isGroupMember(name)) items[name] = this[name as keyof Group];
  return items;
}

function elements(this: Table<unknown>): unknown[] {
  const length = Math.min(this.count, MOST_ELEMENTS_SHOWN);
  return Array.from({ length }, (_, index) => this.at(index + 1));
}

/** Makes debuggers and `console.log` show an item's value rather than its workings. */
export function showItemsByValue(): void {
  const nothing = (): object => ({});
  function digits(this: NumericValue): string {
    return this.toString();
  }
  function size(this: Table<unknown>): string {
    return `table of ${this.count}`;
  }
  for (const { prototype } of [Numeric, Decimal]) {
    teach(prototype, { [NODE_INSPECT]: digits, [DESCRIPTION]: digits, [PROPERTIES]: nothing });
  }
  teach(Text.prototype, { [NODE_INSPECT]: quoted, [DESCRIPTION]: quoted, [PROPERTIES]: nothing });
  teach(Group.prototype, { [NODE_INSPECT]: members, [DESCRIPTION]: quoted, [PROPERTIES]: members });
  teach(Table.prototype, { [NODE_INSPECT]: elements, [DESCRIPTION]: size, [PROPERTIES]: elements });
}
