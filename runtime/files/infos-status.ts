import type { Condition } from "./conditions.js";

/** The AOS/VS error codes, in octal, of the exception statuses that files of any kind can give. */
export const AOS_CODES: Readonly<Record<number, string | undefined>> = {
  0: "0",
  1: "1",
  2: "25",
  3: "23",
  4: "35",
  5: "102",
  6: "147",
  8: "5",
  13: "221207",
  18: "221227",
  25: "155",
  29: "121",
  32: "26",
  33: "204",
  34: "146",
  35: "63",
  36: "24",
  37: "30",
  38: "15101",
  39: "21",
  40: "67",
  41: "3",
  42: "65",
  45: "77",
  46: "2",
  47: "356",
  61: "7034",
  62: "7015",
  64: "15017",
  65: "7030",
  68: "7013",
  76: "76",
  77: "70",
  80: "221205",
  81: "221206",
  139: "0",
  140: "0",
  158: "15022",
  161: "30",
  162: "30",
  169: "61",
  192: "0",
  295: "21",
};

/**
 * The value of an INFOS STATUS item: an AOS/VS error code in octal, or where there is none, X and
 * the exception status. An item of fewer than eleven characters loses zeros from the left.
 */
export function infosStatusOf({ exceptionStatus, infosCode }: Condition, length: number): string {
  const code = infosCode ?? AOS_CODES[exceptionStatus];
  if (code !== undefined) return code.padStart(length, "0").slice(-length);
  return `X${String(exceptionStatus)
    .padStart(length, "0")
    .slice(1 - length)}`;
}
