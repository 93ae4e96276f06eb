import test from "ava";
import { numberItem, statusOf, textItem, withBuiltins } from "../../testing/builtins.js";
import { comp, comp5, edited } from "../data/layouts.js";
import { field } from "../data/declarations.js";
import { byContent } from "../program/call.js";

/** The status, and what a builtin leaves in a second argument that started as dots. */
function result(name: string, source: string | number, size: number, ...others: number[]) {
  const target = textItem(size, ".".repeat(size));
  return [statusOf(name, source, target, ...others), target.text()];
}

test("text is trimmed, then placed", (t) =>
  withBuiltins(() => {
    t.deepEqual(result("IC_LEFT", "  a b ", 5), [0, "a b  "]);
    t.deepEqual(result("IC_LEFT", "  a b ", 2), [0, "a "]);
    t.deepEqual(result("IC_RIGHT", " a b  ", 5), [0, "  a b"]);
    t.deepEqual(result("IC_RIGHT", " abc  ", 2), [0, "bc"]);
    t.deepEqual(result("IC_CENTER", "ab   ", 7), [0, "  ab   "]);
    t.deepEqual(result("IC_CENTER", "ab   ", 7, 4), [0, " ab    "]);
    t.deepEqual(result("IC_CENTER", "abcde", 7, 3), [0, "abc    "]);
    t.deepEqual(result("IC_CENTER", "ab", 3, 4), [13, "..."]);
    t.deepEqual(result("IC_CENTER", "ab", 3, 0), [13, "..."]);
    t.is(statusOf("IC_LEFT", "a"), 209);
    t.is(statusOf("IC_CENTER", "a", textItem(3), "2"), 209);
  }));

test("case changes in place, for ASCII alone", (t) =>
  withBuiltins(() => {
    const item = textItem(4, "aZ\xe9\xc9");
    t.deepEqual([statusOf("IC_UPPER", item), item.text()], [0, "AZ\xe9\xc9"]);
    t.deepEqual([statusOf("ic_lower", item), item.text()], [0, "az\xe9\xc9"]);
  }));

test("IC_TRIM reports where the text is", (t) =>
  withBuiltins(() => {
    const [start, length] = [numberItem("9"), numberItem("9")];
    const span = (text: string) => [statusOf("IC_TRIM", text, start, length), `${start} ${length}`];
    t.deepEqual(span("  x\ty  "), [0, "3 3"]);
    t.deepEqual(span("   "), [0, "0 0"]);
    t.is(span("ten letter")[0], 13);
  }));

test("parts of strings move like text, within their bounds", (t) =>
  withBuiltins(() => {
    const item = textItem(6, "abcdef");
    const target = textItem(4);
    const two = byContent(numberItem("S9(4)", 2, comp5));
    t.deepEqual([statusOf("IC_EXTRACT_STRING", item, 5, two, target), target.text()], [0, "ef  "]);
    t.deepEqual([statusOf("IC_INSERT_STRING", "x", item, 2, 3), item.text()], [0, "ax  ef"]);
    t.deepEqual([statusOf("IC_MOVE_STRING", item, 1, 5, item, 2, 4), item.text()], [0, "aax  f"]);
    for (const range of [
      [0, 1],
      [7, 1],
      [1, 0],
      [6, 2],
      [-1, 2],
      [1.5, 1],
    ]) {
      t.is(statusOf("IC_EXTRACT_STRING", item, ...range, target), 13);
      t.is(statusOf("IC_INSERT_STRING", "x", item, ...range), 13);
      t.is(statusOf("IC_MOVE_STRING", item, ...range, item, 1, 1), 13);
      t.is(statusOf("IC_MOVE_STRING", item, 1, 1, item, ...range), 13);
    }
    t.is(item.text(), "aax  f");
  }));

test("hexadecimal converts both ways, or not at all", (t) =>
  withBuiltins(() => {
    t.deepEqual(result("IC_NUM_TO_HEX", 171, 4), [0, "00AB"]);
    t.deepEqual(result("IC_NUM_TO_HEX", 2 ** 32 - 1, 8), [0, "FFFFFFFF"]);
    for (const bad of [256, -1, 1.5]) t.deepEqual(result("IC_NUM_TO_HEX", bad, 2), [13, ".."]);
    t.is(result("IC_NUM_TO_HEX", 2 ** 32, 9)[0], 13);
    const number = numberItem("999");
    t.deepEqual([statusOf("IC_HEX_TO_NUM", " 1fF ", number), number.toNumber()], [0, 511]);
    for (const bad of ["3E8", "  ", "1 2", "-1"]) t.is(statusOf("IC_HEX_TO_NUM", bad, number), 13);
    t.is(number.toNumber(), 511);
  }));

test("URL coding stops at a LOW-VALUE and leaves the rest of its target", (t) =>
  withBuiltins(() => {
    t.deepEqual(result("IC_ENCODE_URL", "a b/\0c", 10), [0, "a%20b%2F.."]);
    t.deepEqual(result("IC_ENCODE_URL", "a b", 4), [39, "a%20"]);
    t.deepEqual(result("IC_DECODE_URL", "%41%2fz%\0%42", 6), [0, "A/z%.."]);
    t.deepEqual(result("IC_DECODE_URL", "%41b    ", 3), [0, "Ab "]);
    t.deepEqual(result("IC_DECODE_URL", "%41bcd", 3), [39, "Abc"]);
  }));

