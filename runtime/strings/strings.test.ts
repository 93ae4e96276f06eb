import test from "ava";
import { inProgram } from "../../testing/programs.js";
import { seededRandom } from "../../testing/random.js";
import { textValue } from "../data/text.js";
import type { DialectName } from "../dialect.js";
import {
  all,
  delimited,
  field,
  inspectConverting,
  inspectReplacing,
  inspectTallying,
  numeric,
  record,
  SPACES,
  stringInto,
  text,
  unstring,
  ZEROS,
} from "../index.js";

test("INSPECT agrees with a plain reading of its rules", (t) => {
  const { below, chance, pick } = seededRandom(11);
  const letters = (count: number) =>
    Array.from({ length: count }, () => pick([..."aabc"])).join("");
  const bound = () => (chance(0.3) ? letters(1 + below(2)) : undefined);
  const failures: string[] = [];
  inProgram(() => {
    const counts = [0, 1, 2].map(() => field(numeric("99")));
    return () => {
      for (let round = 0; round < 4000; round++) {
        const subject = letters(1 + below(12));
        const phrases = Array.from({ length: 1 + below(3) }, (_, index) => {
          const kind = pick(["all", "all", "leading", "first", "characters"] as const);
          const pattern = kind === "characters" ? "." : letters(1 + below(2));
          const by = String(index).repeat(pattern.length);
          return { kind, pattern, by, before: bound(), after: bound(), matches: 0, over: false };
        });
        let expected = "";
        while (expected.length < subject.length) {
          const at = expected.length;
          const eligible = phrases.filter(
            ({ after, over }) => !over && (!after || subject.slice(0, at).includes(after)),
          );
          const winner = eligible.find(({ pattern, before }) =>
            new RegExp(`^${pattern}`).test((before ? subject.split(before)[0] : subject).slice(at)),
          );
          for (const it of eligible) it.over = it.kind === (it === winner ? "first" : "leading");
          if (winner) winner.matches++;
          expected += winner?.by ?? subject[at];
        }
        const written = phrases.map(({ kind, pattern, by, before, after }, index) => {
          const sought = { [kind]: kind === "characters" || pattern } as { all: string };
          return { ...sought, before, after, by, count: counts[index] };
        });
        // Neighbouring bytes must be neither seen nor changed.
        const whole = textValue(`ab${subject}ab`);
        const item = whole.slice(3, subject.length);
        for (const count of counts) count.set(0);
        inspectTallying(item, ...written.map((phrase) => ({ ...phrase, by: undefined })));
        inspectReplacing(item, ...written);
        const isRight =
          whole.text() === `ab${expected}ab` &&
          phrases.every(({ matches }, index) => counts[index].equals(matches));
        if (!isRight) failures.push(`${subject} ${JSON.stringify(phrases)}: ${item}`);
      }
    };
  });
  t.deepEqual(failures.slice(0, 3), []);
});

test("INSPECT sees a signed number's digits, and keeps its sign", (t) => {
  inProgram(() => {
    const punched = field(numeric("S9(4)", { value: -1201 }));
    const separate = field(numeric("S9(3)", { value: -11, sign: "leading separate" }));
    const one = field(numeric("S9", { value: -1 }));
    const count = field(numeric("9", { value: 0 }));
    return () => {
      inspectTallying(punched, { count, all: one });
      inspectTallying(separate, { count, characters: true });
      inspectReplacing(punched, { all: "1", by: "7" });
      inspectReplacing(separate, { leading: ZEROS, by: "9" });
      t.is([count, punched, separate].join(), "5,-7207,-911");
      inspectConverting(punched, "27", ZEROS);
      t.is(punched.text(), "000}");
    };
  });
});

test("only ANSI 74 starts each tally from zero", (t) => {
  for (const [dialect, expected] of Object.entries({ ic: "2 3", "85": "7 10", vx: "7 10" })) {
    inProgram(
      () => {
        const count = field(numeric("99", { value: 5 }));
        return () => {
          inspectTallying("aba", { count, all: "a" });
          const first = String(count);
          inspectTallying("aba", { count, all: "a" }, { count, all: "b" });
          t.is(`${first} ${count}`, expected);
        };
      },
      { dialect: dialect as DialectName },
    );
  }
});

test("CONVERTING follows operands that change, and the first mention of a character", (t) => {
  const item = textValue("a");
  for (let round = 0; round < 1200; round++) {
    const next = String.fromCharCode(round % 256);
    inspectConverting(item, item.text().repeat(2) + round, `${next}?${round}`);
    if (item.text() !== next) t.fail(`round ${round}`);
  }
  t.throws(() => inspectConverting(item, "ab", "c"), { message: /replace 2 characters by 1/ });
});

test("STRING overflows only when a character has nowhere to go", (t) => {
  inProgram(() => {
    const target = field(text("X(5)"));
    const pointer = field(numeric("S9"));
    const run = (start: number, ...parts: Parameters<typeof stringInto>[1]) => {
      target.set(all("."));
      pointer.set(start);
      return `${stringInto(target, parts, pointer)} ${target} ${pointer}`;
    };
    t.is(run(2, "a", SPACES, delimited(textValue("b-c--d"), "--")), "false .a b- 6");
    t.is(run(1, delimited("abcde", "ex"), delimited("-x", "-")), "true abcde 6");
    t.is(run(0, "a"), "false ..... 0");
    t.is(run(6, "a"), "false ..... 6");
    t.is(run(9, delimited(SPACES, " ")), "true ..... 9");
  });
});

test("UNSTRING takes the nearest delimiter, and of two as near the first written", (t) => {
  inProgram(() => {
    const parts = record({ field: text("XX"), mark: text("XX"), size: numeric("9") });
    const pointer = field(numeric("99"));
    const split = (source: string, ...delimitedBy: Parameters<typeof stringInto>[1]) => {
      const into = [{ field: parts.field, delimiter: parts.mark, count: parts.size }];
      pointer.set(1);
      return `${unstring(source, { delimitedBy, into, pointer })} ${parts} ${pointer}`;
    };
    t.is(split("a--b", "-", "--"), "false a - 1 3");
    t.is(split("a--b", "--", "-"), "false a --1 4");
    t.is(split("a+-b", "-", "+-"), "false a +-1 4");
    t.is(split("abc-", "+", "-"), "true ab- 3 5");
    t.is(split("-+-+-", all("-+")), "false   -+0 5");
    t.is(split("abc", "cd", ""), "true ab  3 4");
    t.true(unstring("whole", { into: [parts] }));
    t.is(parts.text(), "whole");
  });
});
