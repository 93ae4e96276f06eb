import test from "ava";
import { shownOn, styleAt, withKeys } from "../../testing/headless.js";
import { ATTRIBUTE, colorOf } from "../console/style.js";
import { field, minus, numeric, occurs, plus, screen, system, text, textValue } from "../index.js";
import { call } from "../program/call.js";
import { program } from "../program/program.js";
import { runUnit } from "../program/run-unit.js";
import type { ScreenEntry } from "./screen.js";
import { session } from "./session.js";

/** What one field holds after these keys, with the ESCAPE KEY value. */
function edited(start: string, keys: string, clauses: ScreenEntry = {}) {
  let result = "";
  withKeys(keys, () => {
    const item = field(text(`X(${start.length})`, { value: start }));
    const form = screen({ picture: `X(${start.length})`, using: item, ...clauses });
    return () => {
      form.display();
      form.accept();
      result = `${item.text()}|${system.escapeKey()}`;
    };
  });
  return result;
}

test("each editing key does what ICOBOL's table says", (t) => {
  const cases = [
    ["x<Enter>", "xne two   |00"],
    ["<End>!<Enter>", "one two!  |00"],
    ["<Ctrl-A><Backspace><Ctrl-T><Enter>", "one t     |00"],
    ["<Right*2><Backspace><Enter>", "o e two   |00"],
    ["<Delete><Ctrl-R><Enter>", "e two     |00"],
    ["<Insert>abcd<Enter>", "abcone two|00"],
    ["<Ctrl-E>a<Ctrl-E>b<Enter>", "abne two  |00"],
    ["<Ctrl-F>T<Ctrl-B><Ctrl-B>O<Enter>", "One Two   |00"],
    ["<Right><Tab>x<Enter>", "o   xwo   |00"],
    ["<Ctrl-O><Ctrl-O>9<Shift-Tab><Ctrl-N>5<Enter>", "one 5wo 9 |00"],
    ["<Right*3><Ctrl-V><Enter>", "one       |00"],
    ["<End><Ctrl-L>z<Enter>", "z         |00"],
    ["<Right*20>zy<Ctrl-P><Left>a<Enter>", "ane two  z|00"],
    ["a<PageUp><Ctrl-U><Ctrl-G><Up>b<Down>", "bne two   |00"],
    ["gone<Escape>", "one two   |01"],
    ["é_<Shift-F9>", "é_e two   |41"],
    ["<Ctrl-Shift-F15>", "one two   |61"],
  ];
  for (const [keys, expected] of cases) t.is(edited("one two   ", keys), expected, keys);
  t.is(edited("abc", "xYz", { auto: true, converting: "up" }), "XYZ|00");
  t.is(edited("abc", "<Ctrl-L>x<Enter>", { justified: true }), "  x|00");
});

/** The message that an entry draws, and then where the cursor is. A hot key takes the look. */
function refusal(clauses: ScreenEntry, keys: string, settings = {}) {
  let shown = "";
  const spy = program("hotkey01", { dialect: "85" }, () => ({
    paragraphs: [() => void (shown = `${shownOn(24)} @${session().image.column + 1}`)],
  }));
  runUnit.programs.set("hotkey01", spy);
  const define = () => {
    const form = screen({ to: field(text("X(12)")), ...clauses });
    return () => {
      form.accept();
      shown += shownOn(24);
    };
  };
  withKeys(`${keys}<Enter><F12><Escape>`, define, {
    env: { ICTS_KEYMAP: "F12=hotkey-1" },
    ...settings,
  });
  return shown;
}

