import test from "ava";
import { now, parseClock } from "./clock.js";

test("ICTS_CLOCK is a local time, which ICTS_CLOCK_STEP moves on at each reading", (t) => {
  Object.assign(process.env, { ICTS_CLOCK: "1999-12-31T23:59:59.5", ICTS_CLOCK_STEP: "0.5" });
  t.deepEqual([now(), now()], [new Date(1999, 11, 31, 23, 59, 59, 500), new Date(2000, 0, 1)]);
});

test("only real moments are clocks", (t) => {
  t.deepEqual(parseClock("2024-02-29"), new Date(2024, 1, 29));
  for (const text of ["", "2023-02-29", "2024-01-01T25:00", "2024-01-01T10:00Z", "1/2/2024"]) {
    t.is(parseClock(text), undefined, text);
  }
});
