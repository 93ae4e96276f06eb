// Settles what kind of file a name means, and how its records are laid out.
import { existsSync } from "node:fs";
import { ASCII_TO_EBCDIC, EBCDIC_TO_ASCII } from "../../../runtime/ebcdic.js";
import { indexPath } from "../../../runtime/files/infos/index-files.js";
import type { FileAttributes } from "../../../runtime/files/keyed/attributes.js";
import { vendorFile } from "../../../runtime/files/keyed/opening.js";
import type { RecordFormat } from "../../../runtime/files/sequential/options.js";
import type { DataFile } from "../../../transpiler/semantics/model/files.js";
import type { CompilerSettings } from "../../compiler-switches.js";
import { CommandFailure, EXIT } from "../../failure.js";
import { openInput } from "../files/record-files.js";
import { type FileType, isKeyed, LONGEST_RECORD, type SequentialType } from "../files/records.js";
import { keyedPath, stemOf } from "../files/stores.js";
import { Choices } from "./choices.js";
import { type CodePage, codePage } from "./code-pages.js";
import { declaredAttributes } from "./declared-keys.js";
import { type Description, describeFile } from "./description.js";
import { readDeclarations } from "./layout-source.js";
import { buildLayout, type Layout } from "./layout.js";
import { FILE_TYPES, type TextOptions } from "./options.js";
import { adviseOnRecordSize, checkFixedFile } from "./size-advice.js";

export interface DescribedFile {
  readonly layout: Layout;
  readonly type: FileType;
  /** Of a keyed file: its own, or if it is new those that the layout's SELECT gives it. */
  readonly attributes?: FileAttributes;
  /** Whether each record has a length of its own. */
  readonly varying: boolean;
  readonly least: number;
  readonly delimiters?: Uint8Array;
  /** The parts of a record that an FD's CODE-SET clause puts into EBCDIC. */
  readonly codeSetRanges: readonly (readonly [start: number, end: number])[];
  /** Stops, naming the likely cause, if a plain file is not made of the layout's records. */
  checkContents(): void;
}

const TYPE_OF_FORMAT: Readonly<Record<RecordFormat, SequentialType>> = {
  fixed: "fixed",
  size: "fixed",
  stream: "fixed",
  binaryLength: "variable",
  asciiLength: "variableAscii",
  line: "line",
  dataSensitive: "line",
  print: "line",
  keyboard: "line",
};

/** EBCDIC's line feed and new line, and the ASCII line feed that a transfer may have added. */
const EBCDIC_LINE_ENDS = Uint8Array.of(0x25, 0x15, 0x0a);

function declaredType({ sequential, organization }: DataFile): FileType {
  if (organization === "indexed" || organization === "relative") return organization;
  return TYPE_OF_FORMAT[sequential?.format ?? "fixed"];
}

function typeOf(name: string, options: TextOptions, { file }: Description): FileType {
  if (options.type) return FILE_TYPES[options.type];
  const declared = file ? declaredType(file) : "fixed";
  if (name === "-") return isKeyed(declared) ? "fixed" : declared;
  const isPlain = existsSync(name) && stemOf(name) === name;
  const hasKeyed = existsSync(keyedPath(name));
  if (isPlain && hasKeyed) {
    throw new CommandFailure(
      `both ${name} and ${keyedPath(name)} exist. Name the second, or give --type for the first`,
      EXIT.usage,
    );
  }
  if (isPlain) return isKeyed(declared) ? "fixed" : declared;
  if (!hasKeyed && (file?.organization === "infos" || existsSync(indexPath(name)))) {
    throw new CommandFailure(
      `${name} is an INFOS file. icts sort copies its records to and from a sequential one`,
    );
  }
  const looksKeyed = hasKeyed || stemOf(name) !== name || vendorFile(name) !== undefined;
  return looksKeyed && !isKeyed(declared) ? "indexed" : declared;
}

function attributesOf(name: string, type: FileType, isNew: boolean): FileAttributes | undefined {
  if (isNew && !existsSync(keyedPath(name)) && !vendorFile(stemOf(name))) return undefined;
  const input = openInput(name, { type });
  input.close();
  return input.attributes;
}

function pageOf({ ebcdic, charset }: TextOptions): CodePage {
  if (ebcdic) return codePage("cp037");
  return codePage(charset ?? (process.env.ICTS_CHARSET?.trim() || "latin1"));
}

export function describeDataFile(
  name: string,
  options: TextOptions,
  settings: CompilerSettings,
  mayCreate: boolean,
): DescribedFile {
  const program = readDeclarations(options.layout, settings);
  const declared = describeFile(program, options.layout, options.record);
  const { size: described, file, records } = declared;
  const size = options.recordSize ?? described;
  if (size < Math.max(...records.map((record) => record.size))) {
    throw new CommandFailure(
      `--record-size is less than the layout's ${described} bytes`,
      EXIT.usage,
    );
  }
  if (size > LONGEST_RECORD) {
    throw new CommandFailure(
      `the layout has ${size} bytes, and a record at most ${LONGEST_RECORD}`,
    );
  }
  const description = { ...declared, size };
  const page = pageOf(options);
  const layout = buildLayout(
    description,
    page,
    new Choices(options.use ?? [], records),
    options.filler,
  );

  const asked = typeOf(name, options, description);
  const attributes = isKeyed(asked)
    ? (attributesOf(name, asked, mayCreate) ?? declaredAttributes(asked, description))
    : undefined;
  const measure = { description, layout, options, settings };
  if (attributes && attributes.most !== size) {
    throw new CommandFailure(
      `${keyedPath(name)} has records of ${attributes.most} bytes, and the layout ${size}. ` +
        adviseOnRecordSize(measure, (other) => other === attributes.most, attributes.most),
    );
  }
  const type = attributes?.organization ?? asked;
  const codeSet = options.ebcdic || options.charset ? undefined : file?.sequential?.ebcdic;
  const fields = codeSet?.fields?.map(
    ({ item }) => [item.offset, item.offset + item.size] as const,
  );
  const ownDelimiters = file?.sequential?.delimiters;
  const usualDelimiters = page.ebcdic || codeSet ? EBCDIC_LINE_ENDS : undefined;
  return {
    layout,
    type,
    attributes,
    varying: attributes ? attributes.least < size : type.startsWith("variable"),
    least: attributes?.least ?? 0,
    delimiters: ownDelimiters
      ? Uint8Array.from(ownDelimiters, (character) => character.charCodeAt(0))
          .sort()
          .map((byte) => (codeSet ? ASCII_TO_EBCDIC[byte] : byte))
      : usualDelimiters,
    codeSetRanges: codeSet ? (fields ?? [[0, size]]) : [],
    checkContents() {
      if (type === "fixed" && name !== "-") checkFixedFile(name, measure);
    },
  };
}

/** Does to a record what READ and WRITE do for a file with a CODE-SET clause. */
export function applyCodeSet(
  file: DescribedFile,
  record: Uint8Array,
  verb: "read" | "write",
): void {
  const table = verb === "read" ? EBCDIC_TO_ASCII : ASCII_TO_EBCDIC;
  for (const [start, end] of file.codeSetRanges) {
    for (let at = start; at < end; at++) record[at] = table[record[at]];
  }
}
