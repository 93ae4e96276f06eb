import test from "ava";
import { inProgram } from "../../testing/programs.js";
import * as functions from "./index.js";

const { center, numberToHex, numval, numvalC, numvalF } = functions;
const { testNumval, testNumvalC, testNumvalF } = functions;

test("letter case and trimming touch only ASCII letters and spaces", (t) => {
  t.is(functions.upperCase("stra\xdfe \xe9\xff\xb5"), "STRA\xdfE \xe9\xff\xb5");
  t.is(functions.lowerCase("CAF\xc9 [X]"), "caf\xc9 [x]");
  t.is(functions.trim("  \ta b\xa0 "), "\ta b\xa0");
  t.is(functions.trim("   "), "");
  t.is(functions.reverse("ab "), " ba");
});

test("centering puts an odd space on the right and cuts there", (t) => {
  const results = [center("ab   "), center(" ab", 6), center(" abcd", 3), center("a  ", 0)];
  t.deepEqual(results, [" ab  ", "  ab  ", "abc", " a "]);
});

test("CHAR and ORD count from 1", (t) => {
  t.is(functions.char(66) + functions.char(256), "A\xff");
  t.is(String(functions.ord("\0")), "1");
  t.is(String(functions.checkingArguments(() => functions.ord(functions.char(257)))), "NaN");
});

test("texts compare as if padded, and the leftmost of equals wins", (t) => {
  t.is(functions.maxText("b  ", ["a", "b"]), "b  ");
  t.is(functions.minText("a", "a\x01", "b"), "a\x01");
  t.is(`${functions.ordMaxText("a", "b", "b ")} ${functions.ordMinText("b", "B")}`, "2 2");
});

test("hexadecimal and URL coding", (t) => {
  t.deepEqual(
    [numberToHex(0), numberToHex(3054), numberToHex(10, 4), numberToHex(1, 18), numberToHex(-1)],
    ["0", "BEE", "000A", "0000000000000001  ", ""],
  );
  t.is(String(functions.hexToNumber(" ffffFFFFffffFFFF ")), "18446744073709551615");
  t.is(String(functions.hexToNumber("1 2")), "0");
  t.is(functions.encodeUrl("a b+c;d=\xe9\0 "), "a%20b+c%3Bd%3D%E9");
  t.is(functions.decodeUrl("%41%2f%2+%\0%42"), "A/%2+%");
});

test("the environment's functions", (t) => {
  process.env.ICTS_TEST_TOWN = "Évry";
  t.is(functions.environmentVariable("ICTS_TEST_TOWN  "), "\xc3\x89vry");
  t.is(functions.environmentVariable("toString"), "");
  t.is(`${functions.processStatus(process.pid)} ${functions.processStatus(0)}`, "0 219");
  t.deepEqual([functions.messageText(2), functions.messageText(0)], ["File not found", ""]);
});

test("the NUMVAL family reads its formats", (t) => {
  inProgram(() => () => {
    const plain = [" - 12.50 ", ".5+", "7. cR", "123456789012345678", "  ", "1x"];
    t.is(plain.map((text) => numval(text)).join(" "), "-12.50 0.5 -7 123456789012345678 0 0");
    t.is([numvalC("- $ 1,23,4.5"), numvalC("F9 DB", " F ")].join(" "), "-1234.5 -9");
    t.is([numvalF("-1.5 e + 3 "), numvalF("25E-3"), numvalF("4E2")].join(" "), "-1500 0.025 400");
  });
  inProgram(() => () => void t.is(String(numvalC("L1.000,25")), "1000.25"), {
    decimalComma: true,
    currency: "L",
  });
});

test("the TEST-NUMVAL family finds the first wrong character", (t) => {
  const nineteen = "1234567890.123456789";
  const cases = [
    [testNumval, { "1 -": 0, "": 1, "  ": 3, "-.": 3, "4 2": 3, "+1-": 3, "1,0": 2, "1CX": 3 }],
    [testNumval, { [nineteen]: 20, "1..": 3, "- ": 3, "1C": 3, "1-CR": 3, ". 1": 2 }],
    [testNumvalC, { "$1,000": 0, "$-1": 2, "1,": 3, ",1": 1, "1.0,0": 4, "1$": 2 }],
    [testNumvalF, { "2E": 3, "2E+1234": 7, "2-": 2, "9E+999": -1, "9E-999": -2, "0E-999": 0 }],
  ] as const;
  inProgram(() => () => {
    for (const [check, positions] of cases) {
      for (const [text, position] of Object.entries(positions)) {
        t.is(check(text).toNumber(), position, `${check.name}("${text}")`);
      }
    }
  });
});
