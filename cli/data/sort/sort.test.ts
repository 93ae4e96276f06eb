import test from "ava";
import { data, enterFolder, folderContents, must, textOf } from "../../../testing/utilities.js";

// prettier-ignore
const BY_SWITCHES: [title: string, switches: string, input: string, output: string][] = [
  ["keys rank in order, and ties keep theirs", "-K 2:1:d -K 1:1 -I s:3 in -O s", "b11a12c23a11", "c23a12a11b11"],
  ["short lines sort as if padded, and stay short", "-K 1:3 -I l in -O l", "b\n\nab\r\na", "a\nab\nb\n"],
  ["fixed output is padded with spaces", "-K 1:1 -I l:3 in -O s", "b\na\n", "a  b  "],
  ["keys are in the input, fields make the output", "-K 2:1 -F 1:1 -F =:1 -I s:2 in -O l:3", "a2b1", "b= \na= \n"],
  ["variable records change headers", "-K 1:1 -I vb:9 in -O va", "\0\x02bb\0\x01a", "0005a0006bb"],
  ["the first of equal keys stays", "-d -K 1:1 -I s:2 in -O s", "b1a2b3a4", "a2b1"],
  ["equal values are duplicates", "-d -K 1:2:a:nt -I s:2 in -O s", "010A0J", "0J01"],
  ["unsigned binary", "-K 1:2:a:b -I s:2 in -O s", "\xff\0\0\x01", "\0\x01\xff\0"],
  ["signed binary", "-K 1:2:a:bs -I s:2 in -O s", "\0\x01\xff\0", "\xff\0\0\x01"],
  ["COMP-5 has its low byte first", "-K 1:2:a:c5 -I s:2 in -O s", "\0\x01\xff\0", "\xff\0\0\x01"],
  ["signed COMP-5", "-K 1:2:a:c5s -I s:2 in -O s", "\x01\0\0\xff", "\0\xff\x01\0"],
  ["leading overpunch", "-K 1:2:a:nl -I s:2 in -O s", "A0}5J0", "J0}5A0"],
  ["leading sign", "-K 1:2:d:nls -I s:2 in -O s", "-2+1-1", "+1-1-2"],
  ["trailing sign", "-K 1:2:a:nts -I s:2 in -O s", "1+1-2-", "2-1-1+"],
  ["packed", "-K 1:1:a:ps -I s:1 in -O s", "\x2c\x1d\x1c", "\x1d\x1c\x2c"],
  ["a collating file ranks its lines first", "-C order -K 1:1 -I s:1 in -O s", "1A az", "z Aa1"],
  ["a merge takes turns", "-m -t -M 1 -K 1:1 -I s:1 in -I l other -O l", "ac", "a\nb\nc\n"],
];

for (const [title, switches, input, output] of BY_SWITCHES) {
  test(title, (t) => {
    enterFolder({ in: input, other: "b\n", order: "z\r\n\\040\r\naA\r\n" });
    must(`sort ${switches} out`);
    t.is(textOf("out"), output);
  });
}

test("keyed files are inputs, duplicates go aside, and the counts are told", (t) => {
  enterFolder({ in: "1b2a3b" });
  must("reorg -I s:2 -K 1:1 in file");
  t.is(
    must("sort -K 2:1 -D twice -I i file -O l out"),
    "3 records read from file.isam\n1 duplicate left out\n2 records written to out\n1 record written to twice\n",
  );
  t.deepEqual([textOf("out"), textOf("twice")], ["2a\n1b\n", "3b\n"]);
});

test("the output may be the input, and cutting is told", (t) => {
  enterFolder({ in: "b1a2" });
  const { exitCode, errors } = data("sort -e -K 1:1 -I s:2 in -O s:1 in");
  t.deepEqual([exitCode, folderContents()], [0, { in: "ab" }]);
  t.regex(errors, /2 records were cut to 1 byte,/);
});

// prettier-ignore
const REFUSALS: [switches: string, exitCode: number, message: RegExp][] = [
  ["-m -K 1:1 -I l in -I l in -O l in", 1, /record 2 of in is out of order/],
  ["-K 1:1 -I l:1 in -O l in", 1, /record 1 of in has 2 bytes/],
  ["-K 1:1 -I s:5 in -O l out", 1, /would end its line/],
  ["-K 1:1 -I l in -I l absent -O l out", 1, /absent: no such file/],
  ["-K 1:1 -C in -I l in -O l out", 1, /line 2 of in: "a" has a place already/],
  ["-K 1:1 -D in -I l in -O l out", 4, /named for two purposes/],
  ["-K 1:1 -D ./out -I l in -O l out", 4, /named for two purposes/],
  ["-K 5:2 -I s:5 in -O s out", 4, /ends beyond a record of 5 bytes/],
  ["-K 1:1:a:q -I l in -O l out", 4, /the types are/],
  ["-K 1:1 -F 1:3 -I l in -O s:2 out", 4, /the fields come to 3 bytes/],
  ["-K 1:1 -I v in -O l out", 4, /needs a record length/],
  ["-K 1:1 -I l in -O i out", 4, /output is sequential/],
  ["-I l in -O l out", 4, /-K must give a key/],
  ["-S in -t", 4, /-S cannot be used with -t/],
];

