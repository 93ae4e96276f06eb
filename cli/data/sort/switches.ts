import { SPACE } from "../../../runtime/data/ascii.js";
import type { KeyType, SortKey } from "../../../runtime/sort/keys.js";
import { type CommandLine, numberIn, usageFailure } from "../command-line.js";
import { Fields } from "../fields.js";
import { isKeyed, LONGEST_RECORD } from "../files/records.js";
import { TYPE_LETTERS } from "../reorg-plan.js";
import { type Layout, NO_MASSAGE, type Plan, USUAL_LONGEST_LINE } from "./plan.js";
import { readCollation } from "./tables.js";

export const KEY_TYPES: ReadonlyMap<string, KeyType> = new Map<string, KeyType>([
  ["a", { type: "text" }],
  ["b", { type: "binary", signed: false }],
  ["bs", { type: "binary", signed: true }],
  ["c5", { type: "binary", signed: false, littleEndian: true }],
  ["c5s", { type: "binary", signed: true, littleEndian: true }],
  ["n", { type: "zoned" }],
  ["nl", { type: "zoned", sign: "leading" }],
  ["nls", { type: "zoned", sign: "leading separate" }],
  ["nt", { type: "zoned", sign: "trailing" }],
  ["nts", { type: "zoned", sign: "trailing separate" }],
  ["p", { type: "packed" }],
  ["ps", { type: "packed" }],
]);

export function planFromSwitches(line: CommandLine): Plan {
  const inputs = line.uses("-I").map(([format, name]) => {
    return { name, layout: inputLayout(format), massage: NO_MASSAGE };
  });
  const outputs = line.uses("-O");
  if (inputs.length === 0) throw usageFailure("-I must give an input file, or -S a script");
  if (outputs.length !== 1) throw usageFailure("-O must give one output file");
  if (!line.has("-K")) throw usageFailure("-K must give a key");
  const [[format, name]] = outputs;
  const layout = parseLayout("-O", format);
  if (isKeyed(layout.type)) {
    throw usageFailure(`-O ${format}: a sort's output is sequential; icts data reorg loads it`);
  }
  const fields = line.values("-F");
  const { length, breaksLines } = new Fields(fields, SPACE);
  if (length > (layout.size ?? length)) {
    throw usageFailure(`-O ${format}: the fields come to ${length} bytes`);
  }
  const collation = line.value("-C");
  const ranks = collation === undefined ? undefined : readCollation(collation);
  return {
    operation: line.has("-m") ? "MERGE" : "SORT",
    inputs,
    output: { name, layout, massage: NO_MASSAGE },
    keys: line.values("-K").map((text) => parseSortKey(text, ranks)),
    duplicates: line.has("-d", "-D") ? { file: line.value("-D") } : undefined,
    fields,
    breaksLines,
  };
}

/** `type[:len]` */
function parseLayout(name: string, text: string): Layout {
  const [, letter, length] = /^([^:]*)(?::(.*))?$/s.exec(text)!;
  const where = `${name} ${text}`;
  const type = letter === "z" ? undefined : TYPE_LETTERS.get(letter);
  if (!type) throw usageFailure(`${where}: the types are i r s l v vb va`);
  return {
    type,
    size: length === undefined ? undefined : numberIn(length, where, 1, LONGEST_RECORD),
  };
}

function inputLayout(text: string): Layout {
  const { type, size } = parseLayout("-I", text);
  if (type === "line") return { type, size: size ?? USUAL_LONGEST_LINE };
  if (isKeyed(type) === (size === undefined)) return { type, size };
  throw usageFailure(`-I ${text} ${isKeyed(type) ? "takes no" : "needs a"} record length`);
}

/** `pos:len[:a|d[:type]]` */
function parseSortKey(text: string, ranks: Uint8Array | undefined): SortKey {
  const where = `-K ${text}`;
  const [position, size = "", order = "a", letters = "a", ...extra] = text.split(":");
  const type = KEY_TYPES.get(letters);
  if (!/^[ad]?$/.test(order) || extra.length > 0) {
    throw usageFailure(`${where} should be pos:len[:a|d[:type]]`);
  }
  if (!type) throw usageFailure(`${where}: the types are ${[...KEY_TYPES.keys()].join(" ")}`);
  return {
    ...(type.type === "text" ? { ...type, ranks } : type),
    start: numberIn(position, where, 1, LONGEST_RECORD) - 1,
    length: numberIn(size, where, 1, LONGEST_RECORD),
    descending: order === "d",
  };
}
