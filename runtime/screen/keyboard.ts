import { call, cancel } from "../program/call.js";
import { runUnit } from "../program/run-unit.js";
import type { FieldAction } from "./key-bindings.js";
import { session } from "./session.js";

export const disabledHotKeys = /* @__PURE__ */ new Set<number>();

/**
 * The next key that means something to a field, or undefined if none comes in time. Hot keys and
 * the keys that only affect the terminal are dealt with here.
 */
export function readAction(milliseconds: number, allowsHotKeys = true): FieldAction | undefined {
  const { bindings, terminal, returnedKeys } = session();
  for (;;) {
    const key = session().readKey(milliseconds);
    if (key === undefined) return undefined;
    const action = bindings.actionOf(key);
    switch (action.kind) {
      case "character":
      case "edit":
      case "leave":
        return action;
      case "enter-minus":
        returnedKeys.unshift("Enter");
        return { kind: "character", character: "-" };
      case "hotKey":
        if (!allowsHotKeys || !runHotKey(action.number)) terminal.bell();
        break;
      case "refresh":
        terminal.refresh();
        break;
      case "illegal":
        terminal.bell();
        break;
      case "ignore":
    }
  }
}

/** A hot key's program starts afresh each time, unless a CALL has already loaded it. */
function runHotKey(number: number): boolean {
  const { image } = session();
  if (disabledHotKeys.has(number)) return false;
  const name = `hotkey${String(number).padStart(2, "0")}`;
  const wasLoaded = runUnit.programs.get(name)?.hasRun;
  const { place } = image;
  const ran = call(name);
  if (ran && !wasLoaded) cancel(name);
  image.place = place;
  return ran;
}
