import { basename, dirname } from "node:path";
import { escapeMarkup } from "../markup.js";
import type { Result } from "./results.js";

/** The JUnit XML that CI servers read. A case's class is the folder that holds it. */
export function junitReport(results: readonly Result[]): string {
  const count = (wanted: Result["verdict"]): number =>
    results.filter(({ verdict }) => verdict === wanted).length;
  const time = results.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3);
  const totals = `tests="${results.length}" failures="${count("failed")}" errors="${count("broken")}" time="${time}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite name="icts golden" ${totals}>`,
    ...results.map(testCase),
    "  </testsuite>",
    "</testsuites>\n",
  ].join("\n");
}

function testCase({ name, verdict, seconds, details }: Result): string {
  const [group, own] = [dirname(name), basename(name)].map(escapeMarkup);
  const opening = `    <testcase classname="${group}" name="${own}" time="${seconds.toFixed(3)}"`;
  if (verdict !== "failed" && verdict !== "broken") return `${opening}/>`;
  const element = verdict === "failed" ? "failure" : "error";
  const message = escapeMarkup(details[0].replace(/:$/, ""));
  const body = escapeMarkup(details.join("\n"));
  return `${opening}>\n      <${element} message="${message}">${body}</${element}>\n    </testcase>`;
}
