import test from "ava";
import { didYouMean } from "./spelling.js";

test("the nearest name is offered", (t) => {
  t.is(didYouMean("CUST-NAM", ["CUST-NO", "CUST-NAME"]), "Did you mean CUST-NAME?");
  t.is(didYouMean("MVOE", new Set(["MERGE", "MOVE"])), "Did you mean MOVE?");
});

test("nothing is offered that is far off, or the name itself", (t) => {
  t.is(didYouMean("TOTAL", ["TOTAL", "TAX"]), undefined);
  t.is(didYouMean("A", ["B"]), undefined);
});
