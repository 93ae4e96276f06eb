import { FLOAT_PICTURE, FLOAT_SIZE } from "../../../runtime/data/formats/floating.js";
import { parsePicture, type Picture, PictureError } from "../../../runtime/data/picture.js";
import { INDEX_PICTURE, numericFormat, POINTER_SIZE } from "../../../runtime/data/usage.js";
import { dialectOf } from "../../../runtime/settings.js";
import * as problems from "../../diagnostics/data-problems.js";
import { usageNotInDialect } from "../../diagnostics/vxcobol-problems.js";
import type { DataEntry, Usage } from "../../syntax/ast/data.js";
import type { Name } from "../../syntax/ast/expressions.js";
import type { DataItem } from "../model/data.js";
import type { Scope } from "../scope.js";

/** The usages that VXCOBOL lacks, with what to use instead. */
const BEYOND_ECLIPSE: Partial<Record<Usage, readonly [name: string, instead?: string]>> = {
  binary: ["BINARY", "COMP"],
  comp5: ["COMP-5", "COMP"],
  packed: ["PACKED-DECIMAL", "COMP-3"],
  pointer: ["POINTER"],
};

/** Works out an item's category, usage and, unless it is a group, its size. */
export function describeItem(
  item: DataItem,
  entry: DataEntry,
  isGroup: boolean,
  scope: Scope,
): void {
  const { parent } = item;
  const misplaced = (clause: string, where: string): void =>
    scope.report(entry.origin, problems.misplacedClause(clause, where));
  item.usage = entry.usage ?? parent?.usage ?? "display";
  const lacking = entry.usage && BEYOND_ECLIPSE[entry.usage];
  if (lacking && dialectOf(scope.settings).hasEclipseUsages) {
    scope.report(entry.origin, usageNotInDialect(...lacking));
  }
  item.sign = entry.sign ?? parent?.sign;
  if (parent && parent.usage !== "display" && parent.usage !== item.usage) {
    scope.report(entry.origin, problems.conflictingUsage());
  }
  if (entry.renames) misplaced("RENAMES", "at level 66");
  if (entry.external && (parent || entry.redefines || !item.name || item.section === "linkage")) {
    misplaced("EXTERNAL", "on a named record with storage of its own");
  }
  if (entry.external) item.external = item.name;

  if (isGroup) {
    if (entry.picture) misplaced("PICTURE", "on an item with none below it");
    item.category = "group";
  } else if (item.usage === "index" || item.usage === "pointer") {
    if (entry.picture) misplaced("PICTURE", "without USAGE INDEX or POINTER");
    item.category = item.usage;
    item.picture = item.usage === "index" ? parsePicture(INDEX_PICTURE, {}) : undefined;
  } else if (item.usage === "float") {
    if (entry.picture) misplaced("PICTURE", "without USAGE COMP-1 or COMP-2");
    item.category = "numeric";
    item.picture = parsePicture(FLOAT_PICTURE, {});
  } else if (entry.picture) {
    const picture = withDigitPosition(entry.picture, scope);
    item.pictureText = picture.text;
    item.picture = checkPicture(picture, scope);
    item.category = item.picture?.category ?? "unknown";
  } else if (!entry.broken) {
    scope.report(entry.origin, problems.missingPicture(item.name || "FILLER"));
  }
  if (item.category === "unknown") return;

  item.justified = entry.justified;
  if (checkEditing(entry, item, misplaced, "on a number of USAGE DISPLAY")) {
    item.blankWhenZero = true;
    item.category = "numericEdited";
  }
  if (isGroup) return;
  if (item.usage !== "display" && !["numeric", "index", "pointer"].includes(item.category)) {
    misplaced("this USAGE", "with a picture of 9, S, V and P");
  }
  if (item.category !== "numeric" || item.usage !== "display" || !item.picture?.signed) {
    if (entry.sign) misplaced("SIGN", "on a signed number of USAGE DISPLAY");
    item.sign = undefined;
  }
  item.size = elementarySize(item, scope);
}

/** Checks JUSTIFIED and BLANK WHEN ZERO, and tells whether the latter applies. */
export function checkEditing(
  { justified, blankWhenZero }: Pick<DataEntry, "justified" | "blankWhenZero">,
  { category, picture, usage }: Pick<DataItem, "category" | "picture" | "usage">,
  misplaced: (clause: string, where: string) => void,
  onNumber: string,
): boolean {
  if (justified && category !== "alphabetic" && category !== "alphanumeric") {
    misplaced("JUSTIFIED", "on an unedited alphanumeric item");
  }
  if (!blankWhenZero) return false;
  const hasAsterisks = picture?.symbols.includes("*");
  if (!hasAsterisks && category.startsWith("numeric") && usage === "display") return true;
  misplaced("BLANK WHEN ZERO", hasAsterisks ? "with no * in the picture" : onNumber);
  return false;
}

/** Other compilers take a picture of nothing but scaling positions, so programs have them. */
function withDigitPosition(picture: Name, { report }: Scope): Name {
  if (!/^S?V?(P(\(\d+\))?)+$/i.test(picture.text)) return picture;
  const text = `${picture.text}9`;
  report(picture.origin, problems.onlyScaling(picture.text, text));
  return { ...picture, text };
}

export function checkPicture({ text, origin }: Name, scope: Scope): Picture | undefined {
  try {
    return parsePicture(text, scope.settings);
  } catch (failure) {
    if (!(failure instanceof PictureError)) throw failure;
    scope.report(origin, problems.badPicture(text, failure.message));
    return undefined;
  }
}

function elementarySize({ category, usage, picture, sign }: DataItem, scope: Scope): number {
  if (usage === "pointer" || !picture) return POINTER_SIZE;
  if (usage === "float") return FLOAT_SIZE;
  if (category !== "numeric" && category !== "index") return picture.size;
  return numericFormat(usage, picture, scope.settings, sign).size;
}
