import { spawnSync } from "node:child_process";
import test from "ava";
import { numberItem, statusOf, textItem, withBuiltins } from "../../testing/builtins.js";
import { analyzeText, cobol } from "../../testing/cobol.js";
import { setClock } from "../program/clock.js";

test("variables are read and set, for child processes too", (t) =>
  withBuiltins(() => {
    const value = textItem(6, "before");
    for (const name of ["ICTS_TEST_UNSET", "toString"])
      t.is(statusOf("IC_GET_ENV", name, value), 2);
    t.is(value.text(), "before");
    t.is(statusOf("IC_SET_ENV", "ICTS_TEST  ", " \xc3\xa9  "), 0);
    t.is(process.env.ICTS_TEST, " é");
    t.deepEqual([statusOf("IC_GET_ENV", "ICTS_TEST ", value), value.text()], [0, " \xc3\xa9   "]);
    statusOf("IC_SET_ENV", "ICTS_TEST", " ");
    t.deepEqual([statusOf("IC_GET_ENV", "ICTS_TEST", value), value.text()], [0, "      "]);
    for (const name of [" ", "A=B"]) t.is(statusOf("IC_SET_ENV", name, "x"), 13);
  }));

test("IC_FULL_DATE reads the clock into exactly 20 characters", (t) =>
  withBuiltins(() => {
    setClock(() => new Date(2024, 2, 3, 4, 5, 6, 789));
    const date = textItem(20);
    t.deepEqual([statusOf("IC_FULL_DATE", date), date.text()], [0, "20240630303040506787"]);
    t.is(statusOf("IC_FULL_DATE", textItem(21)), 209);
  }));

test("IC_DELAY waits for tenths of a second", (t) =>
  withBuiltins(() => {
    const start = performance.now();
    t.is(statusOf("IC_DELAY", 1), 0);
    t.true(performance.now() - start >= 95);
    t.deepEqual(
      [0, -1, 65_536].map((tenths) => statusOf("IC_DELAY", tenths)),
      [0, 13, 13],
    );
  }));

test("IC_PID_EXISTS knows a living process from a dead one", (t) =>
  withBuiltins(() => {
    const ids = [process.pid, spawnSync("true").pid, 0, -1];
    t.deepEqual(
      ids.map((id) => statusOf("IC_PID_EXISTS", id)),
      [0, 219, 219, 219],
    );
  }));

test("the runtime describes itself and its statuses", (t) =>
  withBuiltins(() => {
    const [text, number] = [textItem(16), numberItem("9(8)", 1)];
    t.deepEqual([statusOf("IC_MSG_TEXT", 2, text), text.text()], [0, "File not found  "]);
    t.deepEqual([statusOf("IC_VERSION", text), text.text()], [0, "5.25            "]);
    t.deepEqual([statusOf("IC_SERIAL_NUMBER", number), number.toNumber()], [0, 0]);
  }));

test("addresses keep their distances within a record, and ?CBSYS reports an error", (t) =>
  withBuiltins(() => {
    const [item, other, result] = [textItem(5), textItem(2), numberItem("S9(9)")];
    const address = (name: string, of: typeof item) => {
      t.is(statusOf(name, of, result), 0);
      return result.toNumber();
    };
    const start = address("?CBBADDR", item);
    t.is(address("?CBBADDR", item.slice(4)), start + 3);
    t.is(address("?CBADDR", item.slice(3)), start / 2 + 1);
    t.is(address("?CBADDR", item.slice(2)), 0);
    t.is(address("?CBADDR", other), start / 2 + 3);
    t.deepEqual([statusOf("?CBSYS", 1, 0, 0, 0, result), result.toNumber()], [1, 1]);
  }));

const ABSENT = {
  IC_CLIENT_CALLPROCESS: 1,
  IC_CLIENT_DELETE_FILE: 1,
  IC_CLIENT_GET_ENV: 1,
  IC_CLIENT_GET_FILE: 1,
  IC_CLIENT_PUT_FILE: 1,
  IC_CLIENT_RESOLVE_FILE: 1,
  IC_CLIENT_SET_ENV: 1,
  IC_CLIENT_SHELLEXECUTE: 1,
  IC_WINDOW_TITLE: 203,
  IC_WINDOWS_MSG_BOX: 231,
  IC_WINDOWS_SETFONT: 231,
  IC_WINDOWS_SHELLEXECUTE: 203,
  IC_WINDOWS_SHOW_CONSOLE: 231,
};

test("a builtin that cannot work here fails, and the compiler warns of it", (t) => {
  withBuiltins(() => {
    for (const [name, status] of Object.entries(ABSENT)) t.is(statusOf(name), status, name);
  });
  const names = [...Object.keys(ABSENT), "?CBSYS"];
  const calls = [...names, "IC_DELAY"].map((name) => `CALL "${name.toLowerCase()}".`);
  const { diagnostics } = analyzeText(cobol("", calls.join("\n")));
  t.deepEqual(
    diagnostics.map(({ code, severity, message }) => [code, severity, message.split(" ")[0]]),
    names.map((name) => ["IC7501", "warning", name]),
  );
});

test("a builtin's number must be in a data item", (t) => {
  const procedure = 'CALL "IC_DELAY" USING 20. CALL "|sleep" USING 2. CALL "OWN" USING 2.';
  const { diagnostics } = analyzeText(cobol("", procedure));
  t.is(diagnostics.length, 1);
  t.regex(diagnostics[0].message, /20.*a numeric data item/);
});
