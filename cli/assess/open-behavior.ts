// Statements whose result ICOBOL's manual does not fix, so that the old system may have differed.
import {
  type DataItem,
  dimensions,
  lineage,
  storageOwner,
} from "../../transpiler/semantics/model/data.js";
import type { Program } from "../../transpiler/semantics/model/program.js";
import type { ScreenItem } from "../../transpiler/semantics/model/screens.js";
import type { Statement } from "../../transpiler/semantics/model/statements.js";
import { isNumeric, type Reference, type Value } from "../../transpiler/semantics/model/values.js";
import type { Origin } from "../../transpiler/source/origin.js";
import { operandsOf, withParts } from "./operands.js";
import { type Finding, placeOf } from "./report.js";
import { statementsOf } from "./statements.js";

const COMPARE = "Compare a result with the old system's.";

const RULES = {
  quotient: [
    "a division inside a larger expression",
    `icts keeps the quotient exact, where ICOBOL may have cut it short. ${COMPARE}`,
  ],
  power: [
    "a power whose exponent need not be a whole number",
    `The last digits depend on how it is worked out. ${COMPARE}`,
  ],
  zeroDivisor: [
    "a division by a variable, with no ON SIZE ERROR",
    "If the divisor can be zero, the result is undefined. Test it first, or add the phrase.",
  ],
  overlap: [
    "sending and receiving items that overlap",
    "The result depends on the order in which bytes are moved. Go through a work item.",
  ],
  notANumber: [
    "text that is no number, moved to a numeric item",
    "What the item is then worth in arithmetic and comparisons is undefined.",
  ],
  initialValue: [
    "a number that is used, but has no VALUE and is never set",
    "Its first value is undefined. Give it a VALUE.",
  ],
  equalKeys: [
    "a SORT without DUPLICATES IN ORDER",
    "icts keeps records with equal keys in the order in which they came; ICOBOL need not have.",
  ],
  noEnd: [
    "a main program that can run past its last paragraph",
    "icts ends the run there. Add STOP RUN.",
  ],
} as const;

type Rule = keyof typeof RULES;

export function leftOpen(rule: Rule, origin: Origin): Finding {
  const [summary, advice] = RULES[rule];
  return { kind: "open-behavior", summary, advice, place: placeOf(origin) };
}

/** Unless the program `isSound`, statements are missing, and no item is known never to be set. */
export function openBehavior(program: Program, isSound: boolean): Finding[] {
  const findings = statementsOf(program).flatMap((statement) => {
    const rules = [...arithmeticRules(statement), ...otherRules(statement)];
    return rules.map((rule) => leftOpen(rule, statement.origin));
  });
  const unset = isSound ? neverSet(program) : [];
  return [...findings, ...unset.map(({ origin }) => leftOpen("initialValue", origin))];
}

type Arithmetic = Extract<Value, { kind: "arithmetic" }>;

const isOperation = (value: Value, operator: Arithmetic["operator"]): value is Arithmetic =>
  value.kind === "arithmetic" && value.operator === operator;

/** The value itself, without what only stands around it. */
function bare(value: Value): Value {
  if (value.kind === "temporary") return bare(value.value);
  return value.kind === "checked" || value.kind === "negative" ? bare(value.operand) : value;
}

function arithmeticRules(statement: Statement): Rule[] {
  // What is remembered is looked at in the statement that uses it.
  if (statement.kind === "remember") return [];
  const values = operandsOf(statement).flatMap(({ value }) => withParts(value));
  const stores = statement.kind === "arithmetic" ? statement.stores : [];
  const results = stores.filter((it) => it.operation === "set").map(({ value }) => bare(value));
  const quotients = values.filter((it) => isOperation(it, "/"));
  const isGuarded = statement.kind === "arithmetic" && statement.handlers?.onFailure;
  const rules: (Rule | false)[] = [
    quotients.some((it) => !results.includes(it)) && "quotient",
    !isGuarded && quotients.some(({ right }) => bare(right).kind !== "number") && "zeroDivisor",
    values.some((it) => isOperation(it, "**") && !isWhole(it.right)) && "power",
  ];
  return rules.filter((rule) => rule !== false);
}

function isWhole(written: Value): boolean {
  const value = bare(written);
  if (value.kind === "number") return Number.isInteger(Number(value.text));
  if (value.kind === "item") return (value.item.picture?.scale ?? 0) <= 0;
  if (value.kind !== "arithmetic") return value.kind !== "runtime";
  return value.operator !== "/" && isWhole(value.left) && isWhole(value.right);
}

