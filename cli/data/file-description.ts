/** The switches that describe an indexed or relative file, and the attribute files that do. */
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import {
  compareKeys,
  decodeAttributes,
  type FileAttributes,
  type KeyAttributes,
  LONGEST_KEY,
  MOST_ALTERNATE_KEYS,
  type Segment,
} from "../../runtime/files/keyed/attributes.js";
import { CommandFailure } from "../failure.js";
import { type CommandLine, numberIn, type SwitchTable, usageFailure } from "./command-line.js";
import { bytesOf } from "./fields.js";
import { onFile } from "./files/file-failures.js";
import { KeyedInput } from "./files/keyed-input.js";
import { type KeyedType, LONGEST_RECORD } from "./files/records.js";
import { stemOf } from "./files/stores.js";

export const DESCRIBING_SWITCHES: SwitchTable = {
  "-K pos:len[:option]...":
    "a key, the primary first. Options: d r u s[=c] p=pos:len o=n:span a=pos",
  "-C p:on|off": "whether DELETE is physical; b:on|off is accepted",
  "-V version": "5 or 6 lets every alternate key have duplicates; 7 and 8 are accepted",
};

export const SIZE_AND_TYPE_SWITCHES: SwitchTable = {
  "-S min[:max]": "the record size",
  "-T i|r": "indexed, the default, or relative",
};

/** ICOBOL's files are given room in advance. These grow as they need. */
export const PADDING_SWITCHES: SwitchTable = {
  "-D count": "accepted, like -I and -R; a file needs no padding",
  "-I count": "",
  "-R count": "",
};

export function checkPadding(line: CommandLine): void {
  line.exclude("-D", ["-R"]);
  for (const name of ["-D", "-I", "-R"]) line.number(name, 0);
}

export interface Sizes {
  readonly least: number;
  readonly most: number;
}

const ATTRIBUTE_EXTENSION = ".fa";
const FIRST_VERSION = 5;
const FIRST_WITH_UNIQUE_ALTERNATES = 7;
const LAST_VERSION = 8;

const FIGURATIVE_BYTES: Readonly<Record<string, number>> = {
  "LOW-VALUE": 0x00,
  SPACE: 0x20,
  ZERO: 0x30,
  "HIGH-VALUE": 0xff,
};

export function figurativeName(byte: number): string | undefined {
  return Object.keys(FIGURATIVE_BYTES).find((name) => FIGURATIVE_BYTES[name] === byte);
}

/** `min[:max]`. `where` names the argument in a message. */
export function parseSizes(text: string, where: string): Sizes {
  const [first, second = first, ...extra] = text.split(":");
  if (extra.length > 0) throw usageFailure(`${where}: at most two sizes can be given`);
  const least = numberIn(first, where, 1, LONGEST_RECORD);
  return { least, most: numberIn(second, where, least, LONGEST_RECORD) };
}

/** A key as `-K` gives it, such as `21:8:d:s=\040`. */
function parseKey(text: string): KeyAttributes {
  const where = `-K ${text}`;
  const parts = text.split(":");
  const number = (part = parts.shift() ?? ""): number => numberIn(part, where, 1, LONGEST_RECORD);
  const segment = (position?: string): Segment => ({
    offset: number(position) - 1,
    length: number(),
  });
  const segments = [segment()];
  const also: number[] = [];
  const flags = new Set<string>();
  let occurs: KeyAttributes["occurs"];
  let suppress: number | undefined;
  for (let part; (part = parts.shift()) !== undefined;) {
    const [, letter, value] = /^([a-z])(?:=(.*))?$/s.exec(part) ?? [];
    if (letter === "s") suppress = value === undefined ? 0 : suppressedByte(value, where);
    else if (letter === "p" && value) segments.push(segment(value));
    else if (letter === "a" && value) also.push(number(value) - 1);
    else if (letter === "o" && value) occurs = { count: number(value), span: number() };
    else if (/^[dru]$/.test(part)) flags.add(part);
    else throw usageFailure(`${where}: "${part}" is not an option of a key`);
  }
  if (also.length > 0 && (occurs || segments.length > 1)) {
    throw usageFailure(`${where}: a key with :a cannot have :o or :p`);
  }
  const [duplicates, descending, upperCase] = [..."dru"].map((flag) => flags.has(flag));
  return { segments, also, occurs, duplicates, descending, upperCase, suppress };
}

