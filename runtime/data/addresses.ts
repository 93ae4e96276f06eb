import { Buffer } from "node:buffer";
import type { Field } from "./field.js";
import { type Text, textValue } from "./text.js";
import { POINTER_SIZE } from "./usage.js";

const areaNumbers = /* @__PURE__ */ new WeakMap<Buffer, number>();
let areas = 0;

/** ADDRESS OF. Programs can only copy and compare pointers, so any unique value serves. */
export function addressOf(field: Field): Text {
  const { bytes, offset } = field.share();
  if (!areaNumbers.has(bytes)) areaNumbers.set(bytes, ++areas);
  const address = Buffer.alloc(POINTER_SIZE);
  address.writeUInt32LE(offset, 0);
  address.writeUInt32LE(areaNumbers.get(bytes) ?? 0, 4);
  return textValue(address.toString("latin1"));
}
