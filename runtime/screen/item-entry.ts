import type { Field } from "../data/field.js";
import { Numeric } from "../data/numeric.js";
import { Text } from "../data/text.js";
import { checkText, type EntryError, numberRules, numberWidth, readNumber } from "./validation.js";

/** How typed text gets into a data item. */
export interface ItemEntry {
  readonly width: number;
  check(text: string): EntryError | undefined;
  store(text: string): void;
}

/** With `converts`, a numeric item takes a number; otherwise its bytes take the characters. */
export function itemEntry(item: Field, converts: boolean): ItemEntry {
  if (item instanceof Numeric && converts) {
    const rules = numberRules(item.format.picture);
    const isEdited = item.format.picture.category === "numericEdited";
    return {
      width: Math.max(numberWidth(rules), isEdited ? item.length : 0),
      check(text) {
        const reading = readNumber(text, rules);
        return "message" in reading ? reading : undefined;
      },
      store(text) {
        const reading = readNumber(text, rules);
        if ("value" in reading) item.set(reading.value);
      },
    };
  }
  const format = item instanceof Text ? item.format : undefined;
  const symbols = format?.category === "alphabetic" ? "A".repeat(item.length) : "";
  return {
    width: item.length,
    check: (text) => checkText(text, format?.editing.replace(/[B0/]/g, "") || symbols),
    store: (text) => (format ? item : item.receiver()).set(text.replace(/ +$/, "")),
  };
}