test("IC_ENCODE_CSV quotes only what needs it, and never writes half a value", (t) =>
  withBuiltins(() => {
    const [line, position] = [textItem(50, "#".repeat(50)), numberItem("99", 1)];
    const encode = (...values: Parameters<typeof statusOf>[1][]) =>
      statusOf("IC_ENCODE_CSV", line, position, ",", ...values);
    t.is(encode('a"b', '"c', "d,", "e ", "f\n"), 0);
    t.is(encode(numberItem("S999V99", "-0.5"), numberItem("9(5)", 70, comp), numberItem("9")), 0);
    t.is(encode("g", "one too long!", "h"), 39);
    const expected = 'a"b,"""c","d,","e ","f\n",-0.50,70,0,g';
    t.is(line.text(), expected.padEnd(50, "#"));
    t.is(position.toNumber(), expected.length + 1);
  }));

test("CSV numbers follow DECIMAL-POINT IS COMMA", (t) =>
  withBuiltins(
    () => {
      const [line, number] = [textItem(5), numberItem("9V9")];
      statusOf("IC_ENCODE_CSV", line, numberItem("9", 1), ",", numberItem("9V9", "1.5"));
      t.is(line.text(), '"1,5"');
      statusOf("IC_DECODE_CSV", line, numberItem("9", 1), ",", number);
      t.is(number.toNumber(), 1.5);
    },
    { decimalComma: true },
  ));

test("IC_DECODE_CSV moves each field, and points at what is wrong", (t) =>
  withBuiltins(() => {
    const position = numberItem("99");
    const decode = (
      line: string,
      delimiter: string,
      ...values: Parameters<typeof statusOf>[1][]
    ) => {
      position.set(1);
      return [statusOf("IC_DECODE_CSV", line, position, delimiter, ...values), position.toNumber()];
    };
    const [first, second, number] = [textItem(5), textItem(2), numberItem("S99V9")];
    const shown = field(edited("Z9.9"));
    t.deepEqual(decode(' "a"",b" ,\txyz ,-1.25,2.5,z', ",", first, second, number, shown), [0, 27]);
    t.deepEqual([first, second, number, shown].map(String), ['a",b ', "xy", "-1.2", " 2.5"]);
    t.deepEqual(decode("\t b\t", "\t", first, second), [0, 5]);
    t.deepEqual([first, second].map(String), ["     ", "b "]);
    t.deepEqual(decode("a  ", ",", first, second), [131, 4]);
    t.deepEqual(decode('a,"b', ",", first, second), [39, 5]);
    t.deepEqual(decode('"a" b', ",", first), [13, 5]);
    t.deepEqual(decode("a, 12x,", ",", first, number), [13, 6]);
  }));

test("the CSV builtins check their first three arguments", (t) =>
  withBuiltins(() => {
    for (const name of ["IC_ENCODE_CSV", "IC_DECODE_CSV"]) {
      t.is(statusOf(name, "abc", 0, ",", "x"), 137);
      t.is(statusOf(name, "abc", 4, ",", "x"), 87);
      t.is(statusOf(name, "abc", 1, '"', "x"), 137);
      t.is(statusOf(name, "abc", 1, ",,", "x"), 209);
      t.is(statusOf(name, "abc", 1, ","), 209);
    }
  }));

test("IC_CHECK_DATA gives the check values of the standard CRCs", (t) =>
  withBuiltins(() => {
    const sum = numberItem("9(10)");
    const check = (option: number, polynomial: number, start = sum.toNumber()) => {
      sum.set(start);
      t.is(statusOf("IC_CHECK_DATA", option, polynomial, 9, "123456789 unused", sum), 0);
      return sum.toNumber();
    };
    t.is(check(0, 0x1021, 77), 0x31c3, "XMODEM");
    t.is(check(64, 0x1021, 0xffff), 0x29b1, "CCITT");
    t.is(check(1, 0xa001), 0xbb3d, "ARC");
    check(4, 0x8005);
    t.is(check(64 + 6, 0), 0xbb3d, "ARC, by reflection");
    t.is(check(192, 0x04c11db7, 0xffffffff), 0x0376e6e7, "MPEG-2");
    check(192 + 1, 0xedb88320, 0xffffffff);
    t.is(check(192 + 5, 0xffffffff), 0xcbf43926, "CRC-32");
    check(192 + 4, 0x04c11db7, 0xffffffff);
    check(192 + 6, 0);
    t.is(check(192 + 5, 0xffffffff), 0xcbf43926, "CRC-32, by reflection");
    t.is(check(2, 0), 0x31);
    t.is(check(64 + 3, 0, 0xffff), 476);
    t.is(check(192 + 3, 0, 0xffff), 0xffff + 477);
  }));

test("IC_CHECK_DATA checks its arguments", (t) =>
  withBuiltins(() => {
    const word = numberItem("9(4)", 0, comp);
    t.is(statusOf("IC_CHECK_DATA", 1, 0xa001, 9, "123456789", word), 0);
    t.is(word.text(), "\xbb\x3d");
    t.is(statusOf("IC_CHECK_DATA", 128, 1, 1, "a", word), 209);
    t.is(statusOf("IC_CHECK_DATA", 0, 1, 1, "a", numberItem("9(4)")), 209);
    t.is(statusOf("IC_CHECK_DATA", 7, 1, 1, "a", word), 13);
    t.is(statusOf("IC_CHECK_DATA", 0, 1, 2, "a", word), 13);
    t.is(statusOf("IC_CHECK_DATA", 0, 65_536, 1, "a", word), 13);
  }));
