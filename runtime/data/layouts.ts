import type { Operand } from "../decimal/decimal.js";
import { Fault } from "../fault.js";
import type { ProgramSettings } from "../settings.js";
import { conditionsOf, type ConditionValues, type Constant } from "./conditions.js";
import { EditedFormat } from "./formats/edited.js";
import type { NumericFormat } from "./formats/numeric-format.js";
import type { SignPosition } from "./formats/zoned.js";
import { type Group, isGroupMember } from "./group.js";
import { Edited, Numeric } from "./numeric.js";
import { parsePicture, type Picture } from "./picture.js";
import {
  type ElementaryShape,
  type GroupShape,
  isFiller,
  type Member,
  type Shape,
} from "./shape.js";
import { type NumericClass, numericClass } from "./specialised/numeric-class.js";
import type { Table } from "./table.js";
import { ArrangedText, Text, TextFormat } from "./text.js";
import { INDEX_PICTURE, numericFormat, type NumericUsage, POINTER_SIZE } from "./usage.js";

/**
 * A data description. It has no storage, and its size can depend on the dialect, so one layout
 * can serve many programs.
 */
export class Layout<View> {
  /** Only carries the type of the item described. */
  declare readonly view?: View;
  /** @internal */
  readonly resolve: (settings: ProgramSettings) => Shape;
  /** @internal The earlier member of the same group whose bytes it shares. */
  readonly redefines: string | undefined;

  /** @internal */
  constructor(resolve: (settings: ProgramSettings) => Shape, redefines?: string) {
    this.resolve = resolve;
    this.redefines = redefines;
  }
}

export interface Clauses<Condition extends string> {
  readonly value?: Constant;
  readonly conditions?: ConditionValues<Condition>;
}

export type Members = Readonly<Record<string, Layout<unknown>>>;

export type GroupOf<Layouts extends Members, Condition extends string> = Group<Condition> & {
  readonly [Name in keyof Layouts]: Layouts[Name] extends Layout<infer View> ? View : never;
};

function expectPicture(source: string, settings: ProgramSettings, expected: RegExp): Picture {
  const picture = parsePicture(source, settings);
  if (expected.test(picture.category)) return picture;
  throw new Fault(`the ${picture.category} picture ${source} does not suit its declaration`);
}

function textShape(size: number, format: TextFormat, value?: Constant): ElementaryShape {
  const category = format.category === "group" ? "alphanumeric" : format.category;
  return {
    kind: "elementary",
    size,
    category,
    value,
    view: format.arranges
      ? (storage, start) => new ArrangedText(storage, start, size, format)
      : (storage, start) => new Text(storage, start, size, format),
  };
}

/** An alphabetic, alphanumeric or alphanumeric edited item. */
export function text<Condition extends string = never>(
  picture: string,
  clauses: Clauses<Condition> & { readonly justified?: boolean } = {},
): Layout<Text<NoInfer<Condition>>> {
  return new Layout((settings) => {
    const { category, size, symbols } = expectPicture(picture, settings, /^alpha/);
    const conditions = conditionsOf(clauses.conditions);
    const format = new TextFormat(category, conditions, clauses.justified, symbols);
    return textShape(size, format, clauses.value);
  });
}

export function pointer(): Layout<Text> {
  return new Layout(() => textShape(POINTER_SIZE, new TextFormat("pointer")));
}

interface Items {
  readonly format: NumericFormat;
  readonly InRecord: NumericClass;
  Alone?: NumericClass;
}

const knownItems = /* @__PURE__ */ new Map<string, Items>();

/** Items that are described alike share their format and their code, whatever program has them. */
function itemsOf(
  description: string,
  { dialect, compLimit, strictAnsi, decimalComma, currency }: ProgramSettings,
  parent: typeof Numeric<string>,
  makeFormat: () => NumericFormat,
): Items {
  const key = `${description} ${dialect} ${compLimit} ${strictAnsi} ${decimalComma} ${currency}`;
  let items = knownItems.get(key);
  if (!items) {
    const format = makeFormat();
    items = { format, InRecord: numericClass(parent, format, false) };
    knownItems.set(key, items);
  }
  return items;
}

type NumericLayout = <Condition extends string = never>(
  picture: string,
  clauses?: Clauses<Condition> & { readonly sign?: SignPosition },
) => Layout<Numeric<NoInfer<Condition>>>;

