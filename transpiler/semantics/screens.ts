import * as dataProblems from "../diagnostics/data-problems.js";
import * as problems from "../diagnostics/screen-problems.js";
import { constantOutOfRange } from "../diagnostics/statement-problems.js";
import type { Expression, Identifier } from "../syntax/ast/expressions.js";
import type { PositionSyntax, ScreenClauses, ScreenEntrySyntax } from "../syntax/ast/screens.js";
import { checkEditing, checkPicture } from "./data/descriptions.js";
import { newItem } from "./data/records.js";
import { dimensions } from "./model/data.js";
import type { ScreenItem, Settings } from "./model/screens.js";
import {
  integer,
  type Reference,
  referenceTo,
  type Temporary,
  type Value,
} from "./model/values.js";
import { checkInteger, checkReference, checkValue, unknownValue } from "./operands.js";
import type { Scope } from "./scope.js";
import { checkAppearance, mergeClauses } from "./screen-clauses.js";
import { adaptSource, moveTo } from "./statements/move.js";

const HIGHEST_LEVEL = 49;
const FARTHEST_POSITION = 128;
const MOST_OCCURRENCES = 255;
const OCCURRENCE_NAMES = ["index", "innerIndex"];
const ENTRY_RULES = ["auto", "full", "required", "secure"] as const;
const FIELD_CLAUSES = ["from", "to", "using", "justified", "blankWhenZero", "converting"] as const;

interface OpenEntry {
  readonly level: number;
  readonly item: ScreenItem;
  /** The count of each OCCURS that it lies in. */
  readonly counts: readonly number[];
}

/** Checks the SCREEN SECTION, and gives its level 01 entries. */
export function declareScreens(entries: readonly ScreenEntrySyntax[], scope: Scope): ScreenItem[] {
  const { report, symbols } = scope;
  const screens: ScreenItem[] = [];
  let open: OpenEntry[] = [];
  entries.forEach((entry, index) => {
    const { level, origin, comments } = entry;
    open = open.filter((outer) => outer.level < level);
    const parent = open.at(-1);
    if (level < 1 || level > HIGHEST_LEVEL) report(origin, dataProblems.badLevel(level));
    else if (level > 1 && !parent) report(origin, dataProblems.misplacedLevel(level));
    else if (level === 1 && !entry.name && !entry.broken) report(origin, problems.unnamedScreen());

    const clauses = mergeClauses(entry.clauses, scope);
    const counts = [
      ...(parent?.counts ?? []),
      ...(clauses.occurs === undefined ? [] : [clauses.occurs]),
    ];
    const occurrences = counts.map((_, depth): Temporary => ({
      kind: "temporary",
      name: OCCURRENCE_NAMES[depth],
      value: integer(1),
    }));
    const name = entry.name?.text ?? "";
    const item: ScreenItem = {
      ...{ kind: "screen", name, origin, comments, qualifier: parent?.item, children: [] },
      ...{ occurrences, settings: {}, takesInput: false, named: false },
    };
    const own = { level, item, counts };
    const isGroup = (entries[index + 1]?.level ?? 0) > level;
    checkCombination(entry, clauses, isGroup, scope);
    if (clauses.occurs !== undefined) checkOccurs(clauses.occurs, own, scope);
    item.settings = settingsOf(clauses, own, scope);
    (parent?.item.children ?? screens).push(item);
    open.push(own);
    if (clauses.to || clauses.using || entry.broken) {
      for (const outer of open) outer.item.takesInput = true;
    }
    symbols.declare(item);
  });
  return screens;
}

function checkCombination(
  entry: ScreenEntrySyntax,
  clauses: ScreenClauses,
  isGroup: boolean,
  { report }: Scope,
): void {
  const misplaced = (names: readonly (keyof ScreenClauses)[], where: string): void => {
    for (const { word, origin, sets } of entry.clauses) {
      if (names.some((name) => name in sets))
        report(origin, dataProblems.misplacedClause(word, where));
    }
  };
  const { picture, from, to, using } = clauses;
  if (isGroup) {
    misplaced(["picture", "value", ...FIELD_CLAUSES], "on an item with none below it");
  } else if (!picture) {
    misplaced([...FIELD_CLAUSES, ...ENTRY_RULES, "sign"], "with a PICTURE");
  } else {
    misplaced(["value"], "without a PICTURE");
    if (!from && !to && !using) report(picture.origin, problems.fieldWithoutData());
    if (using) misplaced(["from", "to"], "without USING");
    if (!to && !using) misplaced([...ENTRY_RULES, "converting"], "with TO or USING, or on a group");
    if (!from && !using) misplaced(["justified"], "with FROM or USING");
  }
}