test("a bad entry gets its message, with the cursor on the fault, until the field is left", (t) => {
  const cases: [ScreenEntry, string, string][] = [
    [{ picture: "999" }, "1x", "The character must be numeric @2"],
    [{ picture: "999" }, "-1", "The field does not permit a sign @1"],
    [{ picture: "S999" }, "-1", "The field does not permit a sign @1"],
    [{ picture: "999" }, "1.", "The field does not permit a decimal point @2"],
    [{ picture: "999" }, "1 2", "There are illegal imbedded blanks @2"],
    [{ picture: "-Z9.9" }, "1-", "The sign must be the leftmost character @2"],
    [{ picture: "Z9.9-" }, "-1", "The sign must be the rightmost character @1"],
    [{ picture: "S99", sign: "trailing" }, "+1", "The sign must be the rightmost character @1"],
    [{ picture: "-Z9.9" }, "--", "Too many signs have been entered @2"],
    [{ picture: "-Z9.9" }, "1..", "Too many decimal points have been entered @3"],
    [{ picture: "-Z9.9" }, "-.", "No digits were entered @1"],
    [{ picture: "-Z9.9" }, "123", "Too many integer digits were entered @3"],
    [{ picture: "-Z9.9" }, "1.23", "Too many decimal digits were entered @4"],
    [{ picture: "AAA" }, "a1", "The character must be alphabetic @2"],
    [{ picture: "X(2)9" }, "abc", "The character must be numeric @3"],
    [{ picture: "XXX", required: true }, " ", "Data entry is required @1"],
    [{ picture: "XXX", full: true }, "ab", "A full field is required @3"],
    [{ picture: "XXX", full: true }, "ab ", ""],
    [{ picture: "XXX", full: true }, "", ""],
    [{ picture: "999" }, "", ""],
  ];
  for (const [clauses, keys, expected] of cases) t.is(refusal(clauses, keys), expected, keys);
  t.is(refusal({ picture: "AA" }, "Aa", { dialect: "ic" }), "The character must be alphabetic @2");
  t.is(refusal({ picture: "9,9" }, "1,5", { decimalComma: true }), "");
});

test("a number is offered without its editing, and shown edited again", (t) => {
  const { screens } = withKeys("<Right>9<Enter>12-<Enter>", () => {
    const amount = field(numeric("S9(4)V99", { value: 1234 }));
    const change = field(numeric("S99"));
    const form = screen([
      { picture: "$*,***.99", using: amount },
      { line: 2, picture: "S99", sign: "trailing", to: change },
    ]);
    return () => {
      form.display();
      t.true(form.accept());
      t.deepEqual([amount.toNumber(), change.toNumber()], [1934, -12]);
    };
  });
  t.is(
    screens,
    "== accept 1, cursor at line 1 column 1\n01|1234.00\n02|___\n== end\n01|$1,934.00\n02|12-\n",
  );
});

test("tables repeat their entries, with relative and variable positions", (t) => {
  withKeys("a<Enter>b<Enter>c<Enter>d<Enter>", () => {
    const grid = field(occurs(2, occurs(2, text("X", { value: "." }))));
    const top = field(numeric("99"));
    const cell: ScreenEntry = {
      ...{ occurs: 2, column: plus(2), picture: "X" },
      using: (row, column) => grid.at(row).at(column),
    };
    const form = screen([
      { line: top, value: "top" },
      { occurs: 2, line: plus(1), items: [cell] },
      { line: minus(2), column: minus(1), value: "!" },
    ]);
    return () => {
      form.display();
      t.deepEqual([1, 2, 3].map(shownOn), ["top  !", "  .  .", "  .  ."]);
      top.set(7);
      form.accept();
      t.deepEqual([8, 9].map(shownOn), ["  a  b", "  c  d"]);
      t.is(grid.at(2).at(1).text(), "c");
    };
  });
});

test("an origin moves a screen, and moves it again if it wraps", (t) => {
  withKeys("", () => {
    const note = screen({ line: 20, column: 70, value: "here" });
    return () => {
      note.display({ line: 2, column: 3 });
      note.display({ line: 6, column: 20 });
      t.is(shownOn(22).indexOf("here") + 1, 73);
      t.is(shownOn(8).indexOf("here") + 1, 30);
    };
  });
});

test("BLANK and ERASE clear what they should, with and without ISO behaviour", (t) => {
  const cases: [ScreenEntry, string, string][] = [
    [{ blank: "line" }, "abc|d|ghi", "abc||ghi"],
    [{ blank: "remainder" }, "abc|d|", "abc|d|"],
    [{ blank: "screen" }, "||", "||"],
    [{ erase: "line" }, "abc||ghi", "abc|d|ghi"],
    [{ erase: "screen" }, "||", "abc|d|"],
    [{ erase: "toEndOfLine" }, "abc|d|ghi", "abc|d|ghi"],
    [{ erase: "toEndOfScreen" }, "abc|d|", "abc|d|"],
  ];
  for (const [clause, ...expected] of cases) {
    for (const isoScreens of [false, true]) {
      const define = () => {
        const filled = screen(["abc", "def", "ghi"].map((value, at) => ({ line: at + 1, value })));
        const eraser = screen({ line: 2, column: 2, ...clause });
        return () => {
          filled.display();
          eraser.display();
          t.is([1, 2, 3].map(shownOn).join("|"), expected[Number(isoScreens)]);
        };
      };
      withKeys("", define, { isoScreens });
    }
  }
});

