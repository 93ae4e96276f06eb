import type { InfosOutput, Job } from "./job.js";
import type { Operands } from "./operands.js";
import * as problems from "./problems.js";
import type * as Syntax from "./syntax.js";

/** The steps to take, which without a PATH clause fetch the records of the main index. */
export function checkInfosPath(
  { path, file: { origin } }: Syntax.InfosInputDeclaration,
  operands: Operands,
): readonly Syntax.PathStep[] {
  if (!path) return [{ keys: { kind: "every", origin }, qualifiers: [{ kind: "record", origin }] }];
  for (const { keys, qualifiers } of path) {
    checkKeys(keys, operands);
    if (keys.kind === "down" && qualifiers.length > 0) {
      operands.report(qualifiers[0].origin, problems.qualifiedDown());
    }
    qualifiers.forEach((qualifier, index) => {
      if (qualifier.kind === "ignoreDeletes" && index > 0) {
        operands.report(qualifier.origin, problems.lateIgnore());
      } else if (qualifier.kind === "key" && qualifier.padding) {
        operands.number(qualifier.padding.size, "a key's length");
        operands.character(qualifier.padding.fill);
      }
    });
  }
  return path;
}

function checkKeys(phrase: Syntax.KeyPhrase, operands: Operands): void {
  if (phrase.kind === "key") operands.bytes(phrase.key.text, "a key");
  if (phrase.kind !== "range") return;
  const [from, to] = [phrase.from, phrase.to].map(
    (key) => key && operands.bytes(key.text, "a key"),
  );
  if (from && to && from.subarray(0, phrase.to?.generic ? to.length : undefined).compare(to) > 0) {
    operands.report(phrase.origin, problems.backwardKeys());
  }
}

export function checkInfosOutput(
  { file, inversion, clauses }: Syntax.InfosOutputDeclaration,
  inputs: Job["inputs"],
  key: Syntax.Range | undefined,
  operands: Operands,
): InfosOutput {
  const { report } = operands;
  const whole = { first: 1, last: Infinity, origin: file.origin };
  const plainInput = inputs.find((input) => input.kind === "file");
  if (inversion && plainInput) report(plainInput.file.origin, problems.invertedFile());
  if (!key) report(file.origin, problems.missingInfosKey());

  // With a PATH clause, a record is written only if RECORD IS asks for it.
  const hasPath = clauses.some((clause) => clause.kind === "PATH");
  const record = inversion || hasPath ? undefined : whole;
  const plain: InfosOutput = {
    kind: "infos",
    file,
    inversion,
    path: [],
    key: key ?? whole,
    record,
  };
  return clauses.reduce((output, clause, index): InfosOutput => {
    if (clauses.findIndex(({ kind }) => kind === clause.kind) < index) {
      report(clause.origin, problems.mentionedTwice(clause.kind));
    }
    switch (clause.kind) {
      case "RECORD":
        if (inversion) report(clause.origin, problems.invertedRecord());
        return { ...output, record: operands.range(clause.range) };
      case "PARTIAL RECORD":
        return { ...output, partialRecord: operands.range(clause.range) };
      case "TRIM":
        return { ...output, trim: clause.character ? operands.character(clause.character) : 0 };
      case "PATH":
        return { ...output, path: checkOutputPath(clause.path, operands) };
    }
  }, plain);
}

function checkOutputPath(
  path: readonly Syntax.KeyPhrase[],
  operands: Operands,
): Syntax.KeyPhrase[] {
  path.forEach((phrase, index) => {
    checkKeys(phrase, operands);
    if (phrase.kind === "range" || (phrase.kind === "every") !== (index === path.length - 1)) {
      operands.report(phrase.origin, problems.badOutputPath());
    }
  });
  return path.slice(0, -1);
}