function checkOccurs(count: number, { item, counts }: OpenEntry, { report }: Scope): void {
  if (count < 1 || count > MOST_OCCURRENCES) {
    report(item.origin, dataProblems.badOccurs(`the count must be from 1 to ${MOST_OCCURRENCES}`));
  } else if (counts.length > OCCURRENCE_NAMES.length) {
    report(item.origin, dataProblems.badOccurs("a screen table has at most two dimensions"));
  }
}

function settingsOf(clauses: ScreenClauses, entry: OpenEntry, scope: Scope): Settings {
  const { blank, occurs, value, auto, full, required, secure, converting } = clauses;
  const { sign, justified, blankWhenZero } = clauses;
  return {
    occurs,
    line: checkPosition(clauses.line, "line", scope),
    column: checkPosition(clauses.column, "column", scope),
    blank,
    value,
    ...checkField(clauses, entry, scope),
    ...{ sign, justified, blankWhenZero, auto, full, required, secure, converting },
    ...checkAppearance(clauses, scope),
  };
}

function checkPosition(
  position: PositionSyntax | undefined,
  what: string,
  scope: Scope,
): Settings[string] {
  if (!position) return undefined;
  const { direction, distance: written } = position;
  const distance = written ? checkInteger(written, scope) : integer(1);
  if (written && distance.kind === "number") {
    const number = Number(distance.text);
    if (number < (direction ? 0 : 1) || number > FARTHEST_POSITION) {
      scope.report(written.origin, constantOutOfRange(what, distance.text, FARTHEST_POSITION));
    }
  }
  return direction ? { kind: "offset", direction, distance } : distance;
}

/** The picture, and the moves into and out of the field. */
function checkField(clauses: ScreenClauses, entry: OpenEntry, scope: Scope): Settings {
  if (!clauses.picture) return {};
  const { text, origin } = clauses.picture;
  const field = checkFieldPicture(clauses, clauses.picture, scope);
  const source = (syntax: Expression): Settings[string] => {
    const value =
      syntax.kind === "identifier"
        ? checkOccurring(syntax, entry, scope)
        : checkValue(syntax, scope);
    moveTo(field, value, scope);
    return adaptSource(value, field.item.category);
  };
  const destination = (syntax: Identifier): Reference => {
    const reference = checkOccurring(syntax, entry, scope);
    if (reference.kind !== "item") return checkReference(syntax, scope);
    moveTo(reference, field, scope);
    return reference;
  };
  if ((clauses.to || clauses.using) && /[PVCD]/.test(field.item.picture?.symbols ?? "")) {
    scope.report(origin, problems.unenterablePicture(text));
  }
  return {
    picture: text,
    from: clauses.from && source(clauses.from),
    to: clauses.to && destination(clauses.to),
    using: clauses.using && destination(clauses.using),
  };
}

/** The field as a data item, against which its moves can be checked. */
function checkFieldPicture(
  clauses: ScreenClauses,
  written: NonNullable<ScreenClauses["picture"]>,
  scope: Scope,
): Reference {
  const { origin } = written;
  const picture = checkPicture(written, scope);
  if (!picture) return unknownValue(origin);
  const { category } = picture;
  const misplaced = (clause: string, where: string): void =>
    scope.report(origin, dataProblems.misplacedClause(clause, where));
  checkEditing(clauses, { category, picture, usage: "display" }, misplaced, "on a number");
  if (clauses.sign && !picture.symbols.startsWith("S"))
    misplaced("SIGN", "with an S in the picture");
  const item = newItem({ level: 77, origin, comments: [] }, { section: "workingStorage" });
  return referenceTo({ ...item, name: "the screen field", category, picture });
}

/** Under OCCURS a table is written without subscripts, and each occurrence takes its own element. */
function checkOccurring(
  syntax: Identifier,
  { item: { occurrences }, counts }: OpenEntry,
  scope: Scope,
): Value {
  const [table, other] = scope.symbols.candidates(syntax.name);
  const tables = table?.kind === "item" && !other ? dimensions(table) : [];
  if (counts.length === 0 || tables.length === 0 || syntax.subscripts.length > 0) {
    return checkValue(syntax, scope);
  }
  const { origin } = syntax;
  const fits = tables.every(({ occurs }, depth) => counts[depth] <= (occurs?.most ?? 0));
  if (!fits || tables.length !== counts.length) {
    scope.report(origin, problems.tableMismatch(syntax.name.text));
    return unknownValue(origin);
  }
  const subscripts = counts.map((): Expression => ({ kind: "number", text: "1", origin }));
  return { ...checkReference({ ...syntax, subscripts }, scope), subscripts: occurrences };
}
