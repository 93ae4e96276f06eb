// The calls with which a VXCOBOL program reached AOS/VS itself.
import type { Field } from "../data/field.js";
import type { Storage } from "../data/storage.js";
import { absenceOf } from "./availability.js";
import { builtin } from "./builtin.js";
import { setNumber } from "./numbers.js";

/** AOS/VS's code for a system call that does not exist. */
const ILLEGAL_SYSTEM_COMMAND = 1;

/** Programs test the last argument rather than the exception, so it must not say success. */
export const CBSYS = /* @__PURE__ */ builtin("?CBSYS", [5], (...args) => {
  setNumber(args[args.length - 1], ILLEGAL_SYSTEM_COMMAND);
  return absenceOf("?CBSYS")?.status;
});

export const CBBADDR = /* @__PURE__ */ builtin("?CBBADDR", [2], (item, result) =>
  setNumber(result, byteAddress(item)),
);

export const CBADDR = /* @__PURE__ */ builtin("?CBADDR", [2], (item, result) => {
  const address = byteAddress(item);
  setNumber(result, address % WORD_SIZE === 0 ? address / WORD_SIZE : 0);
});

const WORD_SIZE = 2;

const recordAddresses = /* @__PURE__ */ new WeakMap<Storage, number>();
let freeAddress = WORD_SIZE;

/** Records are given addresses as they are asked for, each on a word boundary and none at 0. */
function byteAddress(item: Field): number {
  const { storage, start } = item.share();
  let address = recordAddresses.get(storage);
  if (address === undefined) {
    recordAddresses.set(storage, (address = freeAddress));
    freeAddress += Math.ceil(storage.size / WORD_SIZE) * WORD_SIZE;
  }
  return address + start;
}
