import { linkSync, renameSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import iconv from "iconv-lite";
import { textData } from "../../../testing/text-data.js";

const CUSTOMER = "01 CUSTOMER. 05 CUST-ID PIC 9(4). 05 CUST-NAME PIC X(8). 05 OWED PIC S9(5)V99.";
const RECORDS = "0001Zo\xeb \x80   012345}0002Ann     000005{";
const PLAIN = "CUST-ID,CUST-NAME,OWED\n1,Zoë €,-1234.50\n2,Ann,0.5\n";

const SAVED: Record<string, string | Buffer> = {
  "a byte-order mark": `\ufeff${PLAIN}`,
  "UTF-16": iconv.encode(PLAIN.replaceAll(",", "\t"), "utf-16le", { addBOM: true }),
  "UTF-16 with no mark": iconv.encode(PLAIN, "utf-16be"),
  "Windows-1252": iconv.encode(PLAIN, "windows-1252"),
  "accents apart from their letters": PLAIN.normalize("NFD"),
  CRLF: PLAIN.replaceAll("\n", "\r\n"),
  "CR, and no last line end": PLAIN.trim().replaceAll("\n", "\r"),
  "semicolons and decimal commas": "CUST-ID;CUST-NAME;OWED\n1;Zoë €;-1.234,50\n2;Ann;0,5\n",
  "semicolons and decimal points": PLAIN.replaceAll(",", ";"),
  "sep=": `sep=^\n${PLAIN.replaceAll(",", "^")}`,
  "other headings, in another order": " Owed ,cust_name,custId\n-1234.5,Zoë €,1\n.50,Ann,0002\n",
  "a title and empty rows": `"Owed, 2024",,\nOwed\n\n${PLAIN.replace("\n2", "\n,,\n \n2")},,\n`,
  "thousands separators": PLAIN.replace("-1234.50", '"($1,234.50)"'),
  "a trailing minus and spaces in a number": PLAIN.replace("-1234.50", "1\u00a0234.500-"),
  "spaces after commas": PLAIN.replaceAll(",", ", "),
  "empty columns": PLAIN.replaceAll("\n", ",,\n"),
  "a repeated header": PLAIN.replace("\n2", "\nCUST-ID,CUST-NAME,OWED\n2"),
  "JSON Lines":
    '{"CUST-ID":1,"cust_name":"Zoë €","OWED":"-1234.50"}\r\n\r\n' +
    '{"customer":{"custId":2,"custName":"Ann","owed":5e-1}}',
};

for (const [form, text] of Object.entries(SAVED)) {
  test(`import takes ${form}`, async (t) => {
    t.is(await textData(CUSTOMER).imported(text), RECORDS);
  });
}

test("a value that does not fit is refused with its row and field", async (t) => {
  const data = textData(CUSTOMER);
  await data.import(PLAIN);
  const rows = [
    "1,Annabelle,0",
    "-1,a,1.005",
    "",
    "10000,Łuk,1.2E+15",
    "x,a,5%",
    "1,a,2,50",
    "1,a",
  ];
  t.deepEqual(
    await data.refusal(`Title\nCUST-ID,CUST-NAME,OWED\n${rows.join("\n")}\n1,"a,1\n2,"b",2\n`),
    [
      'row 3, CUST-NAME: "Annabelle" has 9 characters, and the field holds 8',
      'row 4, CUST-ID: "-1" is negative, and the field has no sign',
      'row 4, OWED: "1.005" has 3 decimals, and the field holds 2',
      'row 6, CUST-ID: "10000" is outside the field\'s range, 0 to 9999',
      'row 6, CUST-NAME: "Łuk" has the character "Ł" (U+0141), which is not in latin1',
      'row 6, OWED: "1.2E+15" has an exponent, so a spreadsheet may have rounded it. Give every digit',
      'row 7, CUST-ID: "x" is not a number',
      'row 7, OWED: "5%" is not a number',
      'row 8: cell 4, "50", has no heading. A value that holds "," must be in quotes',
      "row 9: it has 2 cells, and the header 3. With --allow-missing, the rest are blank or zero",
      "row 10: a cell starts with a quote, and does not end with one",
    ],
  );
  t.is(data.bytes(), RECORDS);
  t.deepEqual(data.names(), ["data", "layout.cpy", "text"]);
});

test("an exponent is taken only if no digit can be missing", async (t) => {
  const data = textData(CUSTOMER);
  t.is(await data.imported(PLAIN.replace("-1234.50", "-1.23450E+03")), RECORDS);
  const problems = await data.refusal(`${PLAIN}3,a,1.2345E+03\n4,1.2E+15,0\n5,a,1$2\n`);
  t.regex(problems[0], /^row 4, OWED: .* exponent/);
  t.regex(problems[1], /^row 5, CUST-NAME: .* exponent/);
  t.regex(problems[2], /^row 6, OWED: .* not a number/);
});

test("a flood of bad rows ends the import early", async (t) => {
  const problems = await textData(CUSTOMER).refusal(PLAIN + "x,a,1\n".repeat(50_000));
  t.deepEqual(problems.slice(19), ['row 23, CUST-ID: "x" is not a number', "There may be more."]);
});

test("1.234 is read only where something tells what it means", async (t) => {
  const data = textData("01 R. 05 A PIC 9(4). 05 B PIC 9(4)V99.");
  t.is(await data.imported('A,B\n"1,234","1,234"\n'), "1234123400");
  t.is(await data.imported("A;B\n1.234;1.234\n1;0,5\n"), "12341234000001000050");
  t.is(await data.imported("A\tB\n1.000\t1\n", { decimalMark: "comma" }), "1000000100");
  for (const text of ["A\tB\n1.000\t1\n", "A;B\n1,000;1\n", "A;B\n1;1.230\n"]) {
    t.regex((await data.refusal(text))[0], /may have decimals or a thousands separator/);
  }
  t.regex(
    (await data.refusal("A;B\n1;1.5\n", { replace: true, decimalMark: "comma" }))[0],
    /decimal comma/,
  );
  t.regex((await data.refusal('A,B\n"1,23,4",1\n'))[0], /is not a number/);
});

test("the header must account for every column and every field", async (t) => {
  const data = textData(CUSTOMER);
  t.deepEqual(await data.refusal("CUST-ID,CUST-NAEM,cust id,OWED\n"), [
    'the layout has no field "CUST-NAEM". Did you mean CUST-NAME?',
    '"CUST-ID" and "cust id" are the same field',
    "there is no column for CUST-NAME. With --allow-missing, fields that are left out are blank or zero",
  ]);
  const options = { ignore: ["memo"], allowMissing: true };
  t.is(await data.imported("Memo,CUST-ID\nhello,7\n", options), "0007        000000{");
  t.regex((await data.refusal("1,Ann,2\n"))[0], /needs a header row: CUST-ID, CUST-NAME, OWED$/);
  t.regex((await data.refusal(`3,Bob,1\n${PLAIN}`))[0], /^row 1: it stands above the header/);
  t.regex((await data.refusal(""))[0], /^text is empty/);
  t.regex((await data.refusal("PK\x03\x04"))[0], /is a workbook/);
});

test("an encoding is never half guessed", async (t) => {
  const data = textData(CUSTOMER);
  const legacy = Buffer.from("3,Zo\xeb,0\n", "latin1");
  const [start, filling] = [PLAIN, "9,a,0\n".repeat(20_000)].map((text) => Buffer.from(text));
  t.regex((await data.refusal(Buffer.concat([start, legacy])))[0], /partly UTF-8/);
  t.regex(
    (await data.refusal(Buffer.concat([start, filling, legacy])))[0],
    /^line 20004 .*--encoding/,
  );
  const dos = iconv.encode(PLAIN.replace(" €", ""), "cp850");
  t.is(await data.imported(dos, { encoding: "cp850" }), RECORDS.replace("\x80", " "));
});

test("characters that straddle the pieces of a long file come through", async (t) => {
  const data = textData("01 R PIC X(9).");
  const imported = await data.imported(`R\n${"€😀é\n".repeat(30_000)}`, { charset: "utf-8" });
  t.true(imported === Buffer.from("€😀é").toString("latin1").repeat(30_000));
});

test("JSON keeps 18 digits, takes arrays, and is refused by line", async (t) => {
  const data = textData("01 R. 05 BIG PIC 9(18). 05 ROW-1 OCCURS 2. 10 V PIC 9.");
  t.is(
    await data.imported('{"big":123456789012345679,"row1":[{"v":1},{"v":null}]}'),
    "12345678901234567910",
  );
  const lines = [
    '{"BIG":1,"V":[1]}',
    '{"BIG":true}',
    '{"BIG":1,"big":2}',
    "[1]",
    '{"BOG":1}',
    '{"BIG":',
  ];
  const problems = await data.refusal(lines.join("\n"));
  t.deepEqual(
    problems.map((problem) => problem.replace(/(missing|JSON)[.:] .*/, "$1")),
    [
      "line 1, V(2): it is missing",
      'line 2: "BIG" is true, and must be text or a number',
      'line 3: "big" names a field that has a value already',
      "line 4: it is not a JSON object",
      'line 5: the layout has no field "BOG". Did you mean BIG?',
      "line 6: it is not valid JSON",
    ],
  );
});

test("a plain file's records are dropped or kept only on request", async (t) => {
  const data = textData(CUSTOMER);
  await data.import(PLAIN, {});
  t.deepEqual(data.notes, ["2 records imported into data"]);
  t.regex((await data.refusal(PLAIN, {}))[0], /^data has records already. Add --append/);
  await data.import(PLAIN, { append: true, dryRun: true });
  t.is(data.bytes(), RECORDS);
  await data.import(PLAIN, { append: true });
  t.is(data.bytes(), RECORDS + RECORDS);
});

test("the layout is never taken for the data file", async (t) => {
  const data = textData(CUSTOMER);
  linkSync(join(data.folder, "layout.cpy"), data.path);
  t.regex((await data.refusal(PLAIN))[0], /^data is being read/);
});

test("lines are written whole or trimmed, and never with a line end inside", async (t) => {
  const data = textData("01 R PIC X(4).");
  t.is(await data.imported("R\nab\n", { type: "line" }), "ab  \n");
  t.is(await data.imported("R\nab\n", { type: "line", trim: true }), "ab\n");
  t.deepEqual(await data.refusal('R\n"a\nb"\n', { type: "line", replace: true }), [
    "row 2: it holds a byte that would end its line",
  ]);
});

const INDEXED = `IDENTIFICATION DIVISION. PROGRAM-ID. P. ENVIRONMENT DIVISION.
  INPUT-OUTPUT SECTION. FILE-CONTROL. SELECT F ASSIGN TO "data" ORGANIZATION INDEXED
  RECORD KEY K ALTERNATE RECORD KEY V. DATA DIVISION. FILE SECTION.
  FD F. 01 R. 05 K PIC X. 05 V PIC X.`;

test("a keyed file gains records, and is untouched by a refusal half way", async (t) => {
  const data = textData(INDEXED);
  await data.import("K,V\nb,2\n", {});
  await data.import("K,V\na,1\n", {});
  const before = data.bytes(".isam");
  const problems = await data.refusal("K,V\nc,3\nb,9\nd,1\ne,5\n", {});
  t.regex(problems[0], /^row 3: it has a primary key .*--update/);
  t.regex(problems[1], /^row 4: it has an alternate key/);
  t.deepEqual(await data.refusal("K,V\nb,7\nb,8\n", { update: true }), [
    "row 3: it has the same key as an earlier one",
  ]);
  t.is(data.export(), "K,V\na,1\nb,2\n");
  t.true(data.bytes(".isam") === before);

  await data.import("K,V\nb,9\nc,3\n", { update: true });
  t.is(data.export(), "K,V\na,1\nb,9\nc,3\n");
  await data.import("K,V\nz,0\n", { replace: true });
  t.is(data.export(), "K,V\nz,0\n");
  t.deepEqual(data.names(), ["data.isam", "layout.cpy", "text"]);
  t.throws(() => data.export(undefined, { recordSize: 3 }), { message: /has records of 2 bytes/ });
});

test("a relative file keeps its record numbers", async (t) => {
  const data = textData("01 R PIC X.");
  await data.import("RECORD#,R\n7,a\n2,b\n", { type: "relative" });
  await data.import("R\nc\n", {});
  t.is(data.export(), "RECORD#,R\n2,b\n7,a\n8,c\n");
  renameSync(`${data.path}.isam`, data.path);
  t.throws(() => data.export(), { message: /is a keyed file, whose name must end in .isam$/ });
});
