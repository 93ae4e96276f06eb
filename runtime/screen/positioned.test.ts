import test from "ava";
import { shownOn, styleAt, withKeys } from "../../testing/headless.js";
import { ATTRIBUTE } from "../console/style.js";
import { accept, acceptAt, all, comp, decimal, displayAt, edited, field } from "../index.js";
import { numeric, system, text } from "../index.js";
import { waitFor } from "./time-outs.js";

test("a positioned DISPLAY finds its line and column by ICOBOL's defaults", (t) => {
  withKeys("", () => () => {
    displayAt("a", { erase: "screen" });
    displayAt("b", { column: 0 });
    displayAt("c");
    displayAt("d", { column: 4 });
    displayAt("e", { line: 28, column: 82 });
    displayAt(all("-="), { line: 5, size: 5 });
    displayAt("toolong", { size: 3 });
    t.deepEqual([1, 2, 3, 4, 5, 6].map(shownOn), ["ab", "c", "   d", " e", "-=-=-", "too"]);
  });
});

test("CONVERT shows numbers plainly, and CONTROL overrides the written phrases", (t) => {
  withKeys("", () => {
    const amount = field(comp("S9(3)V99", { value: decimal("-4.5") }));
    const price = field(edited("$$9.99"));
    return () => {
      price.set(decimal("0.25"));
      displayAt(amount, { line: 1, convert: true });
      displayAt("|", { column: 0 });
      displayAt(price, { reverse: true, control: " no reverse,Underline , convert" });
      t.deepEqual([1, 2].map(shownOn), ["-4.50  |", ".25"]);
      t.is(styleAt(2, 1), ATTRIBUTE.underline);
    };
  });
});

test("a positioned ACCEPT leaves the screen alone where nothing is typed", (t) => {
  withKeys("xy<Backspace><Enter>ab<Enter>cd<Enter>", () => {
    const item = field(text("X(4)"));
    return () => {
      displayAt("......", { line: 1 });
      acceptAt(item, { line: 1 });
      t.deepEqual([shownOn(1), item.text()], ["x.....", "x   "]);
      acceptAt(item, { line: 1, secure: true });
      t.is(shownOn(1), "**....");
      acceptAt(item, { line: 1, secure: "off" });
      t.deepEqual([shownOn(1), item.text()], ["  ....", "cd  "]);
    };
  });
});

test("input conversion follows the item's category", (t) => {
  withKeys("12.5-<Enter>1x<Enter>7<Enter>abcd<Enter>", () => {
    const amount = field(numeric("S999V99"));
    const raw = field(numeric("999"));
    const price = field(edited("$$9.99"));
    const code = field(text("XX/XX"));
    return () => {
      acceptAt(amount);
      acceptAt(raw, { control: "NO CONVERT" });
      acceptAt(price, { convert: true, echo: true, line: 9 });
      acceptAt(code);
      t.deepEqual([amount.toNumber(), raw.text(), shownOn(9)], [-12.5, "1x ", " $7.00"]);
      t.is(code.text(), "ab/cd");
    };
  });
});

test("BEFORE TIME takes the field as it is, while TIME-OUT drops it", (t) => {
  withKeys("<Timeout>a<Timeout>", () => {
    const item = field(text("XX", { value: "zz" }));
    return () => {
      t.false(acceptAt(item, { beforeTime: 50 }));
      t.deepEqual([item.text(), system.escapeKey()], ["  ", "99"]);
      item.set("zz");
      t.false(acceptAt(item, { timeOut: 1 }));
      t.is(item.text(), "zz");
    };
  });
});

test("time limits are rounded, capped and defaulted as ICOBOL does", (t) => {
  const define = () => () => {
    const limits = [undefined, decimal("1.26"), 0, -1, 9000, 65_534, 65_535];
    t.deepEqual(
      limits.map((limit) => waitFor(limit).milliseconds),
      [7000, 1300, Infinity, Infinity, 6_300_000, 0, Infinity],
    );
  };
  withKeys("", define, { env: { ICTIMEOUT: "7" } });
});

test("a plain ACCEPT is a checked field, except in VXCOBOL", (t) => {
  for (const [dialect, keys, shown] of [
    ["ic", "1x34<Enter>2<F1>", "123"],
    ["vx", "1x2y3<F1>", "1x2y3"],
  ] as const) {
    const define = () => {
      const count = field(numeric("999"));
      return () => {
        t.false(accept(count));
        t.deepEqual([count.toNumber(), system.escapeKey(), shownOn(1)], [123, "02", shown]);
      };
    };
    withKeys(keys, define, { dialect });
  }
});

test("a plain ACCEPT near the bottom scrolls, to keep the last row for messages", (t) => {
  withKeys("a<Enter>", () => {
    const answer = field(text("X"));
    return () => {
      displayAt("?", { line: 23 });
      accept(answer);
      displayAt("next", { column: 0 });
      t.deepEqual([22, 23, 24].map(shownOn), ["?a", "next", ""]);
    };
  });
});

test("VXCOBOL's plain ACCEPT takes more than a screenful", (t) => {
  const define = () => {
    const long = field(text("X(2050)"));
    return () => {
      accept(long);
      t.is(long.text(), `${"x".repeat(2048)}  `);
      t.is(shownOn(23), "x".repeat(48));
    };
  };
  withKeys(`${"x".repeat(2050)}<Enter>`, define, { dialect: "vx" });
});

test("Ctrl makes no difference to the arrows that leave a field", (t) => {
  withKeys("<Ctrl-Up><Ctrl-Down><Ctrl-Shift-Up><Ctrl-Shift-Left><Ctrl-Shift-Down>", () => {
    const item = field(text("X"));
    return () => {
      const codes = [1, 2, 3, 4].map(() => {
        acceptAt(item);
        return Number(system.escapeKey());
      });
      t.deepEqual(codes, [0, 70, 72, 77]);
    };
  });
});
