// Why a file may not be made of the records that its layout describes.
import { Buffer } from "node:buffer";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { DIALECTS } from "../../../runtime/dialect.js";
import { MAGIC } from "../../../runtime/store/header.js";
import type { CompilerSettings } from "../../compiler-switches.js";
import { counted } from "../../counted.js";
import { CommandFailure } from "../../failure.js";
import { onFile } from "../files/file-failures.js";
import { type Description, describeFile } from "./description.js";
import { readDeclarations } from "./layout-source.js";
import type { Layout } from "./layout.js";
import type { TextOptions } from "./options.js";

export interface Measure {
  readonly description: Description;
  readonly layout: Layout;
  readonly options: TextOptions;
  readonly settings: CompilerSettings;
}

const SAMPLE_SIZE = 256 * 1024;
const MOST_SUGGESTED_SIZES = 4;
/** What editors and transfers leave at the end of a file. */
const STRAY_END = /^(\r?\n)?\cZ?$/;

function readAt(path: string, position: number, count: number): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const bytes = Buffer.alloc(count);
    return bytes.subarray(0, readSync(descriptor, bytes, 0, count, position));
  } finally {
    closeSync(descriptor);
  }
}

/** A file's size can be a multiple of the layout's by chance, so its start is looked at as well. */
export function checkFixedFile(path: string, measure: Measure): void {
  const found = statSync(path, { throwIfNoEntry: false });
  if (!found?.isFile() || found.size === 0) return;
  const { size } = measure.layout;
  const rest = found.size % size;
  const sample = onFile(path, () => readAt(path, 0, SAMPLE_SIZE)).toString("latin1");
  if (sample.startsWith(MAGIC)) {
    throw new CommandFailure(`${path} is a keyed file, whose name must end in .isam`);
  }
  if (rest === 0 && measure.options.type) return;
  const framing = otherFraming(sample, sample.length === found.size, size, rest === 0);
  if (rest === 0) {
    if (!framing) return;
    throw new CommandFailure(
      `${path} does not look like fixed records. ${framing}, or --type fixed`,
    );
  }
  const end = readAt(path, found.size - rest, rest).toString("latin1");
  const stray = STRAY_END.test(end)
    ? "It ends with a line end or Ctrl-Z that is no part of a record: remove that"
    : undefined;
  const fits = (other: number): boolean => found.size % other === 0;
  throw new CommandFailure(
    `${path} has ${counted(found.size, "byte")}, which is not a whole number of ${size}-byte ` +
      `records. ${framing ?? stray ?? adviseOnRecordSize(measure, fits)}`,
  );
}

function otherFraming(
  sample: string,
  isAll: boolean,
  size: number,
  divides: boolean,
): string | undefined {
  const chains = (header: number, lengthAt: (at: number) => number): boolean => {
    let at = 0;
    let isFixed = true;
    while (at + header <= sample.length) {
      const length = lengthAt(at);
      if (!(length >= 1 && length <= size)) return false;
      isFixed &&= (header + length) % size === 0;
      at += header + length;
    }
    return at > 0 && !isFixed && (!isAll || at === sample.length);
  };
  if (chains(2, (at) => sample.charCodeAt(at) * 256 + sample.charCodeAt(at + 1))) {
    return "Each record seems to start with its length: use --type variable";
  }
  if (chains(4, (at) => Number(/^\d+$/.exec(sample.slice(at, at + 4))?.[0]) - 4)) {
    return "Each record seems to start with its length in digits: use --type variable-ascii";
  }

  const lines = sample.split(/(?<=\n)/);
  if (!isAll) lines.pop();
  const lengths = lines.map((line) => line.replace(/\r?\n$/, "").length);
  const isEnded = lines.at(-1)?.endsWith("\n");
  if (
    divides ? !isEnded || lines.every((line) => line.length % size === 0) : !sample.includes("\n")
  ) {
    return undefined;
  }
  const isText = !/[^\P{Cc}\t\n\f\r\x80-\x9f]/u.test(sample);
  const longest = lengths.reduce((most, length) => Math.max(most, length), 0);
  if (lengths.every((length) => length === size) || (isText && longest <= size)) {
    return "It seems to be made of lines: use --type line";
  }
  if (divides || !isText || lines.length < 2) return undefined;
  return `It seems to be made of lines of up to ${longest} bytes: check the layout, and use --type line`;
}

/** `fits` says whether records of a size would explain the file. `known` is their size, if known. */
export function adviseOnRecordSize(
  { description, options, settings }: Measure,
  fits: (size: number) => boolean,
  known?: number,
): string {
  const { size, records } = description;
  for (const { name: dialect } of Object.values(DIALECTS)) {
    const other = sizeUnder({ ...settings, options: { ...settings.options, dialect } }, options);
    if (other && fits(other)) {
      return `With -D ${dialect} its binary fields make ${other} bytes, which would fit`;
    }
  }
  const record = records.find((each) => each.name && fits(each.size));
  if (record && !description.file) {
    return `${record.name} alone has ${record.size} bytes, which would fit: use --record ${record.name}`;
  }
  const longer = "If the layout describes only the start of each record, give --record-size";
  if (known)
    return known > size ? `${longer} ${known}` : "The layout may be of another file or version";
  const near = Array.from({ length: 2 * size }, (_, index) => index + 1)
    .filter((other) => other > size / 2 && fits(other))
    .sort((first, second) => Math.abs(first - size) - Math.abs(second - size))
    .slice(0, MOST_SUGGESTED_SIZES);
  const sizes = near.length > 0 ? `: records of ${near.join(" or ")} bytes would fit` : "";
  const advice = near.some((other) => other > size) ? `. ${longer}` : "";
  return `The file may be cut short, or the layout be of another file or version${sizes}${advice}`;
}

function sizeUnder(
  settings: CompilerSettings,
  { layout, record }: TextOptions,
): number | undefined {
  try {
    return describeFile(readDeclarations(layout, settings), layout, record).size;
  } catch (error) {
    if (error instanceof CommandFailure) return undefined;
    throw error;
  }
}

/** Whether a record is mostly EBCDIC's spaces, letters and digits, which ASCII text never is. */
export function looksLikeEbcdic(record: Buffer): boolean {
  const text = record.toString("latin1");
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return (
    count(/[@\x81-\xa9\xc1-\xe9\xf0-\xf9]/g) > Math.max(text.length / 2, 2 * count(/[ -?A-z]/g))
  );
}
