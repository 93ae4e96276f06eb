import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { analyzeText, icts, scratchFolder } from "../../../testing/cobol.js";
import type { Options } from "../../options.js";

interface Parts {
  select?: string;
  fd?: string;
  data?: string;
  procedure?: string;
}

const INFOS = "INDEXED ACCESS DYNAMIC STATUS S RECORD KEY A";
const TREE = `${INFOS} B ALLOW SUB-INDEX`;
const ISAM = `${INFOS} ALTERNATE KEY B`;

function programOf({ select = INFOS, fd = "", data = "", procedure = "STOP RUN." }: Parts) {
  return `IDENTIFICATION DIVISION. PROGRAM-ID. MAIN.
ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
SELECT F ASSIGN "f" ${select}.
DATA DIVISION. FILE SECTION.
FD F ${fd}.
01 R. 05 A PIC X. 05 B PIC XX.
WORKING-STORAGE SECTION. 01 S PIC XX. 01 N PIC 9 COMP. ${data}
PROCEDURE DIVISION.
${procedure}`;
}

function problemsOf(parts: Parts, options?: Partial<Options>) {
  const { diagnostics } = analyzeText(programOf(parts), { dialect: "vx", ...options });
  return diagnostics.map(({ code, message }) => `${code} ${message}`).join("; ");
}

const MISTAKES: [Parts, string, Partial<Options>?][] = [
  [{ select: `${TREE} LEVELS 9` }, "IC6006 LEVELS goes from 1 to 8"],
  [{ select: `${INFOS} LEVELS 2` }, "IC4006 LEVELS needs ALLOW SUB-INDEX"],
  [{ select: `${INFOS} KEY LENGTH 2` }, "IC6006 KEY LENGTH goes from 1 to 1"],
  [{ select: `${ISAM} KEY LENGTH 1` }, "IC4010 invalid key: its KEY LENGTH is 2"],
  [{ select: `${ISAM} ALLOW SUB-INDEX` }, "IC4006 ALLOW SUB-INDEX needs an INFOS file"],
  [
    { select: `${INFOS} B` },
    "IC4006 more than one RECORD KEY needs an INFOS file",
    { dialect: "85" },
  ],
  [{ select: "INFOS STATUS S" }, "IC4008 S must be an alphanumeric item of 4 to 11 characters"],
  [{ fd: "FEEDBACK S" }, "IC4008 S must be an item of 4 bytes"],
  [{ fd: "RECORDING FIXED" }, "IC4006 F, by its organization, needs RECORDING MODE VARIABLE"],
  [{ select: "", fd: "RECORDING DYNAMIC" }, "IC4006 RECORDING MODE DYNAMIC needs RECORD LENGTH"],
  [
    { select: "", fd: "RECORDING DATA-SENSITIVE DELIMITER 256" },
    "IC6005 DELIMITER takes characters, or the code of one from 0 to 255",
  ],
  [
    { select: "", fd: "RECORDING DYNAMIC RECORD LENGTH N" },
    "IC4006 this RECORDING MODE needs VXCOBOL, and no other clause for the records' form",
    { dialect: "ic" },
  ],
  [{ procedure: "READ F NEXT KEY A." }, "IC6003 keys cannot follow FORWARD"],
  [{ procedure: "READ F KEY B." }, "IC4011 B is not a key of F"],
  [{ procedure: "WRITE R BACKWARD." }, "IC6004 WRITE cannot take BACKWARD"],
  [{ procedure: "WRITE R KEY A GENERIC." }, "IC6004 WRITE cannot take GENERIC"],
  [{ procedure: "WRITE INVERTED R." }, "IC4006 INVERTED needs a FEEDBACK clause"],
  [{ procedure: "DELETE F LOGICAL." }, "IC4006 LOGICAL needs LOCAL or GLOBAL on an INFOS file"],
  [{ procedure: "DEFINE SUB-INDEX F." }, "IC4006 DEFINE SUB-INDEX needs ALLOW SUB-INDEX"],
  [
    { select: TREE, procedure: "DEFINE SUB-INDEX F MAXIMUM KEY LENGTH 256." },
    "IC6006 MAXIMUM KEY LENGTH goes from 1 to 255",
  ],
  [{ procedure: "READ F STATIC." }, "IC4006 STATIC needs an INFOS file", { singleKeyIsam: true }],
  [{ select: ISAM, procedure: "RETRIEVE F KEY INTO S." }, "IC4006 RETRIEVE needs an INFOS file"],
  [{ select: ISAM, procedure: "WRITE R KEY B." }, "IC4006 KEY needs the file's primary key here"],
  [{ data: "01 X PIC 9 PACKED-DECIMAL." }, "IC6002 VXCOBOL has no USAGE PACKED-DECIMAL"],
  [
    { procedure: "IF N NUMERIC STOP RUN." },
    "IC3503 N must be of USAGE DISPLAY here",
    { strictAnsi: true },
  ],
];

test("mistakes in VXCOBOL's clauses and statements each draw one message", (t) => {
  for (const [parts, expected, options] of MISTAKES) t.is(problemsOf(parts, options), expected);
});

test("DG/DBMS statements are named as unsupported", (t) => {
  const verbs = [
    "GET",
    "READY",
    "FIND",
    "STORE",
    "MODIFY",
    "ERASE",
    "RECONNECT",
    "COMMIT",
    "FINISH",
  ];
  t.is(
    problemsOf({ procedure: `BEGIN. ${verbs.map((verb) => `${verb} R`).join("\n")}.` }),
    verbs
      .map((verb) => `IC6001 ${verb} is a DG/DBMS statement, and DG/DBMS is not supported`)
      .join("; "),
  );
});

test("only a program with an INFOS file carries INFOS code", (t) => {
  const folder = scratchFolder({ "main.cob": programOf({ procedure: "OPEN INPUT F." }) });
  const carriesInfos = (...switches: string[]) => {
    t.is(icts(folder, ["build", "main.cob", "-D", "vx", ...switches, "-o", "app.mjs"]).status, 0);
    return /subindex/i.test(readFileSync(join(folder, "app.mjs"), "latin1"));
  };
  t.deepEqual([carriesInfos(), carriesInfos("-G", "s")], [true, false]);
});

test("SET takes an ALL literal as MOVE does, and only in VXCOBOL", (t) => {
  const parts = { select: "", procedure: 'SET S B TO ALL "x". DISPLAY S B.' };
  const folder = scratchFolder({ "main.cob": programOf(parts) });
  t.is(icts(folder, ["run", "main.cob", "-D", "vx"]).stdout, "xxxx\n");
  t.regex(problemsOf(parts, { dialect: "85" }), /^IC3/);
});
