// A record description as columns: one for each elementary item in each element of its tables.
import { Buffer } from "node:buffer";
import { EditedFormat } from "../../../runtime/data/formats/edited.js";
import { FloatFormat } from "../../../runtime/data/formats/floating.js";
import { numericFormat } from "../../../runtime/data/usage.js";
import { FIGURATIVE_CHARACTERS } from "../../../transpiler/semantics/constants.js";
import { type DataItem, lineage } from "../../../transpiler/semantics/model/data.js";
import type { Constant } from "../../../transpiler/semantics/model/values.js";
import { CommandFailure } from "../../failure.js";
import type { Choice, Choices } from "./choices.js";
import type { CodePage } from "./code-pages.js";
import type { Codec } from "./codec.js";
import { nameColumns } from "./column-names.js";
import type { Description } from "./description.js";
import { FloatCodec, NumberCodec } from "./number-codec.js";
import { BytesCodec, TextCodec } from "./text-codec.js";

export interface Column {
  readonly kind: "column";
  readonly index: number;
  name: string;
  /** Absent for the bytes that a description leaves over at its end. */
  readonly item?: DataItem;
  readonly subscripts: readonly number[];
  readonly offset: number;
  readonly codec: Codec;
  readonly filler: boolean;
  /** What it holds when no cell says. */
  readonly blank: Buffer;
}

/** One of the descriptions of an area. */
export interface View {
  readonly name: string;
  readonly parts: readonly Part[];
  /** With those of the areas and tables in it. */
  readonly columns: readonly Column[];
  readonly choice?: Choice;
}

/** Bytes with several descriptions: an item and its REDEFINES, or the records of a file. */
export interface Area {
  readonly kind: "area";
  readonly views: readonly View[];
}

/** OCCURS DEPENDING ON an item of the same record. */
export interface VariableTable {
  readonly kind: "table";
  readonly name: string;
  readonly count: Column;
  readonly least: number;
  readonly elements: readonly View[];
}

export type Part = Column | Area | VariableTable;

/** What a row can say of its record besides the fields. No COBOL name has a `#`. */
export const RECORD_NUMBER = "RECORD#";
export const RECORD_LENGTH = "LENGTH#";

export interface Layout {
  readonly size: number;
  readonly page: CodePage;
  readonly parts: readonly Part[];
  readonly columns: readonly Column[];
  /** Columns of the descriptions that `--use` leaves out. */
  readonly unused: ReadonlySet<Column>;
  /** Whether FILLER has cells, and tables have them past their count. */
  readonly everyByte: boolean;
}

const MOST_COLUMNS = 100_000;

interface Place {
  readonly subscripts: readonly number[];
  /** How far this element lies from the first. */
  readonly shift: number;
}

export function buildLayout(
  description: Description,
  page: CodePage,
  choices: Choices,
  everyByte = false,
): Layout {
  const builder = new LayoutBuilder(description, page, choices, everyByte);
  const { records, size } = description;
  const parts = builder.area(records, { subscripts: [], shift: 0 }, size);
  const { columns, unused } = builder;
  nameColumns(columns);
  choices.checkAllFound();
  return { size, page, parts, columns, unused, everyByte };
}

class LayoutBuilder {
  readonly columns: Column[] = [];
  readonly unused = new Set<Column>();
  private readonly codecs = new Map<DataItem, Codec>();

  constructor(
    private readonly description: Description,
    private readonly page: CodePage,
    private readonly choices: Choices,
    private readonly everyByte: boolean,
  ) {}

  /** `items` all start at one place. */
  area(items: readonly DataItem[], place: Place, size: number): readonly Part[] {
    const views = items.map((item): View => {
      const view = this.view(item.name || "FILLER", () => {
        const rest = size - extentOf(item);
        const parts = this.item(item, place);
        const end = item.offset + place.shift + extentOf(item);
        return rest > 0 ? [...parts, this.remainder(end, rest)] : parts;
      });
      return { ...view, choice: this.choices.of(item, items.length > 1) };
    });
    const isNarrowed = views.some(({ choice }) => choice?.always);
    const kept = views.filter(({ choice }) => choice || !isNarrowed);
    for (const view of views.filter((each) => !kept.includes(each))) {
      for (const column of view.columns) this.unused.add(column);
    }
    return kept.length === 1 ? kept[0].parts : [{ kind: "area", views: kept }];
  }

  private view(name: string, build: () => readonly Part[]): View {
    const first = this.columns.length;
    const parts = build();
    return { name, parts, columns: this.columns.slice(first).filter((it) => !this.unused.has(it)) };
  }

