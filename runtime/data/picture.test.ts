import test from "ava";
import { parsePicture, PictureError } from "./picture.js";

test("a picture gives a category, size, digits, scale and sign", (t) => {
  const cases: Record<string, [string, number, number, number, boolean]> = {
    "a(3)A": ["alphabetic", 4, 0, 0, false],
    "A9X(0010)": ["alphanumeric", 12, 0, 0, false],
    "XXB9/A0": ["alphanumericEdited", 7, 0, 0, false],
    "s9(5)v99": ["numeric", 7, 7, 2, true],
    "9(18)V": ["numeric", 18, 18, 0, false],
    V9: ["numeric", 1, 1, 1, false],
    "99P(3)": ["numeric", 2, 2, -3, false],
    "99PPV": ["numeric", 2, 2, -2, false],
    SVPP9: ["numeric", 1, 1, 3, true],
    "$$,$$9.99cr": ["numericEdited", 11, 6, 2, true],
    "+$**.**": ["numericEdited", 7, 4, 2, true],
    "-(19)": ["numericEdited", 19, 18, 0, true],
    "$.$$": ["numericEdited", 4, 2, 2, false],
    "$++9": ["numericEdited", 4, 2, 0, true],
    "99/99/99": ["numericEdited", 8, 6, 0, false],
    "990": ["numericEdited", 3, 2, 0, false],
    "ZZV99-": ["numericEdited", 5, 4, 2, true],
    ZZZPP: ["numericEdited", 3, 3, -2, false],
    "999.": ["numericEdited", 4, 3, 0, false],
  };
  for (const [source, expected] of Object.entries(cases)) {
    const { category, size, digits, scale, signed } = parsePicture(source, {});
    t.deepEqual([category, size, digits, scale, signed], expected, source);
  }
});

test("SPECIAL-NAMES can change the currency sign and the decimal point", (t) => {
  const picture = parsePicture("FF.FF9,99", { currency: "F", decimalComma: true });
  t.like(picture, { symbols: "$$,$$9.99", digits: 6, scale: 2, floating: "$" });
  t.throws(() => parsePicture("$9", { currency: "F" }), { instanceOf: PictureError });
});

test("a picture that breaks a rule is refused", (t) => {
  const sources = `
    9(19) 9(17)PP -(20) 9(0) 9( 9() (3) 9(2)(3) Q S V P $ + B CR 9S SS9 S9.9 SX XV9 XZ X,X
    9V9V9 9.9.9 9V9.9 9P9 P9P 9VP 9PP.9 .PP9 9Z Z*9 Z.Z9 $$Z9 ++$$9 +9- +9CR 9CRCR CR9 9+9 9$9
    99$ 9$- B$9 B+9 +B$9 9+B 9CRB ZP9 ZVP PZ9 9-- X(99999999999) 9B(99999999999)`;
  for (const source of ["", ...sources.trim().split(/\s+/)]) {
    t.throws(() => parsePicture(source, {}), { instanceOf: PictureError }, source);
  }
});

test("external floating point is refused by name", (t) => {
  t.throws(() => parsePicture("+9.9(4)E+99", {}), { message: /floating point is not supported/ });
});