test("a sort that is refused changes nothing", (t) => {
  enterFolder({ in: "ba\na\n" });
  for (const [switches, exitCode, message] of REFUSALS) {
    const result = data(`sort ${switches}`);
    t.is(result.exitCode, exitCode, switches);
    t.regex(result.errors, message);
    t.deepEqual(folderContents(), { in: "ba\na\n" });
  }
});

const scriptOf = (body: string, definitions = "") =>
  `DEFINE\nINPUT FILE IS "in".\nOUTPUT FILE IS "out". ${definitions}\nEND-DEFINE\n${body}\n`;

// prettier-ignore
const MASSAGE: [statements: string, input: string, output: string][] = [
  ['APPEND "-" APPEND RECORD COUNT', "a b", "a-00000001 b-00000002"],
  ['INSERT "\\101" BEFORE 2. INSERT ESC BEFORE 6', "xy", "xAy__\x1b"],
  ["DELETE AREA 2/3", "abcd ab a", "ad a a"],
  ["DELETE AREA 2:2. DELETE AREA 3/LAST", "abcdef", "ad"],
  ["CONVERT 1:1, 3/9 USING UPPER. CONVERT 2:1 USING LOWER", "aBcd", "AbCD"],
  ["CONVERT 1/LAST USING EBCDIC. CONVERT 1:1 USING ASCII", "A1", "A\xf1"],
  ['DELETE CHARACTERS "-" "/"', "a-b/c", "abc"],
  ['DELETE CHARS "-" IN 1/3 MOVE REMAINDER LEFT', "a-b-c", "ab_-c"],
  ['DELETE CHARS "-" IN 1/3 MOVE REMAINDER RIGHT PAD WITH "0"', "1-2-c", "012-c"],
  ['DELETE CHARACTERS IN 2/3 PAD WITH "*" PAD TO 5 WITH "!"', "abcd", "ad**!"],
  ["PAD TO 2 CHARACTERS", "a abc", "a_ abc"],
  ['REFORMAT 3:2, "|", 1/LAST', "abc", "c_|abc"],
  ['REPLACE "a" WITH "b"', "aa", "ba"],
  ['REPLACE ANY "aa" IN 2/LAST WITH "a"', "aaaaa", "aaa"],
  ['REPLACE ALL "aa" WITH "a"', "aaaaa", "a"],
  ["REPLACE TAB CHARACTERS", "a\tb", "a_______b"],
  ['REPLACE TAB CHARACTERS WITH "." EVERY 3', "a\t\tb", "a.....b"],
  ["REPLACE TAB CHARACTERS AT 3, 6", "a\tb\tc\td", "a_b__c_d"],
  ['REPLACE TAB CHARACTERS IN 1/2 WITH "<>"', "a\tb\t", "a<>b\t"],
  ['IF 1:1 = "a" OR 1:1 = "b" AND 2:1 = "x" THEN NEXT RECORD END-IF', "a bx by", "by"],
  ['IF NOT (BLANK OR 2:1 = SPACE) THEN APPEND "+" ELSE APPEND "-" END-IF', "ab a __", "ab+ a- __-"],
  ["IF RECORD COUNT > 2 THEN STOP END-IF", "a b c a", "a b"],
  ["IF RECORD LENGTH <> 2 THEN IF 1/LAST < 10 THEN NEXT RECORD END-IF END-IF", "9 09 010", "09 010"],
];

/** Spaces part the lines, and an underscore is a space. */
const linesOf = (text: string) => `${text.replaceAll(" ", "\n").replaceAll("_", " ")}\n`;

for (const [statements, input, output] of MASSAGE) {
  test(statements, (t) => {
    for (const event of ["READ", "WRITE"]) {
      enterFolder({
        in: linesOf(input),
        job: scriptOf(`WHEN ${event} ${statements} END-WHEN COPY.`),
      });
      must("sort -S job");
      t.is(textOf("out"), linesOf(output));
    }
  });
}