  private item(item: DataItem, place: Place): readonly Part[] {
    const { occurs, name } = item;
    if (!occurs) return this.element(item, place);
    const { dependingOn } = occurs;
    const isCounted =
      dependingOn && !this.everyByte && lineage(dependingOn)[0] === lineage(item)[0];
    const count = isCounted && this.columns.find((column) => column.item === dependingOn);
    const elements: View[] = [];
    for (let index = 0; index < occurs.most; index++) {
      const subscripts = [...place.subscripts, index + 1];
      const shift = place.shift + index * item.size;
      elements.push(this.view(name, () => this.element(item, { subscripts, shift })));
    }
    if (!count) return elements.flatMap(({ parts }) => parts);
    return [{ kind: "table", name: name || "FILLER", count, least: occurs.least, elements }];
  }

  private element(item: DataItem, place: Place): readonly Part[] {
    const { children } = item;
    if (children.length === 0) return [this.column(item, place)];
    return children
      .filter((child) => !child.redefines)
      .flatMap((child) => {
        const items = [child, ...children.filter((other) => other.redefines === child)];
        return this.area(items, place, Math.max(...items.map(extentOf)));
      });
  }

  private column(item: DataItem, { subscripts, shift }: Place): Column {
    const own = this.codecs.get(item) ?? this.codecOf(item);
    this.codecs.set(item, own);
    const filler = item.name === "";
    const codec = filler ? new TextCodec(item.size, this.page) : own;
    const blank = filler ? this.initialBytes(item, own) : own.blank;
    return this.add({ item, subscripts, offset: item.offset + shift, codec, filler, blank });
  }

  private remainder(offset: number, size: number): Column {
    const codec = new TextCodec(size, this.page);
    return this.add({ subscripts: [], offset, codec, filler: true, blank: codec.blank });
  }

  private add(properties: Omit<Column, "kind" | "index" | "name">): Column {
    const index = this.columns.length;
    if (index === MOST_COLUMNS) {
      throw new CommandFailure(`the layout's tables make more than ${MOST_COLUMNS} columns`);
    }
    const column: Column = { kind: "column", index, name: "", item: undefined, ...properties };
    this.columns.push(column);
    return column;
  }

  private codecOf(item: DataItem): Codec {
    const { page } = this;
    const { settings } = this.description;
    const { category, usage, picture, size } = item;
    if (usage === "pointer" || !picture) return new BytesCodec(size);
    if (usage === "float") return new FloatCodec(new FloatFormat(picture));
    if (category.startsWith("alpha")) return new TextCodec(size, page, item.justified);
    const format =
      category === "numericEdited"
        ? new EditedFormat(picture, settings, item.blankWhenZero ?? false)
        : numericFormat(usage, picture, settings, item.sign);
    return new NumberCodec(format, page);
  }

  /** What a FILLER holds in a program that never touches it. */
  private initialBytes({ value, size, category }: DataItem, codec: Codec): Buffer {
    const { ebcdic, space } = this.page;
    if (!value) return category === "numericEdited" ? Buffer.alloc(size, space) : codec.blank;
    const bytes = Buffer.from(codec.blank);
    if (value.kind === "number") {
      codec.write(value.text, bytes, 0, { mark: "." });
    } else if (value.kind !== "figurative" || value.name !== "zero" || codec.kind !== "number") {
      bytes.fill(charactersOf(value, size), "latin1");
      const isHigh = value.kind === "figurative" && value.name === "highValue";
      if (ebcdic && !isHigh) bytes.set(bytes.map((byte) => ebcdic.fromAscii[byte]));
    }
    return bytes;
  }
}

/** Repeated, these fill an item of this size as the constant does. */
export function charactersOf(value: Constant, size: number): string {
  if (value.kind === "figurative") return FIGURATIVE_CHARACTERS[value.name];
  if (value.kind === "repeated") return value.pattern;
  return (value.kind === "string" ? value.value : value.text).padEnd(size);
}

function extentOf(item: DataItem): number {
  return item.size * (item.occurs?.most ?? 1);
}

export function endOf({ offset, codec }: Column): number {
  return offset + codec.size;
}

/** How many elements of the table a record has. Undefined if its count is not a possible one. */
export function countIn(record: Buffer, table: VariableTable): number | undefined {
  const count = Number(table.count.codec.read(record, table.count.offset));
  return count >= table.least && count <= table.elements.length ? count : undefined;
}

/** As COBOL declares it, such as `S9(5)V99 COMP-3`. */
export function pictureOf({ item }: Column): string {
  const usage = item?.usage
    .toUpperCase()
    .replace(/(?=\d)/, "-")
    .replace("DISPLAY", "");
  return `${item?.pictureText ?? ""} ${usage ?? ""}`.trim();
}