function numericLayout(usage: NumericUsage): NumericLayout {
  return (source, clauses = {}) =>
    new Layout((settings) => {
      const items = itemsOf(`${usage} ${source} ${clauses.sign}`, settings, Numeric, () =>
        numericFormat(usage, expectPicture(source, settings, /^numeric$/), settings, clauses.sign),
      );
      const { format, InRecord } = items;
      const conditions = conditionsOf(clauses.conditions);
      return {
        kind: "elementary",
        size: format.size,
        category: usage === "index" ? "index" : "numeric",
        value: clauses.value,
        view: (storage, start) => new InRecord(storage, start, conditions),
        viewAlone: (storage) =>
          new (items.Alone ??= numericClass(Numeric, format, true))(storage, 0, conditions),
      };
    });
}

/** A number of USAGE DISPLAY. */
export const numeric = /* @__PURE__ */ numericLayout("display");
export const comp = /* @__PURE__ */ numericLayout("comp");
export const binary = /* @__PURE__ */ numericLayout("binary");
export const comp3 = /* @__PURE__ */ numericLayout("comp3");
export const packedDecimal = /* @__PURE__ */ numericLayout("packed");
export const comp5 = /* @__PURE__ */ numericLayout("comp5");

/** An index-name or index data item. It holds an occurrence number. */
export function index(): Layout<Numeric> {
  return numericLayout("index")(INDEX_PICTURE, { value: 1 });
}

/** A numeric edited item. */
export function edited<Condition extends string = never>(
  source: string,
  clauses: Clauses<Condition> & { readonly blankWhenZero?: boolean } = {},
): Layout<Edited<NoInfer<Condition>>> {
  return new Layout((settings) => {
    const { blankWhenZero = false } = clauses;
    const { format, InRecord } = itemsOf(
      `edited ${source} ${blankWhenZero}`,
      settings,
      Edited,
      () => {
        const picture = expectPicture(source, settings, /^numeric/);
        return new EditedFormat(picture, settings, blankWhenZero);
      },
    );
    const conditions = conditionsOf(clauses.conditions);
    return {
      kind: "elementary",
      size: format.size,
      category: "numericEdited",
      value: clauses.value,
      view: (storage, start) => new InRecord(storage, start, conditions),
    };
  });
}

/** Members lie in the order written. Those named `filler`, `filler2` and so on are FILLER. */
export function group<Layouts extends Members, Condition extends string = never>(
  layouts: Layouts,
  clauses: Clauses<Condition> = {},
): Layout<GroupOf<Layouts, NoInfer<Condition>>> {
  return new Layout((settings) => {
    const members: Member[] = [];
    let size = 0;
    for (const [name, layout] of Object.entries(layouts)) {
      if (isGroupMember(name)) throw new Fault(`an item in a group cannot be named ${name}`);
      const shape = layout.resolve(settings);
      const redefines = layout.redefines !== undefined;
      const offset = redefines ? members.find((it) => it.name === layout.redefines)?.offset : size;
      if (offset === undefined) throw new Fault(`${name} redefines no earlier item of its group`);
      members.push({ name, offset, shape, redefines, filler: isFiller(name) });
      size = Math.max(size, offset + shape.size);
    }
    const format = new TextFormat("group", conditionsOf(clauses.conditions));
    const variable = variablePart(members.at(-1));
    return {
      kind: "group",
      size,
      members,
      value: clauses.value,
      format,
      defaults: undefined,
      variable,
    };
  });
}

function variablePart(last: Member | undefined): GroupShape["variable"] {
  if (!last) return undefined;
  const { shape, offset } = last;
  if (shape.kind === "table" && shape.dependingOn) return { table: shape, offset };
  if (shape.kind !== "group" || !shape.variable) return undefined;
  return { table: shape.variable.table, offset: offset + shape.variable.offset };
}

export interface VariableCount {
  readonly least: number;
  readonly most: number;
  readonly dependingOn: () => Operand;
}

export function occurs<Element>(
  count: number | VariableCount,
  layout: Layout<Element>,
): Layout<Table<Element>> {
  const { least, most, dependingOn } =
    typeof count === "number" ? { least: count, most: count, dependingOn: undefined } : count;
  return new Layout((settings) => {
    const element = layout.resolve(settings);
    return { kind: "table", size: most * element.size, element, least, most, dependingOn };
  });
}

/** A member that shares the bytes of an earlier member of its group. */
export function redefines<View>(member: string, layout: Layout<View>): Layout<View> {
  return new Layout(layout.resolve, member);
}
