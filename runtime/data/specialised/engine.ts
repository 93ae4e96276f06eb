import { nodeModule } from "../../console/streams.js";
import { loosenDecimalFields } from "../../decimal/decimal.js";

/**
 * V8's limits suit functions that do their own work. A paragraph is a row of calls, each several
 * deep, and is quick only when all of them are inlined.
 */
const FLAGS = [
  "--max-inlined-bytecode-size-cumulative=20000",
  "--max-inlined-bytecode-size-absolute=30000",
  "--max-inlined-bytecode-size-small=60",
];

let isTuned = false;

/** Called once a program has proved to be busy, because loading `node:v8` takes milliseconds. */
export function tuneEngine(): void {
  if (isTuned) return;
  isTuned = true;
  loosenDecimalFields();
  const v8 = nodeModule<typeof import("node:v8")>("node:v8");
  v8.setFlagsFromString(FLAGS.join(" "));
}
