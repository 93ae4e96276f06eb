import test from "ava";
import { invocation } from "../environment/invocation.js";
import { asPath, splitSwitches } from "./names.js";

function split(text: string) {
  const { name, switches } = splitSwitches(text);
  return `${asPath(name)}|${switches}`;
}

test("switches are told from folders, by default and under -G s and -N e", (t) => {
  const cases: Record<string, [usual: string, strict: string]> = {
    "pay/w/q  ": ["pay|w,q", "pay|w,q"],
    "/p/w/q": ["/p|w,q", "|p,w,q"],
    "lib/p /w/year /q": ["lib/p|w,year,q", "lib|p,w,year,q"],
    "lib/pay/w": ["lib/pay|w", "lib|pay,w"],
    "pay/w/year": ["pay/w/year|", "pay|w,year"],
    "lib:pay/year": ["lib/pay|year", "lib/pay|year"],
    "lib\\pay/year": ["lib/pay|year", "lib/pay|year"],
    "=pay/year": ["./pay|year", "./pay|year"],
    "^pay/year": ["../pay|year", "../pay|year"],
    "pay/w\n/q": ["pay|w", "pay|w"],
    "pay run /w": ["pay run|w", "pay run|w"],
  };
  for (const [text, expected] of Object.entries(cases)) {
    const results = [false, true].map(
      (strict) => ((invocation.strictSwitches = strict), split(text)),
    );
    t.deepEqual(results, expected, text);
  }
  Object.assign(invocation, { strictSwitches: false, spacesInNames: false });
  t.deepEqual([split("pay run /w"), split("pay  /w")], ["pay|", "pay|w"]);
});
