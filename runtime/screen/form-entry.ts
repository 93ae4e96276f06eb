import type { Style } from "../console/style.js";
import { FieldEditor, goesBack } from "./field-editor.js";
import type { Terminator } from "./key-bindings.js";
import { ESCAPE_KEY } from "./keys.js";
import type { ScreenField } from "./screen-field.js";
import { session } from "./session.js";
import type { Wait } from "./time-outs.js";

/** An entry field where it lies on the screen, counting from 0. */
export interface PlacedField {
  readonly field: ScreenField;
  readonly row: number;
  readonly column: number;
  readonly style: Style;
}

/** Takes the operator through the fields of an ACCEPT, and gives the ESCAPE KEY value. */
export function enterForm(fields: readonly PlacedField[], wait: Wait): number {
  const { image, terminal } = session();
  let current = fields[0];
  for (let continues = false; ; continues = true) {
    const { field, row, column, style } = current;
    image.moveTo(row, column);
    const { place } = image;
    const buffer = field.toBuffer();
    const exit = new FieldEditor({
      place,
      buffer,
      style,
      wait,
      continues,
      echo: field.echo,
      fill: field.fill,
      auto: field.clauses.auto,
      converting: field.clauses.converting,
      check: () => field.check(buffer),
    }).run();
    if (exit.entered) field.enter(buffer);
    if (field.echo !== "none") image.draw(place, field.shownText, style);
    const next = exit.entered ? fieldAfter(exit, current, fields) : undefined;
    if (next) current = next;
    else if (exit.entered && goesBack(exit)) terminal.bell();
    else return exit.escapeKey;
  }
}

function fieldAfter(
  { motion, escapeKey }: Terminator,
  current: PlacedField,
  fields: readonly PlacedField[],
): PlacedField | undefined {
  const index = fields.indexOf(current);
  switch (motion) {
    case "terminate":
      return escapeKey === ESCAPE_KEY.normal ? fields[index + 1] : undefined;
    case "next-field":
      return fields[index + 1];
    case "previous-field":
      return fields[index - 1];
    case "next-row":
      return fieldOnNearestRow(1, current, fields);
    case "previous-row":
      return fieldOnNearestRow(-1, current, fields);
  }
}

/** The same column is best; failing that, going up prefers the right and going down the left. */
function fieldOnNearestRow(
  direction: 1 | -1,
  current: PlacedField,
  fields: readonly PlacedField[],
): PlacedField | undefined {
  const rowsAway = ({ row }: PlacedField): number => (row - current.row) * direction;
  const columnCost = ({ column }: PlacedField): number => {
    const ahead = (column - current.column) * direction;
    return ahead > 0 ? session().image.columns + ahead : -ahead;
  };
  return fields
    .filter((field) => rowsAway(field) > 0)
    .sort((a, b) => rowsAway(a) - rowsAway(b) || columnCost(a) - columnCost(b))[0];
}
