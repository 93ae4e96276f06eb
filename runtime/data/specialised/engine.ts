import { nodeModule } from "../../console/streams.js";
import { loosenDecimalFields } from "../../decimal/decimal.js";

/** How many bytes of bytecode V8 may inline into one function. Its own limit is 920. */
const INLINING = {
  /** A paragraph is a row of calls, each several deep, and is quick only if all are inlined. */
  generous: 10_000,
  /** The storage engine's functions do their own work. Inlining them only takes long to compile. */
  modest: 2500,
};
/** Functions up to this size are inlined even past the limit. It takes in the constructors. */
const SMALL_FUNCTION = 60;

let budget = INLINING.generous;
let isTuned = false;

/** Called once a program has proved to be busy, because loading `node:v8` takes milliseconds. */
export function tuneEngine(): void {
  if (isTuned) return;
  isTuned = true;
  loosenDecimalFields();
  setFlags();
}

/** For a run that will spend its time in the storage engine. */
export function inlineModestly(): void {
  if (budget === INLINING.modest) return;
  budget = INLINING.modest;
  if (isTuned) setFlags();
}

function setFlags(): void {
  const flags = [
    `--max-inlined-bytecode-size-cumulative=${budget}`,
    `--max-inlined-bytecode-size-absolute=${Math.round(budget * 1.4)}`,
    `--max-inlined-bytecode-size-small=${SMALL_FUNCTION}`,
  ];
  nodeModule<typeof import("node:v8")>("node:v8").setFlagsFromString(flags.join(" "));
}
