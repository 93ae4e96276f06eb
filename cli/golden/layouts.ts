// The record layouts of the files that a case writes, so that a difference can name its field.
import { Buffer } from "node:buffer";
import { posix } from "node:path";
import type { SignPosition } from "../../runtime/data/formats/zoned.js";
import { parsePicture } from "../../runtime/data/picture.js";
import { numericFormat, type NumericUsage } from "../../runtime/data/usage.js";
import { databasePath, impliedDatabase } from "../../runtime/files/infos/index-files.js";
import { storePath } from "../../runtime/files/keyed/opening.js";
import type { RecordFormat } from "../../runtime/files/sequential/options.js";
import type { ProgramSettings } from "../../runtime/settings.js";
import type { DataItem } from "../../transpiler/semantics/model/data.js";
import type { DataFile } from "../../transpiler/semantics/model/files.js";
import type { Program } from "../../transpiler/semantics/model/program.js";
import { assignedNames } from "../assess/file-names.js";

export interface LayoutField {
  /** With its subscripts. */
  readonly label: string;
  /** Its own name, and those of the groups around it. */
  readonly names: readonly string[];
  readonly offset: number;
  readonly size: number;
  readonly number?: { usage: NumericUsage; picture: string; sign?: SignPosition };
}

/** This is stored in a case, where it outlives the COBOL. */
export interface FileLayout {
  readonly format: RecordFormat | "keyed";
  readonly size: number;
  readonly settings: ProgramSettings;
  /** The elementary items of each record description. */
  readonly records: readonly (readonly LayoutField[])[];
}

/** A table of more fields than this counts as one field. */
const MOST_FIELDS_OF_A_TABLE = 400;

/** The layout that the programs give a file of this name, where that is beyond doubt. */
export function findLayout(path: string, programs: readonly Program[]): FileLayout | undefined {
  const wanted = posix.basename(path).toLowerCase();
  const layouts = programs.flatMap((program) =>
    program.files
      .filter((file) => !file.sort && !file.sequential?.ebcdic)
      .filter((file) => namesOnDisk(file, program).includes(wanted))
      .map((file) => layoutOf(file, program)),
  );
  const detail = ({ records }: FileLayout): number => records.flat().length;
  return layouts.sort((first, second) => detail(second) - detail(first))[0];
}

function namesOnDisk(file: DataFile, program: Program): string[] {
  const { sequential, infos } = file;
  const database = infos?.database && { ...file, assign: infos.database };
  const pathOf = (name: string): string => {
    if (infos) return databasePath(database ? name : impliedDatabase(name));
    return sequential ? name : storePath(name);
  };
  return assignedNames(database ?? file, program).map((it) =>
    pathOf(posix.basename(it).toLowerCase()),
  );
}

function layoutOf({ sequential, sizes, records }: DataFile, { options }: Program): FileLayout {
  const { dialect, compLimit, decimalComma, currency } = options;
  return {
    format: sequential?.format ?? "keyed",
    size: sizes.most,
    settings: { dialect, compLimit, decimalComma, currency },
    records: records.map((record) => fieldsOf(record, [], [], 0)),
  };
}

function fieldsOf(
  item: DataItem,
  outerNames: readonly string[],
  subscripts: readonly number[],
  shift: number,
): LayoutField[] {
  const names = item.name ? [item.name, ...outerNames] : outerNames;
  const labelled = (at: readonly number[]): string =>
    (item.name || "FILLER") + (at.length > 0 ? ` (${at.join(", ")})` : "");
  const element = (at: readonly number[], by: number): LayoutField[] => {
    const { children, pictureText: picture, usage, sign, offset, size } = item;
    if (children.length > 0) return children.flatMap((child) => fieldsOf(child, names, at, by));
    const isNumber =
      item.category === "numeric" && picture && usage !== "pointer" && usage !== "float";
    const number = isNumber ? { usage, picture, sign } : undefined;
    return [{ label: labelled(at), names, offset: offset + by, size, number }];
  };
  if (!item.occurs) return element(subscripts, shift);
  const { most } = item.occurs;
  if (most * element(subscripts, shift).length > MOST_FIELDS_OF_A_TABLE) {
    const size = most * item.size;
    return [{ label: labelled(subscripts), names, offset: item.offset + shift, size }];
  }
  return Array.from({ length: most }, (_, index) =>
    element([...subscripts, index + 1], shift + index * item.size),
  ).flat();
}

/** The number that a field holds, unless it is text or its bytes are no number. */
export function numberIn(
  record: string,
  { number, offset, size }: LayoutField,
  { settings }: FileLayout,
): string | undefined {
  const text = record.slice(offset, offset + size);
  if (!number || text.length < size || /[^\0-\xff]/.test(text)) return undefined;
  const picture = parsePicture(number.picture, settings);
  const format = numericFormat(number.usage, picture, settings, number.sign);
  const bytes = Buffer.from(text, "latin1");
  if (!format.isValid(bytes, 0)) return undefined;
  const units = format.readWide(bytes, 0);
  const { scale } = format;
  if (scale <= 0) return String(units * 10n ** BigInt(-scale));
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, "0");
  return `${units < 0n ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** Of a file's record descriptions, the one that fits a record best. */
export function fieldsFor(record: string, layout: FileLayout): readonly LayoutField[] {
  const misfits = (fields: readonly LayoutField[]): number =>
    fields.filter((it) => it.number && numberIn(record, it, layout) === undefined).length;
  const described = layout.records.filter((fields) => fields.length > 1);
  const ranked = described.sort((a, b) => misfits(a) - misfits(b) || b.length - a.length);
  return ranked[0] ?? [];
}
