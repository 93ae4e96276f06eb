import test from "ava";
import { seededRandom } from "../../testing/random.js";
import { tokensOf } from "../../testing/tokens.js";
import { formatDiagnostic } from "../diagnostics/format.js";

const FRAGMENTS = [
  ..."COPY K REPLACING REPLACE OFF BY OF LEADING PIC IS AUTHOR. PROGRAM-ID. A D X 1 -".split(" "),
  ...`== == . . , ; ( ) : " ' *> * 1,5 .5 <400> € 😀`.split(" "),
  ...["\n", "\n", "\n-", "\n      -", "\n000100", "\nD ", "\t", "\f", "\r", " ".repeat(60)],
  ...["DECIMAL-POINT COMMA", "COPY K.", "COPY K REPLACING ==", "== BY ==", "==."],
];

test("any text gives tokens and diagnostics that point into their files", (t) => {
  const random = seededRandom(1);
  const text = (): string =>
    Array.from({ length: random.below(30) }, () => {
      return random.pick(FRAGMENTS) + (random.chance(0.6) ? " " : "");
    }).join("");
  const misplaced: string[] = [];
  for (let round = 0; round < 3000; round++) {
    const source = text();
    const { tokens, diagnostics } = tokensOf(source, {
      copybooks: { K: text() },
      dialect: random.pick(["85", "vx"] as const),
      format: random.pick([undefined, "card", "free"] as const),
      byteEscapes: random.chance(0.5),
    });
    diagnostics.forEach(formatDiagnostic);
    const isPlaced = tokens.every(({ origin }) => {
      return /\S/.test(origin.file.lines[origin.line - 1].charAt(origin.column - 1));
    });
    if (!isPlaced) misplaced.push(source);
  }
  t.deepEqual(misplaced, []);
});
