import type { Buffer } from "node:buffer";
import type { Cell } from "./cells.js";
import { countIn, endOf, type Part, type View } from "./layout.js";

export function hasValues({ columns }: View, cells: readonly Cell[]): boolean {
  return columns.some(({ index }) => cells[index]);
}

/** How long a variable record is by the descriptions that its row uses, and by its table's count. */
export function describedLength(
  parts: readonly Part[],
  cells: readonly Cell[],
  record: Buffer,
): number {
  const last = parts.findLast((part) => part.kind !== "column" || part.item || cells[part.index]);
  if (!last) return 0;
  if (last.kind === "column") return endOf(last);
  const lengthOf = (view: View): number => describedLength(view.parts, cells, record);
  if (last.kind === "area") {
    const used = last.views.filter((view) => hasValues(view, cells));
    return Math.max(...(used.length > 0 ? used : last.views).map(lengthOf));
  }
  const count = countIn(record, last) ?? last.elements.length;
  return count > 0 ? lengthOf(last.elements[count - 1]) : last.elements[0].columns[0].offset;
}
