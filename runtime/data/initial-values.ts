import type { Constant } from "./conditions.js";
import { LOW_VALUES, SPACES } from "./figurative.js";
import type { Category, Shape } from "./shape.js";
import type { Storage } from "./storage.js";
import { PLAIN, Text } from "./text.js";

/** What INITIALIZE moves by default, and what an item with no VALUE starts with. */
export function defaultValue(category: Category): Constant {
  if (category === "pointer") return LOW_VALUES;
  return category.startsWith("alpha") ? SPACES : 0;
}

/** Puts an item into the state that its VALUE clauses describe. */
export function writeInitialValues(shape: Shape, storage: Storage, start: number): void {
  switch (shape.kind) {
    case "elementary": {
      const item = shape.view(storage, start);
      if (shape.value !== undefined) item.setUnedited(shape.value);
      else item.set(shape.category === "numericEdited" ? SPACES : defaultValue(shape.category));
      return;
    }
    case "group":
      if (shape.value !== undefined) {
        new Text(storage, start, shape.size, PLAIN).set(shape.value);
        return;
      }
      for (const member of shape.members) {
        if (!member.redefines) writeInitialValues(member.shape, storage, start + member.offset);
      }
      return;
    case "table": {
      writeInitialValues(shape.element, storage, start);
      const first = storage.base + start;
      for (let done = shape.element.size; done < shape.size; done *= 2) {
        storage.bytes.copyWithin(first + done, first, first + Math.min(done, shape.size - done));
      }
    }
  }
}
