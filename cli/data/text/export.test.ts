import test from "ava";
import { textData } from "../../../testing/text-data.js";

const lines = (...rows: string[]) => rows.map((row) => `${row}\n`).join("");
const hex = (digits: string) => Buffer.from(digits.replaceAll(" ", ""), "hex").toString("latin1");

test("text loses its padding, and numbers of every usage are plain decimals", (t) => {
  const data = textData(`01 R.
    05 WHO PIC X(6). 05 PLACED PIC X(4) JUSTIFIED. 05 FILLER PIC X VALUE "/".
    05 ZONED PIC S99V99. 05 APART PIC S9 SIGN LEADING SEPARATE. 05 PACKED PIC S9(3)V99 COMP-3.
    05 BIN PIC S9(4) COMP. 05 NATIVE-1 PIC 9(4) COMP-5. 05 BIG PIC 99PP. 05 SMALL PIC VPP9.
    05 SHOWN PIC $$,$$9.99CR. 05 WIDE PIC S9(16)V99 COMP-3.`);
  const record = ` a,"b   xy/125}-7${hex("00005d fffe 0201")}123$1,234.50CR${hex("0999999999999999999d")}`;
  t.is(
    data.export(record),
    lines(
      "WHO,PLACED,ZONED,APART,PACKED,BIN,NATIVE-1,BIG,SMALL,SHOWN,WIDE",
      '" a,""b",xy,-12.50,-7,-0.05,-2,258,1200,0.003,-1234.50,-9999999999999999.99',
    ),
  );
  t.deepEqual(data.notes, []);
  t.is(
    data.export(record, { format: "jsonl" }),
    '{"WHO":" a,\\"b","PLACED":"xy","ZONED":-12.50,"APART":-7,"PACKED":-0.05,"BIN":-2,' +
      '"NATIVE-1":258,"BIG":1200,"SMALL":0.003,"SHOWN":-1234.50,"WIDE":"-9999999999999999.99"}\n',
  );
  t.true(data.export(record, { delimiter: ";", bom: true }).startsWith("\ufeffWHO;PLACED;"));
  t.true(data.export(record, { delimiter: ";" }).includes(";-12,50;-7;"));
});

test("names are qualified and subscripted only where they must be", (t) => {
  const data = textData(`05 HOME. 10 PLACE. 15 CITY PIC X. 05 WORK. 10 PLACE. 15 CITY PIC X.
    05 WEEK OCCURS 2. 10 HOURS PIC 9 OCCURS 2. 05 SPARE PIC X. 05 SPARE PIC X.`);
  t.is(
    data.export("ab1234yz"),
    lines(
      'CITY OF HOME,CITY OF WORK,"HOURS(1,1)","HOURS(1,2)","HOURS(2,1)","HOURS(2,2)",SPARE#1,SPARE#2',
      "a,b,1,2,3,4,y,z",
    ),
  );
});

test("bytes that are no number are shown as bytes, counted, and listed by --check", async (t) => {
  const data = textData("01 R. 05 N PIC 999. 05 PK PIC 99 PACKED-DECIMAL. 05 E PIC Z9.");
  const bytes = `1A3${hex("012c")} 5   ${hex("0000")}5 007${hex("112c")}12`;
  const text = data.export(bytes);
  t.is(text, lines("N,PK,E", "X'314133',12,5", "SPACES,LOW-VALUES,X'3520'", "7,X'112C',12"));
  t.deepEqual(data.notes, [
    "5 fields did not match the picture: N of record 1 is 999 and holds X'314133'. --check lists them",
  ]);
  t.is(await data.imported(text), bytes);
  t.is(data.export(bytes, { mismatches: "empty" }), lines("N,PK,E", ",12,5", ",,", "7,,12"));
  t.throws(() => data.export(bytes, { mismatches: "stop" }), { message: /^N of record 1/ });
  t.deepEqual(data.export(bytes, { check: true }).split("\n").slice(0, 4), [
    "RECORD,FIELD,POSITION,PICTURE,BYTES",
    "1,N,1,999,X'314133'",
    "2,N,1,999,X'202020'",
    "2,PK,4,99 PACKED,X'0000'",
  ]);
});