// prettier-ignore
const KEYS: [keys: string, input: string, output: string][] = [
  ["KEY 2:1 DESC. KEY 1/1", "b1 a1 c2", "c2 a1 b1"],
  ["USE KEYS ONLY. DELETE DUPLICATES. KEY 1/LAST IS ALPHANUMERIC COLLATING SEQUENCE IS UPPER", "b ab B a", "a ab b"],
  ["KEY 1:1 ALPHANUMERIC COLLATING SEQUENCE EBCDIC ASC", "1 A a", "a A 1"],
  ["KEY 1:1 ALPHANUMERIC COLLATING SEQUENCE mine", "a z", "z a"],
  ["KEY 1:2 NUMERIC", "10 _9", "_9 10"],
  ["KEY 1:2 IS NUMERIC SIGN IS LEADING SEPARATE", "+1 -2", "-2 +1"],
  ["KEY 1:1 NUMERIC USAGE IS DISPLAY SIGN TRAILING", "A J", "J A"],
  ["KEY 1:1 NUMERIC USAGE binary SIGN", "\x01 \xff", "\xff \x01"],
  ["KEY 1:2 NUMERIC COMP-5", "\x01\x02 \x02\x01", "\x02\x01 \x01\x02"],
  ["KEY 1:1 NUMERIC USAGE PACKED WITH SIGN DESCENDING", "\x2d \x1c", "\x1c \x2d"],
];

for (const [keys, input, output] of KEYS) {
  test(keys, (t) => {
    const job = scriptOf(`SORT ${keys} END-SORT`, 'COLLATING SEQUENCE mine FROM "order"');
    enterFolder({ in: linesOf(input), order: "z", job });
    must("sort -S job");
    t.is(textOf("out"), linesOf(output));
  });
}

test("a script gives each input its own section, and sends records aside", (t) => {
  const shifted = Uint8Array.from({ length: 256 }, (_, byte) => byte + 1);
  const job = `* Two branches
    define
      input file north is "n" records are 2 characters.   *> fixed
      input file south is "s" records are data-sensitive up to 9 characters delimited by ";"
      output file is "out" records are data-sensitive up to 9 chars delimited by cr lf
      table shift from "shifted"
      work record up to 20 characters
    end-define
    when read of north append "N" end-when
    when read
      if 2:1 = "!" then send record to "odd" next record end-if
      convert 2:1 using shift
    end-when
    merge write duplicates to "twice" key 1:1 end-merge`;
  enterFolder({ n: "a1c1", s: "b1;b!;c1;", shifted, job });
  must("sort -S job");
  t.like(folderContents(), { out: "a1N\r\nb2\r\nc1N\r\n", twice: "c2\r\n", odd: "b!;" });
});

test("fixed output with no size of its own is never cut", (t) => {
  const job = (body: string) =>
    scriptOf(`WHEN WRITE ${body} END-WHEN COPY`).replace('".', '" RECORDS 1');
  enterFolder({ in: "ab", even: job('APPEND "x"'), uneven: job('IF 1:1 = "b" APPEND "x" END-IF') });
  must("sort -S even");
  t.regex(data("sort -S uneven").errors, /record 2 of out is longer than the first/);
  t.is(textOf("out"), "axbx");
});

// prettier-ignore
const MISTAKES: [script: string, message: RegExp][] = [
  ["* nothing\n", /IC8301/],
  [scriptOf("SORT KEY 1:1 DESENDING END-SORT"), /^job:5:14: .*IC8004[^]*DESCENDING/],
  [scriptOf("SORT KEY 1:1"), /IC8006/],
  [scriptOf('WHEN READ APPEND "a END-WHEN COPY'), /IC8002/],
  [scriptOf("WHEN READ OF other STOP END-WHEN COPY"), /no input file is named OTHER/],
  [scriptOf("WHEN READ CONVERT 1:1 USING other END-WHEN COPY"), /no table is named OTHER/],
  [scriptOf("WHEN READ REPLACE TAB AT 5 5 END-WHEN COPY"), /IC8309/],
  [scriptOf('WHEN READ APPEND "\\400" END-WHEN COPY'), /IC8003/],
  [scriptOf("SORT KEY 3/2 KEY 1/LAST NUMERIC END-SORT"), /IC8108[^]*IC8116/],
  [scriptOf("COPY", 'OUTPUT "more"'), /IC8303/],
  [scriptOf("COPY", "RECORDS INDEXED DELIMITED BY LF"), /IC8304[^]*IC8305/],
  [scriptOf("COPY", 'TABLE t FROM "in"'), /IC8307.* 256 lines/],
  [scriptOf("WHEN READ IF 1:1 > 5 STOP END-IF END-WHEN COPY"), /job:5:14: .*record 1 of in has "a"/],
];

test("a script's mistakes are placed, and nothing is written", (t) => {
  for (const [job, message] of MISTAKES) {
    enterFolder({ in: "a\n", job });
    const { exitCode, errors } = data("sort -S job");
    t.regex(errors, message);
    t.deepEqual([exitCode, textOf("out")], [1, undefined]);
  }
});
