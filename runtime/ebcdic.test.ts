import test from "ava";
import { ASCII_TO_EBCDIC, EBCDIC_TO_ASCII } from "./ebcdic.js";

test("every byte survives the round trip", (t) => {
  for (let byte = 0; byte < 256; byte++) t.is(EBCDIC_TO_ASCII[ASCII_TO_EBCDIC[byte]], byte);
});

test("letters, digits and brackets have their EBCDIC codes", (t) => {
  const translated = Buffer.from(" AZaz09[]{}!|").map((byte) => ASCII_TO_EBCDIC[byte]);
  t.is(Buffer.from(translated).toString("hex"), "40c1e981a9f0f9adbdc0d05a6a");
});
