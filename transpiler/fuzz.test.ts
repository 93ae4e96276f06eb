import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "ava";
import { parsePicture, PictureError } from "../runtime/data/picture.js";
import { analyzeText, cobol, ROOT, scratchFolder } from "../testing/cobol.js";
import { mutants } from "../testing/mutations.js";
import { linkPackages, typeCheck } from "../testing/projects.js";
import { seededRandom } from "../testing/random.js";
import { randomStatements } from "../testing/random-statements.js";
import { hasErrors } from "./analyze.js";
import { emitModule } from "./emit/module.js";
import { printStructures } from "./emit/structures.js";

// A longer run: FUZZ_SEED=5000 FUZZ_ROUNDS=3000 npx ava transpiler/fuzz.test.ts
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 200);
const AMBIGUOUS = "IC2003";

test("mutated programs never crash or parse twice, and those accepted type-check", (t) => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: "ES2022",
    module: "Preserve",
    types: ["node"],
    paths: { "icts/runtime": [join(ROOT, "dist/lib/runtime/index.d.ts")] },
  };
  const project = scratchFolder({
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
  });
  mkdirSync(join(project, "src"));
  let accepted = 0;
  for (const { seed, check } of mutants(SEED, ROUNDS)) {
    const analysis = check();
    t.false(
      analysis.diagnostics.some(({ code }) => code === AMBIGUOUS),
      `seed ${seed}`,
    );
    if (hasErrors(analysis.diagnostics)) continue;
    accepted++;
    writeFileSync(
      join(project, `src/seed-${seed}.ts`),
      emitModule(analysis, printStructures).typescript,
    );
  }
  t.true(accepted > ROUNDS / 20);

  const { source } = randomStatements(SEED, ROUNDS * 5);
  const errors = analyzeText(source()).diagnostics.filter(({ severity }) => severity === "error");
  t.false(errors.some(({ code }) => code === AMBIGUOUS));
  const rest = analyzeText(source(new Set(errors.map(({ origin }) => origin.line))));
  t.false(hasErrors(rest.diagnostics));
  writeFileSync(join(project, "src/statements.ts"), emitModule(rest, printStructures).typescript);

  linkPackages(project);
  t.like(typeCheck(project), { stdout: "", status: 0 });
});

test("a keyword that a program declares is read as the name where both would fit", (t) => {
  const { diagnostics } = analyzeText(
    cobol("01 SCREEN PIC X.", "DISPLAY 'a' LINE 1 ERASE SCREEN."),
  );
  t.deepEqual(diagnostics, []);
});

test("any picture is either described soundly or refused", (t) => {
  const { pick, below } = seededRandom(SEED);
  const symbols = [
    ..."99999ZZ**$$++--,.VPSBAX0/()",
    "CR",
    "DB",
    "(3)",
    "(0)",
    "(99999999999)",
    "é",
  ];
  for (let round = 0; round < ROUNDS * 100; round++) {
    const text = Array.from({ length: 1 + below(7) }, () => pick(symbols)).join("");
    try {
      const { size, digits, scale } = parsePicture(text, {});
      if (!(size >= digits && digits <= 18 && Math.abs(scale) <= 18)) t.fail(text);
    } catch (error) {
      if (!(error instanceof PictureError)) throw error;
    }
  }
  t.is(parsePicture("$$,$$9.99CR", {}).digits, 6);
});
