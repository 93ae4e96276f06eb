import type { AcceptOptions } from "../console/accept.js";
import { type Style, withAttribute } from "../console/style.js";
import { integerOf, type Operand } from "../decimal/decimal.js";
import { Fault } from "../fault.js";
import { activeSettings, definingProgram } from "../program/run-unit.js";
import { styled } from "./appearance.js";
import { erase, type Erasure, erasureOf } from "./erasure.js";
import { enterForm, type PlacedField } from "./form-entry.js";
import { type EntryRules, Offset, resolve, type ScreenClauses } from "./screen-entry.js";
import { ScreenField } from "./screen-field.js";
import { session } from "./session.js";
import { endAccept, waitFor } from "./time-outs.js";

/** A SCREEN SECTION entry: fixed text, a field, or a group of further entries. */
export interface ScreenEntry extends ScreenClauses {
  readonly items?: readonly (ScreenEntry | Screen)[];
}

/** Variable origin: how far down and to the right the whole screen is moved. */
export interface Origin {
  readonly line?: Operand;
  readonly column?: Operand;
}

/** One occurrence of an entry. */
interface Item {
  readonly clauses: ScreenClauses;
  /** Its groups' clauses from the outermost, then its own. */
  readonly lineage: readonly ScreenClauses[];
  /** The screens that it is part of. */
  readonly screens: readonly Screen[];
  readonly occurrences: readonly number[];
  readonly field: ScreenField | undefined;
}

interface PlacedItem {
  readonly item: Item;
  readonly row: number;
  readonly column: number;
}

/** A screen, or a part of one that has a name of its own. */
export class Screen {
  private readonly program = definingProgram();
  private parent: Screen | undefined = undefined;
  private items: Item[] | undefined = undefined;

  /** @internal */
  constructor(private readonly entry: ScreenEntry) {
    this.adopt(entry);
    this.program.onCancel(() => (this.items = undefined));
  }

  /** Moves the data into the fields, and shows the screen. */
  display(origin: Origin = {}): void {
    const { image, terminal } = session();
    const placed = this.place(origin);
    for (const { item } of placed) item.field?.load();
    for (const { item, row, column } of placed) {
      const { value, bell } = item.clauses;
      const style = styleOf(item);
      const erasures = erasuresOf(item.clauses);
      if (erasures.includes("screen")) erase("screen", style);
      image.moveTo(row, column);
      for (const erasure of erasures) if (erasure !== "screen") erase(erasure, style);
      if (bell) terminal.bell();
      session().write(item.field?.shownText ?? value ?? "", style);
    }
    session().endDisplay();
  }

  /**
   * Lets the operator fill in the fields, then moves all of them to their data. False when it
   * ends by ESC, a function key or a time-out.
   */
  accept(options: Origin & AcceptOptions = {}): boolean {
    const fields = this.place(options).flatMap(({ item, row, column }): PlacedField[] =>
      item.field?.takesInput ? [{ field: item.field, row, column, style: styleOf(item) }] : [],
    );
    if (fields.length === 0) throw new Fault("the screen has no field to accept");
    const escapeKey = enterForm(fields, waitFor(options.timeOut));
    for (const { field } of fields) field.store();
    session().terminal.show();
    return endAccept(escapeKey);
  }

  private adopt({ items = [] }: ScreenEntry): void {
    for (const item of items) {
      if (!(item instanceof Screen)) this.adopt(item);
      else if (item.parent) throw new Fault("a screen can be part of only one other screen");
      else item.parent = this;
    }
  }

  /** A part of a screen lies where the items before it in the whole screen leave it. */
  private place(origin: Origin): PlacedItem[] {
    const { rows, columns } = session().image;
    const all = this.wholeScreen();
    const last = all.findLastIndex(({ screens }) => screens.includes(this));
    const placed: PlacedItem[] = [];
    let line = 1;
    let column = 1;
    for (const item of all.slice(0, last + 1)) {
      const { clauses, occurrences } = item;
      if (erasuresOf(clauses).includes("screen")) line = column = 1;
      line = positionOf(clauses.line, line, occurrences);
      if (clauses.line !== undefined && clauses.column === undefined) column = 1;
      column = positionOf(clauses.column, column, occurrences);
      if (item.screens.includes(this)) {
        const row = shifted(line, origin.line, rows);
        placed.push({ item, row, column: shifted(column, origin.column, columns) });
      }
      column += item.field?.width ?? clauses.value?.length ?? 0;
    }
    return placed;
  }

  private wholeScreen(): Item[] {
    if (this.parent) return this.parent.wholeScreen();
    return (this.items ??= this.expand(this, { lineage: [], screens: [], occurrences: [] }));
  }

  private expand(part: ScreenEntry | Screen, outer: Omit<Item, "clauses" | "field">): Item[] {
    const clauses = part instanceof Screen ? part.entry : part;
    const screens = part instanceof Screen ? [...outer.screens, part] : outer.screens;
    const lineage = [...outer.lineage, clauses];
    return Array.from({ length: clauses.occurs ?? 1 }).flatMap((_, index) => {
      const occurrences = clauses.occurs ? [...outer.occurrences, index + 1] : outer.occurrences;
      const context = { lineage, screens, occurrences };
      const field =
        clauses.picture === undefined
          ? undefined
          : new ScreenField(
              { ...clauses, ...rulesOf(lineage) },
              occurrences,
              this.program.settings,
            );
      const members = (clauses.items ?? []).flatMap((member) => this.expand(member, context));
      return [{ ...context, clauses, field }, ...members];
    });
  }
}

/** Declares a screen. To display or accept a part by itself, declare it first and list it. */
export function screen(entry: ScreenEntry | readonly (ScreenEntry | Screen)[]): Screen {
  return new Screen(entry instanceof Array ? { items: entry } : entry);
}

function rulesOf(lineage: readonly ScreenClauses[]): EntryRules {
  const nearest = <Rule extends keyof EntryRules>(rule: Rule): EntryRules[Rule] =>
    lineage.findLast((clauses) => clauses[rule] !== undefined)?.[rule];
  return {
    auto: nearest("auto"),
    full: nearest("full"),
    required: nearest("required"),
    secure: nearest("secure"),
    sign: nearest("sign"),
  };
}

/** Entry fields are bold and all else is dim, unless a clause says otherwise. */
function styleOf({ field, lineage }: Item): Style {
  return lineage.reduce(styled, withAttribute(session().pen, field?.takesInput ? "bold" : "dim"));
}

function erasuresOf(clauses: ScreenClauses): (Erasure | undefined)[] {
  const line = activeSettings().isoScreens ? "line" : "toEndOfLine";
  const blanks = { screen: "screen", line, remainder: "toEndOfScreen" } as const;
  return [clauses.blank && blanks[clauses.blank], erasureOf(clauses.erase)];
}

function positionOf(
  clause: ScreenClauses["line"],
  current: number,
  occurrences: readonly number[],
): number {
  if (clause === undefined) return current;
  if (!(clause instanceof Offset)) return Math.max(1, integerOf(resolve(clause, occurrences)));
  return Math.max(1, current + clause.direction * integerOf(resolve(clause.distance, occurrences)));
}

/** A position that the origin pushes off the screen wraps around, and is then moved again. */
function shifted(position: number, origin: Operand | undefined, size: number): number {
  const offset = Math.max(0, integerOf(origin ?? 0));
  const index = position - 1 + offset;
  return (index < size ? index : index + offset) % size;
}
