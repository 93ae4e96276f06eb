import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createFileHost } from "../cli/file-host.js";
import { analyze } from "../transpiler/analyze.js";
import { ROOT } from "./cobol.js";
import { seededRandom } from "./random.js";

type Random = ReturnType<typeof seededRandom>;

const WORD = /"[^"\n]*"|[A-Za-z0-9][\w.()-]*[\w)]|\S/g;
const OPERAND = /^(?:"|\d|[A-Z]+[-\d])/i;
const ODD_WORDS = [
  ...`. ( ) : - + ** = NOT ALL ZERO SPACES HIGH-VALUES NULL 0 -1 1.5 999999999999999999 "x" X"00"`.split(
    " ",
  ),
  ...[
    "(1)",
    "(1:1)",
    "(1 2)",
    "LENGTH OF",
    "ADDRESS OF",
    "FUNCTION RANDOM",
    "FUNCTION TRIM (' a')",
  ],
  ...[
    "FUNCTION UPPER-CASE ('a')",
    "OCCURS 2",
    "COMP-3",
    "GLOBAL",
    "EXTERNAL",
    "FILLER",
    "NEXT SENTENCE",
  ],
];

/** Mostly swaps one operand for another, which keeps the syntax and so reaches the later stages. */
function mutateOnce(text: string, random: Random) {
  const words = [...text.matchAll(WORD)].filter(
    ({ index }) => text[index - 1] !== "\n" && index > 0,
  );
  const found = words.filter(([word]) => OPERAND.test(word));
  const operands = found.length > 0 ? found : words;
  const splice = (target: RegExpExecArray, replacement: string) =>
    text.slice(0, target.index) + replacement + text.slice(target.index + target[0].length);
  const word = random.pick(words);
  const lines = text.split("\n");
  const line = random.below(lines.length);
  switch (random.below(12)) {
    case 0:
      return splice(word, "");
    case 1:
      return splice(word, random.pick(words)[0]);
    case 2:
      return splice(word, `${word[0]} ${random.pick(ODD_WORDS)} `);
    case 3:
      return splice(word, String.fromCharCode(random.below(256)));
    case 4:
      return lines.toSpliced(line, 1).join("\n");
    case 5:
      return lines.toSpliced(line, 0, random.pick(lines)).join("\n");
    case 6:
    case 7:
      return splice(random.pick(operands), random.pick(ODD_WORDS));
    default:
      return splice(random.pick(operands), random.pick(operands)[0]);
  }
}

function programsUnder(...folders: string[]) {
  return folders
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" }).map((name) =>
        join(ROOT, folder, name),
      ),
    )
    .filter((path) => path.endsWith(".cob"))
    .sort()
    .map((path) => ({ path, text: readFileSync(path, "latin1") }));
}

/** Checks one mutant of the project's own programs for each seed. */
export function* mutants(firstSeed: number, count: number) {
  const programs = programsUnder("fixtures", "golden");
  const host = createFileHost([]);
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const random = seededRandom(seed);
    const { path, text: original } = random.pick(programs);
    let text = mutateOnce(original, random);
    if (random.chance(0.2)) text = mutateOnce(text, random);
    const dialect = /vx|infos|clinic/i.test(path) ? "vx" : random.pick(["ic", "85"] as const);
    const check = () => analyze({ path, bytes: Buffer.from(text, "latin1") }, { dialect }, host);
    yield { seed, path, text, check };
  }
}
