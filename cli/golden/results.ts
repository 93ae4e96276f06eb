import { escapes } from "./differences.js";

export interface Result {
  /** The case's folder, as the command line leads to it. */
  readonly name: string;
  /** A case is `broken` when it could not be run to its end. */
  readonly verdict: "passed" | "recorded" | "failed" | "broken";
  readonly seconds: number;
  readonly details: readonly string[];
}

const LABELS: Readonly<Record<Result["verdict"], string>> = {
  passed: "ok      ",
  recorded: "recorded",
  failed: "FAIL    ",
  broken: "FAIL    ",
};

export const isFailure = ({ verdict }: Result): boolean =>
  verdict === "failed" || verdict === "broken";

export function formatResult({ name, verdict, details }: Result): string {
  return [`${LABELS[verdict]} ${name}`, ...details.map((it) => `    ${it}`)]
    .map(escapes)
    .join("\n");
}

export function formatTotals(results: readonly Result[]): string {
  const failed = results.filter(isFailure).length;
  const recorded = results.filter(({ verdict }) => verdict === "recorded").length;
  const passed = results.length - failed - recorded;
  return `${passed} passed, ${recorded > 0 ? `${recorded} recorded, ` : ""}${failed} failed`;
}
