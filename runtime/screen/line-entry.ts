import type { Field } from "../data/field.js";
import { Numeric } from "../data/numeric.js";
import { activeSettings } from "../program/run-unit.js";
import { dialectOf } from "../settings.js";
import { FieldBuffer } from "./field-buffer.js";
import { FieldEditor } from "./field-editor.js";
import { type ItemEntry, itemEntry } from "./item-entry.js";
import { readAction } from "./keyboard.js";
import { ESCAPE_KEY } from "./keys.js";
import { session } from "./session.js";
import type { Wait } from "./time-outs.js";
import { nearestNumber } from "./validation.js";

const LONGEST_FREE_TEXT = 2048;

/** A plain ACCEPT at the cursor. It gives the ESCAPE KEY value. */
export function enterLine(item: Field, wait: Wait): number {
  const { image, writer, pen, terminal } = session();
  const isField = dialectOf(activeSettings()).checksPlainAccept;
  if (image.column === image.columns) writer.perform("newLine", pen);
  const entry = isField ? itemEntry(item, true) : freeTextEntry(item);
  const width = isField ? Math.min(entry.width, image.columns - image.column) : entry.width;
  const buffer = new FieldBuffer("", width);
  const { entered, escapeKey } = new FieldEditor({
    place: image.place,
    buffer,
    style: pen,
    wait,
    scrolls: !isField,
    check: () => entry.check(buffer.text),
  }).runAlone();
  if (entered) entry.store(buffer.text);
  if (isField || escapeKey === ESCAPE_KEY.normal) writer.perform("newLine", pen);
  if (isField) keepLastRowFree();
  terminal.show();
  return escapeKey;
}

/** ICOBOL goes down a second line and back up, so the next field is clear of its messages. */
function keepLastRowFree(): void {
  const { image, writer, pen } = session();
  if (image.row < image.rows - 1) return;
  writer.perform("newLine", pen);
  image.place -= image.columns;
}

function freeTextEntry(item: Field): ItemEntry {
  return {
    width: LONGEST_FREE_TEXT,
    check: () => undefined,
    store: (text) => item.set(item instanceof Numeric ? nearestNumber(text) : text.trimEnd()),
  };
}

/** Waits for Enter. False if ESC or a time-out comes instead. */
export function awaitNewLine(wait: Wait): boolean {
  session().beginAccept();
  for (;;) {
    const action = readAction(wait.milliseconds);
    if (!action) return wait.expire() === ESCAPE_KEY.normal;
    if (action.kind !== "leave" || action.motion !== "terminate") continue;
    if (action.escapeKey <= ESCAPE_KEY.escape) return action.escapeKey === ESCAPE_KEY.normal;
  }
}
