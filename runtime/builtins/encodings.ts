import type { Field } from "../data/field.js";
import { EXCEPTION } from "../exceptions.js";
import { decodeUrl, encodeUrl, numberToHex } from "../functions/encodings.js";
import { trim } from "../functions/text.js";
import { bytesOf } from "./arguments.js";
import { builtin } from "./builtin.js";
import { numberOf, setNumber, wholeOf } from "./numbers.js";
import { BUILTIN_STATUS } from "./statuses.js";

const HIGHEST_HEX = 0xffff_ffff;

export const IC_HEX_TO_NUM = /* @__PURE__ */ builtin("IC_HEX_TO_NUM", [2], (hex, result) => {
  const number = numberOf(result);
  const digits = trim(hex);
  if (!/^[0-9a-f]{1,8}$/i.test(digits)) return EXCEPTION.invalidData;
  return setNumber(number, parseInt(digits, 16));
});

export const IC_NUM_TO_HEX = /* @__PURE__ */ builtin("IC_NUM_TO_HEX", [2], (number, hex) => {
  const digits = numberToHex(wholeOf(number, 0, HIGHEST_HEX), hex.length);
  if (digits.length > hex.length) return EXCEPTION.invalidData;
  return hex.raw().copyString(digits);
});

export const IC_ENCODE_URL = /* @__PURE__ */ builtin("IC_ENCODE_URL", [2], (source, target) =>
  overlay(target, encodeUrl(source)),
);

export const IC_DECODE_URL = /* @__PURE__ */ builtin("IC_DECODE_URL", [2], (source, target) =>
  overlay(target, decodeUrl(source)),
);

/** The rest of the item stays as it is: programs fill it with LOW-VALUES to find the end. */
function overlay(target: Field, text: string): number {
  const written = bytesOf(target).write(text, "latin1");
  return /[^ ]/.test(text.slice(written)) ? BUILTIN_STATUS.noSpace : EXCEPTION.none;
}