test("no cell starts a formula, under any separator, and import undoes the guard", async (t) => {
  const data = textData("01 R. 05 T PIC X(12). 05 N PIC S9.");
  const cases = [
    ["=1+1", "'=1+1"],
    ["+1", "'+1"],
    ["-1", "'-1"],
    ["@SUM(A1)", "'@SUM(A1)"],
    ["  =1", "'  =1"],
    ["\tx", "'\tx"],
    ["'=1", "''=1"],
    ["1.2E+15", "'1.2E+15"],
    ["'tis", "'tis"],
    ["a;=1", "a;'=1"],
    ["a;-cmd|x", "a;'-cmd|x"],
    ["a;-5", "a;-5"],
    ["\0=1", "␀=1"],
  ];
  const bytes = cases.map(([text]) => `${text.padEnd(12)}J`).join("");
  const text = data.export(bytes);
  t.is(text, lines("T,N", ...cases.map(([, shown]) => `${shown},-1`)));
  t.is(await data.imported(text), bytes);
});

test("a blank record is not an empty row", async (t) => {
  const data = textData("01 R. 05 A PIC XX. 05 B PIC XX.");
  t.is(data.export("    ab  "), lines("A,B", "␠,", "ab,"));
  t.is(await data.imported(data.export()), "    ab  ");
});

test("FILLER that holds data is reported, and --filler carries it", async (t) => {
  const data = textData("01 R. 05 A PIC X. 05 FILLER PIC XX. 05 PIC 9.");
  t.is(data.export("a  0bxy0"), lines("A", "a", "b"));
  t.regex(data.notes[0], /^record 2 has data in the FILLER at byte 2\./);
  const text = data.export(undefined, { filler: true });
  t.is(text, lines("A,FILLER#1,FILLER#2", "a,,0", "b,xy,0"));
  t.is(await data.imported(text), "a  0bxy0");
});

test("each description that suits the bytes is shown", async (t) => {
  const data =
    textData(`01 R. 05 BORN PIC 9(4). 05 PARTS REDEFINES BORN. 10 YY PIC 99. 10 MM PIC S99.
    05 NOTE-1 PIC XX. 05 FEE REDEFINES NOTE-1 PIC S999 COMP-3.`);
  const bytes = `9912ok0001${hex("001d")}`;
  const text = data.export(bytes);
  t.is(text, lines("BORN,YY,MM,NOTE-1,FEE", "9912,99,12,ok,", "1,0,1,,-1"));
  t.deepEqual(data.notes, []);
  t.is(await data.imported(text), bytes);
  t.is(data.export(undefined, { use: ["parts"] }).split("\n")[0], "YY,MM,NOTE-1,FEE");
  t.deepEqual(await data.refusal(text.replace("9912", "9812")), [
    'row 2, YY: "99" disagrees with BORN, "9812", which has the same bytes. Empty one of them',
  ]);
  t.is(
    await data.imported(text.replace("9912", "9812"), { use: ["BORN"] }),
    bytes.replace("99", "98"),
  );
  t.is(await data.imported("YY,MM,FEE\n1,-2,\n"), `010K${hex("000c")}`);
  t.throws(() => data.export(undefined, { use: ["YY"] }), { message: /YY is not a record/ });
});

test("the records of an FD are told apart by a field", async (t) => {
  const data = textData(`FD ORDERS RECORD CONTAINS 6 CHARACTERS.
    01 HEAD. 05 KIND PIC X. 05 WHO PIC X(4).
    01 ITEM. 05 KIND PIC X. 05 QTY PIC 99.`);
  const bytes = "H1234 D07   E08   ";
  const text = data.export(bytes, { use: ["HEAD:KIND=H", "ITEM:KIND=D,E"] });
  t.is(text, lines("KIND OF HEAD,WHO,KIND OF ITEM,QTY", "H,1234,,", ",,D,7", ",,E,8"));
  t.is(await data.imported(text), bytes);
  t.is(await data.imported(data.export()), bytes);
  t.is(data.export("D07   ", { record: "item" }), lines("KIND,QTY", "D,7"));
});

test("a table shows as many elements as its count says", async (t) => {
  const data = textData("01 R. 05 N PIC 9. 05 V PIC 99 OCCURS 1 TO 3 DEPENDING ON N.");
  const bytes = "101    20102  9010203";
  const text = data.export(bytes);
  t.is(text, lines("N,V(1),V(2),V(3)", "1,1,,", "2,1,2,", "X'39',1,2,3"));
  t.is(await data.imported(text), bytes);
  t.deepEqual(await data.refusal("N,V(1),V(2),V(3)\n1,1,2,\n4,1,2,3\n"), [
    'row 2, V(2): "2" lies past the end of its table: N is 1',
    'row 3, N: "4" cannot count V, which occurs 1 to 3 times',
  ]);

  const variable = "\0\x03101\0\x05101  \0\x0520102";
  for (const format of ["jsonl", "csv"] as const) {
    const rows = data.export(variable, { type: "variable", format });
    t.is(await data.imported(rows, { type: "variable" }), variable);
    if (format === "csv")
      t.is(rows, lines("N,V(1),V(2),V(3),LENGTH#", "1,1,,,", "1,1,,,5", "2,1,2,,"));
  }
  t.is(
    textData("05 V PIC 9 OCCURS 1 TO 2 DEPENDING ON ELSEWHERE.").export("12"),
    "V(1),V(2)\n1,2\n",
  );
});

