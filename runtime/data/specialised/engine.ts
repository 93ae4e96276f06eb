import { nodeModule } from "../../console/streams.js";
import { loosenDecimalFields } from "../../decimal/decimal.js";

/** How many bytes of bytecode V8 may inline into one function. Its own limit is 920. */
const INLINING = {
  /** A paragraph is a row of calls, each several deep, and is quick only if all are inlined. */
  generous: 16_000,
  /** The storage engine's functions do their own work. Inlining them only takes long to compile. */
  modest: 3500,
};
/** Functions up to this size are inlined before any others. It takes in the constructors. */
const SMALL_FUNCTION = 60;
/**
 * A function that is this large with all that it has inlined is left as a call. So paragraphs are
 * compiled one by one, which is sooner done and lets V8 remove more of their allocations.
 */
const LARGE_FUNCTION = 2200;
/** V8 has no limit on that size, but it does keep a reserve of so many times the size. */
const RESERVE = 45;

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
    `--max-inlined-bytecode-size-absolute=${budget}`,
    `--max-inlined-bytecode-size-cumulative=${LARGE_FUNCTION * RESERVE}`,
    `--reserve-inline-budget-scale-factor=${RESERVE}`,
    `--max-inlined-bytecode-size-small=${SMALL_FUNCTION}`,
  ];
  nodeModule<typeof import("node:v8")>("node:v8").setFlagsFromString(flags.join(" "));
}
