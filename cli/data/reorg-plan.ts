/** What ICREORG's switches ask for, with the defaults that the files themselves supply. */
import { existsSync } from "node:fs";
import { type FileAttributes, mismatch } from "../../runtime/files/keyed/attributes.js";
import { CommandFailure } from "../failure.js";
import { type CommandLine, usageFailure } from "./command-line.js";
import { attributesLike, describeFile, parseSizes, type Sizes } from "./file-description.js";
import { type FileType, isKeyed, isStandardOutput, type OutputOptions } from "./files/records.js";
import { keyedPath } from "./files/stores.js";

export const TYPE_LETTERS: ReadonlyMap<string, FileType> = new Map([
  ["i", "indexed"],
  ["r", "relative"],
  ["s", "fixed"],
  ["l", "line"],
  ["z", "line"],
  ["v", "variable"],
  ["vb", "variable"],
  ["va", "variableAscii"],
]);

export interface Format {
  readonly letter: string;
  readonly type: FileType;
  readonly sizes?: Sizes;
}

/** The value of -I or -O: `type[:min[:max]]`. */
export function parseFormat(name: string, text: string): Format {
  const [letter, ...sizes] = text.split(":");
  const where = `${name} ${text}`;
  const type = TYPE_LETTERS.get(letter);
  if (letter === "b" || letter === "c") {
    throw usageFailure(`${where}: Btrieve and C-ISAM files are not supported; unload them first`);
  }
  if (!type) throw usageFailure(`${where}: the types are ${[...TYPE_LETTERS.keys()].join(" ")}`);
  const format = {
    letter,
    type,
    sizes: sizes.length > 0 ? parseSizes(sizes.join(":"), where) : undefined,
  };
  if (type === "fixed" && format.sizes?.least !== format.sizes?.most) {
    throw usageFailure(`${where}: fixed records have one size`);
  }
  if (type === "fixed" && name === "-I" && !format.sizes) {
    throw usageFailure(`${where} needs the record size, as in s:80`);
  }
  return format;
}

/** What the records are like before they are fitted to the output. */
export interface Source {
  readonly type: FileType;
  readonly sizes?: Sizes;
  readonly attributes?: FileAttributes;
}

export interface Destination extends OutputOptions {
  readonly sizes?: Sizes;
}

export function planOutput(line: CommandLine, name: string, source: Source): Destination {
  const asked = line.value("-O");
  const format = asked === undefined ? undefined : parseFormat("-O", asked);
  const mayBeKeyed = !isStandardOutput(name) && (!format || isKeyed(format.type));
  const present = mayBeKeyed && existsSync(keyedPath(name)) ? attributesLike(name) : undefined;
  const model = line.value("-L");
  const like = model === undefined ? undefined : attributesLike(model);
  const implied = (present ?? like)?.organization ?? (line.has("-K") ? "indexed" : source.type);
  const type = format?.type ?? (isStandardOutput(name) ? "line" : implied);
  if (!isKeyed(type)) {
    const keyed = ["-K", "-L", "-R"].find((each) => line.has(each));
    if (keyed) throw usageFailure(`${keyed} applies only to indexed and relative output`);
    if (type !== "fixed") return { type, sizes: format?.sizes, existing: "add" };
    const size = required(format?.sizes ?? source.sizes).most;
    return { type, size, sizes: { least: size, most: size }, existing: "add" };
  }
  if (isStandardOutput(name)) throw usageFailure(`${type} output needs a file's name`);
  if (type === "indexed" && line.has("-R"))
    throw usageFailure("-R applies only to relative output");
  if (present && present.organization !== type) {
    throw new CommandFailure(`${keyedPath(name)} is ${present.organization}, not ${type}`);
  }
  const { least, most } = required(format?.sizes ?? like ?? present ?? source.sizes);
  const base = like ?? present ?? source.attributes;
  const attributes = describeFile(line, { ...base, organization: type, least, most });
  const difference = present && differenceOf(present, attributes);
  if (difference) {
    throw new CommandFailure(`${keyedPath(name)} exists, and has another ${difference}`);
  }
  return { type, attributes, sizes: attributes, existing: line.has("-m") ? "merge" : "add" };
}

function required(sizes: Sizes | undefined): Sizes {
  if (sizes) return sizes;
  throw usageFailure("the input's records have no one size, so -O must give it, as in -O i:80");
}

function differenceOf(present: FileAttributes, asked: FileAttributes): string | undefined {
  if (present.least !== asked.least || present.most !== asked.most) return "record size";
  if (present.deletesPhysically !== asked.deletesPhysically) return "rule for DELETE";
  return mismatch(present, asked) && "set of keys";
}
