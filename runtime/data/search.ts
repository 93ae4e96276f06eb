import type { Numeric } from "./numeric.js";
import type { Table } from "./table.js";

/**
 * SEARCH ALL. `order` says how the element at `index` lies to the one wanted: negative when it
 * comes before, zero when it is the one. Leaves `index` at the match, if there is one.
 */
export function searchAll(table: Table<unknown>, index: Numeric, order: () => number): boolean {
  let low = 1;
  let high = table.count;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    index.set(middle);
    const position = order();
    if (position === 0) return true;
    if (position < 0) low = middle + 1;
    else high = middle - 1;
  }
  return false;
}
