import { allBuiltins } from "../runtime/builtins/table.js";
import { field } from "../runtime/data/declarations.js";
import type { Field } from "../runtime/data/field.js";
import { numeric, text } from "../runtime/data/layouts.js";
import { textValue } from "../runtime/data/text.js";
import { decimal } from "../runtime/decimal/decimal.js";
import { call, registerPrograms } from "../runtime/program/call.js";
import { runUnit } from "../runtime/program/run-unit.js";
import type { ProgramSettings } from "../runtime/settings.js";
import { inProgram } from "./programs.js";

/** Runs `body` as a program that can call every builtin, and can declare data as it goes. */
export function withBuiltins(body: () => void, settings: Partial<ProgramSettings> = {}) {
  registerPrograms(allBuiltins());
  inProgram(
    () => () => {
      runUnit.defining = runUnit.active;
      try {
        body();
      } finally {
        runUnit.defining = undefined;
      }
    },
    settings,
  );
}

export function textItem(size: number, value = "") {
  const item = field(text(`X(${size})`));
  item.set(value);
  return item;
}

export function numberItem(picture: string, value: number | string = 0, usage = numeric) {
  const item = field(usage(picture));
  item.set(decimal(value));
  return item;
}

/** Calls a builtin, and gives the exception status. */
export function statusOf(name: string, ...args: (Field | string | number)[]) {
  const fields = args.map((it) => {
    if (typeof it === "number") return numberItem("S9(12)V9", String(it));
    return typeof it === "string" ? textValue(it) : it;
  });
  call(name, ...fields);
  return runUnit.exceptionStatus;
}