function otherRules(statement: Statement): Rule[] {
  const overlapping = (senders: readonly Value[], receivers: readonly Value[]): Rule[] =>
    senders.some((from) => receivers.some((to) => overlap(bare(from), to))) ? ["overlap"] : [];
  switch (statement.kind) {
    case "move": {
      const { source, target } = statement;
      if (isNumeric(target) && isNoNumber(source)) return ["notANumber"];
      const isSame = source.kind === "item" && source.item === target.item;
      return isSame && !source.slice && !target.slice ? [] : overlapping([source], [target]);
    }
    case "string":
      return overlapping(
        statement.parts.map(({ source }) => source),
        [statement.target],
      );
    case "unstring":
      return overlapping(
        [statement.source],
        statement.receivers.map(({ target }) => target),
      );
    case "sort":
      return statement.verb === "sort" && !statement.duplicatesInOrder ? ["equalKeys"] : [];
    default:
      return [];
  }
}

function isNoNumber(source: Value): boolean {
  if (source.kind === "figurative") return source.name !== "zero";
  if (source.kind === "repeated") return /\D/.test(source.pattern);
  return source.kind === "string" && /\D/.test(source.value);
}

const constantOf = (value: Value | undefined): number =>
  value?.kind === "number" ? Number(value.text) : NaN;

/** The bytes that it covers in its record. With a variable subscript they are NaN, and match none. */
function spanOf({ item, subscripts, slice }: Reference): [number, number] {
  const shifts = dimensions(item).map(({ size }, at) => (constantOf(subscripts[at]) - 1) * size);
  const start = shifts.reduce((sum, shift) => sum + shift, item.offset);
  const first = slice ? start + constantOf(slice.start) - 1 : start;
  // A slice of unknown place still overlaps whatever covers the whole item.
  if (Number.isNaN(first)) return [start, start + item.size];
  const length = constantOf(slice?.length);
  return [first, Number.isNaN(length) ? start + item.size : first + length];
}

function overlap(first: Value, second: Value): boolean {
  if (first.kind !== "item" || second.kind !== "item") return false;
  if (storageOwner(first.item) !== storageOwner(second.item)) return false;
  const isUnplaced = ({ slice }: Reference): boolean =>
    slice !== undefined && Number.isNaN(constantOf(slice.start));
  // Two slices that both move about, such as single characters, are as likely to be apart.
  if (first.slice && second.slice && (isUnplaced(first) || isUnplaced(second))) return false;
  const [a, b] = [spanOf(first), spanOf(second)];
  return a[0] < b[1] && b[0] < a[1];
}

/** The places in a statement where an item is only looked at. */
const READING_ROLES = ["source", "value", "left", "right", "subject", "selector", "from"];

/** The first use of each number that starts undefined and is at most added to. */
function neverSet(program: Program): Reference[] {
  const uses = new Map<DataItem, Reference>();
  const changed: DataItem[] = [];
  const screens = (items: readonly ScreenItem[]): ScreenItem[] =>
    items.flatMap((item) => [item, ...screens(item.children)]);
  for (const declaration of [...program.files, ...screens(program.screens)]) {
    for (const { value } of operandsOf(declaration))
      if (value.kind === "item") changed.push(value.item);
  }
  for (const statement of statementsOf(program)) {
    const totals = new Set<Value>();
    if (statement.kind === "arithmetic") {
      for (const { operation, target } of statement.stores)
        if (operation !== "set") totals.add(target);
    }
    const displays = statement.kind === "runtime" && statement.callee.startsWith("display");
    const mayChangeAll = ["call", "inspect", "convert"].includes(statement.kind);
    for (const { value, role } of operandsOf(statement)) {
      const reads =
        displays || totals.has(value) || (!mayChangeAll && READING_ROLES.includes(role));
      for (const part of withParts(value)) {
        if (part.kind !== "item") continue;
        const isAddressed = value.kind === "runtime" && value.callee === "addressOf";
        if (isAddressed || (part === value && !reads)) changed.push(part.item);
        else if (!uses.has(part.item)) uses.set(part.item, part);
      }
    }
  }
  const set = new Set(changed);
  const aliased = new Set(program.records.filter(hasAliases).map(storageOwner));
  const startsUndefined = (item: DataItem): boolean =>
    item.section === "workingStorage" &&
    item.category === "numeric" &&
    !aliased.has(storageOwner(item)) &&
    !lineage(item).some((it) => it.value || it.external || it.global || set.has(it));
  return [...uses.values()].filter(({ item }) => startsUndefined(item));
}

function hasAliases(item: DataItem): boolean {
  return Boolean(item.redefines ?? item.renames) || item.children.some(hasAliases);
}