test("groups pass on attributes and colours, and control codes last beyond their item", (t) => {
  withKeys("", () => {
    const color = field(numeric("99", { value: 9 }));
    const form = screen([
      {
        reverse: true,
        foreground: "red",
        items: [{ value: "a" }, { value: "b", foreground: color }],
      },
      { value: "\x14" },
      { line: 2, value: "c\x15d", bold: true },
    ]);
    return () => {
      form.display();
      t.truthy(styleAt(1, 1) & ATTRIBUTE.reverse);
      t.is(colorOf(styleAt(1, 2), "foreground"), 4);
      t.is(styleAt(2, 1), ATTRIBUTE.bold | ATTRIBUTE.underline);
      t.is(styleAt(2, 2), ATTRIBUTE.bold);
    };
  });
});

test("a secure field never shows its contents", (t) => {
  for (const [dialect, secure, expected] of [
    ["ic", true, "***"],
    ["ic", "noEcho", "___"],
    ["vx", true, "___"],
  ] as const) {
    const define = () => {
      const word = field(text("XXX"));
      const form = screen({ secure, items: [{ picture: "XXX", to: word }] });
      return () => {
        form.display();
        form.accept();
        t.deepEqual([shownOn(1), word.text()], [expected, "ab "]);
      };
    };
    withKeys("ab<Enter>", define, { dialect });
  }
});

test("a key map can move by rows, end an ACCEPT from the top, truncate and enter a minus", (t) => {
  const ICTS_KEYMAP = "Down=next-row Up=previous-row-80 Enter=terminate+erase F9=enter-minus";
  const define = () => {
    const items = field(occurs(4, text("XXX", { value: "..." })));
    const places = [
      [1, 10],
      [1, 20],
      [2, 5],
      [2, 15],
    ];
    const form = screen(
      places.map(([line, column], at) => ({
        line,
        column,
        picture: "XXX",
        using: items.at(at + 1),
      })),
    );
    return () => {
      form.display();
      t.false(form.accept());
      t.is(system.escapeKey(), "80");
      t.deepEqual(
        [1, 2, 3, 4].map((at) => items.at(at).text()),
        ["a..", "d..", "b- ", "c.."],
      );
    };
  };
  withKeys("a<Down>b<F9>c<Up>d<Up>", define, { env: { ICTS_KEYMAP } });
});

test("a hot key's program starts afresh, can type into the field, and can be disabled", (t) => {
  const lookUp = program("hotkey07", { dialect: "85" }, () => {
    const turn = field(numeric("9", { value: 0 }));
    const size = field(text("XX", { value: "\0\x01" }));
    const answer = () => {
      turn.add(1);
      call("SD_RETURN_INPUT", turn, size);
    };
    return { paragraphs: [answer] };
  });
  runUnit.programs.set("hotkey07", lookUp);
  const define = () => {
    const item = field(text("X(4)"));
    const form = screen({ picture: "X(4)", to: item });
    return () => {
      form.accept();
      t.is(item.text(), "a11 ");
      t.true(call("IC_DISABLE_HOTKEY", textValue("\x07")));
      form.display();
      form.accept();
      t.is(item.text(), "b   ");
      t.true(call("IC_ENABLE_HOTKEY"));
    };
  };
  const env = { ICTS_KEYMAP: "F5=hotkey-07 F6=hotkey-08", ICSDMODE: "0" };
  withKeys("a<F5><F6><F5><Enter>b<F5><Enter>", define, { env });
});

test("a script that cannot be followed ends the run with the reason", (t) => {
  t.throws(() => edited("a", "x"), {
    message: /waiting for a key, but the key script has no more/,
  });
  t.throws(() => edited("a", "<Timeout>"), { message: /without a time limit/ });
  t.throws(() => edited("a", "<Entre>"), { message: /"<Entre>", which is no key/ });
  t.throws(() => edited("a", "1 < 2"), { message: /write <lt>/ });
});

test("recorded keys are a script for the same run", (t) => {
  const script = "<Timeout>\n<lt>é<Space>\n";
  const { keys } = withKeys(`\ufeff${script.replaceAll("\n", "  \r\n")}`, () => {
    const form = screen({ picture: "XXX", auto: true, to: field(text("XXX")) });
    return () => void (form.accept({ timeOut: 1 }) || form.accept());
  });
  t.is(keys, script);
});