test("a binary field that its record cuts short is no number", (t) => {
  const data = textData("01 R. 05 A PIC X. 05 B PIC 9(4) COMP-5.");
  t.is(data.export("\0\x02a\x01", { type: "variable" }), lines("A,B,LENGTH#", "a,X'0120',2"));
  t.is(data.export("a\n", { type: "line" }), lines("A,B", "a,SPACES"));
});

test("EBCDIC text and zoned fields are translated, binary and packed ones are not", async (t) => {
  const data = textData(`01 R. 05 T PIC X(4). 05 FILLER PIC X. 05 Z PIC S99V9.
    05 S PIC S9 SIGN TRAILING SEPARATE. 05 PK PIC 999 COMP-3. 05 B PIC S9(4) COMP.`);
  const bytes = hex("c151ba40 40 f1f2d5 f360 404f 00c1");
  const text = data.export(bytes, { ebcdic: true });
  t.is(text, lines("T,Z,S,PK,B", "Aé[,-12.5,-3,404,193"));
  t.is(await data.imported(text, { ebcdic: true }), bytes);
  t.regex(data.export(bytes, { charset: "cp500" }), /Aé¬,/);
  data.export(bytes);
  t.is(data.notes[0], "data looks like EBCDIC. If it is, add --ebcdic");

  const declared = textData("FD F CODE-SET IS EBCDIC. 01 R. 05 T PIC X. 05 N PIC S9.");
  t.is(declared.export(hex("c1d5")), lines("T,N", "A,-5"));
  t.is(await declared.imported("T,N\nB,1\n"), hex("c2c1"));
});

test("a whole program gives its file's type and its decimal comma", (t) => {
  const data = textData(`IDENTIFICATION DIVISION. PROGRAM-ID. P. ENVIRONMENT DIVISION.
    CONFIGURATION SECTION. SPECIAL-NAMES. DECIMAL-POINT IS COMMA.
    INPUT-OUTPUT SECTION. FILE-CONTROL.
    SELECT A ASSIGN TO "a" ORGANIZATION IS LINE SEQUENTIAL. SELECT B ASSIGN TO "b".
    DATA DIVISION. FILE SECTION. FD A. 01 RA. 05 E PIC Z9,99. 05 T PIC XX. FD B. 01 RB PIC X.
    PROCEDURE DIVISION. NONSENSE HERE.`);
  t.is(data.export(" 1,50x\r\n", { record: "A" }), lines("E,T", "1.50,x"));
  t.throws(() => data.export(), { message: /several files. Name one with --record: A, B$/ });
});

test("a file that does not fit the layout is told why", (t) => {
  const data = textData("01 R. 05 A PIC X(4). 05 B PIC 9(7) COMP.");
  const cause = (bytes: string) => t.throws(() => data.export(bytes)).message;
  t.regex(
    cause("abcd\0\0\x01\n".repeat(2)),
    /16 bytes, which is not a whole number of 7-byte.*--type line/,
  );
  t.regex(cause("abcd\0\0\x01\n".repeat(7)), /does not look like fixed records.*--type line/);
  t.regex(cause("ab\r\nabcd\r\n"), /--type line/);
  t.regex(cause("\0\x02ab\0\x04abcd"), /--type variable$/);
  t.regex(cause("0006ab0005a"), /--type variable-ascii/);
  t.regex(cause("abcd\0\0\0\x01".repeat(3)), /With -D vx its binary fields make 8 bytes/);
  t.regex(cause("abcd\0\0\x01".repeat(2) + "\x1a"), /Ctrl-Z/);
  t.regex(cause("abcd\0\0\x01xyz1"), /records of 11 bytes would fit.*--record-size/);
  t.is(data.export("abcd\0\0\x01    ", { recordSize: 11 }), lines("A,B", "abcd,1"));
  t.throws(() => data.export("abcdefgh\n", { type: "line" }), {
    message: /record 1 .* has 8 bytes/,
  });
});

test("a faulty layout gets the compiler's messages", (t) => {
  t.throws(() => textData("01 R. 05 A PIC Q.").export(""), { message: /layout.cpy:1:16:/ });
  t.throws(() => textData("MOVE A TO B.").export(""), { message: /describes no record/ });
});