function suppressedByte(value: string, where: string): number {
  const named = FIGURATIVE_BYTES[value.toUpperCase().replace(/(?<=O)ES$|(?<=.)S$/, "")];
  if (named !== undefined) return named;
  const bytes = bytesOf(value.replace(/^(['"])(.+)\1$/s, "$2").replace(/^\d{3}$/, "\\$&"), where);
  if (bytes.length === 1) return bytes[0];
  throw usageFailure(`${where}: :s= needs one character, an octal code such as \\040, or SPACE`);
}

/** What the switches -K, -C and -V make of a file that is otherwise as `base` has it. */
export function describeFile(
  line: CommandLine,
  base: Pick<FileAttributes, "organization" | "least" | "most"> & Partial<FileAttributes>,
): FileAttributes {
  const { organization, least, most } = base;
  const version = line.number("-V", FIRST_VERSION, LAST_VERSION) ?? LAST_VERSION;
  const given = line.values("-K").map(parseKey);
  if (organization === "relative" && given.length > 0) {
    throw usageFailure("a relative file has no keys, so it takes no -K");
  }
  const inherited = organization === "indexed" ? (base.keys ?? []) : [];
  const [primary, ...others] = given.length > 0 ? given : inherited;
  const alternates = others
    .map((key) => (version < FIRST_WITH_UNIQUE_ALTERNATES ? { ...key, duplicates: true } : key))
    .sort(compareKeys);
  const keys = primary ? [primary, ...alternates] : [];
  if (organization === "indexed") checkKeys(keys, least);
  const deletesPhysically = physicalDeletion(line) ?? base.deletesPhysically ?? false;
  return { organization, least, most, deletesPhysically, keys };
}

/** The same with -T and -S, as ICCREATE and ICFIXUP have them. */
export function describeFileBySize(line: CommandLine): FileAttributes {
  const [type = "i", sizes] = [line.value("-T"), line.value("-S")];
  const organization = ({ i: "indexed", r: "relative" } as Record<string, KeyedType>)[type];
  if (!organization) throw usageFailure(`-T ${type} is not a type of file`);
  if (sizes === undefined) throw usageFailure("-S must give the record size");
  return describeFile(line, { organization, ...parseSizes(sizes, `-S ${sizes}`) });
}

function physicalDeletion(line: CommandLine): boolean | undefined {
  const controls = line.values("-C").map((text) => {
    const [, attributes, state] = /^([bp]+):(on|off)$/i.exec(text) ?? [];
    if (!state) throw usageFailure(`-C ${text} should be p:on, p:off, b:on or b:off`);
    return /p/i.test(attributes) ? state.toLowerCase() === "on" : undefined;
  });
  return controls.findLast((control) => control !== undefined);
}

function checkKeys(keys: readonly KeyAttributes[], shortest: number): void {
  const [primary] = keys;
  if (!primary) throw usageFailure("a new indexed file needs its keys: give -K or -L");
  if (keys.length > MOST_ALTERNATE_KEYS + 1) {
    throw usageFailure(`a file has at most ${MOST_ALTERNATE_KEYS} alternate keys`);
  }
  const repeats = primary.occurs !== undefined || primary.also.length > 0;
  if (primary.duplicates || primary.suppress !== undefined || repeats) {
    throw usageFailure("the first key is the primary one, which cannot have :d, :s, :o or :a");
  }
  for (const { segments, also, occurs } of keys) {
    const [root] = segments;
    const name = `the key at ${root.offset + 1}`;
    const ends = [
      ...segments.map(({ offset, length }) => offset + length),
      ...also.map((offset) => offset + root.length),
    ];
    const end = Math.max(...ends) + (occurs ? (occurs.count - 1) * occurs.span : 0);
    if (end > shortest) throw usageFailure(`${name} ends beyond a record of ${shortest} bytes`);
    if (segments.reduce((sum, { length }) => sum + length, 0) > LONGEST_KEY) {
      throw usageFailure(`${name} is longer than ${LONGEST_KEY} bytes`);
    }
  }
}

/** Where -f or -F puts a file's attributes. */
export function attributePath(line: CommandLine, name: string): string | undefined {
  const folder = line.value("-F") ?? (line.has("-f") ? "." : undefined);
  return folder && join(folder, basename(stemOf(name)) + ATTRIBUTE_EXTENSION);
}

/** Those of an indexed or relative file, or those in an attribute file. */
export function attributesLike(name: string): FileAttributes {
  if (!name.toLowerCase().endsWith(ATTRIBUTE_EXTENSION)) {
    const input = new KeyedInput(name, { type: "indexed" });
    input.close();
    return input.attributes;
  }
  const bytes = onFile(name, () => readFileSync(name));
  try {
    const attributes = decodeAttributes(bytes);
    parseSizes(`${attributes.least}:${attributes.most}`, name);
    if (attributes.organization === "indexed") checkKeys(attributes.keys, attributes.least);
    return attributes;
  } catch {
    throw new CommandFailure(`${name} is not an attribute file made by icts data create`);
  }
}
