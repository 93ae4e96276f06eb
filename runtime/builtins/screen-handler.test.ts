import test from "ava";
import { shownOn, styleAt, withKeys } from "../../testing/headless.js";
import { ATTRIBUTE } from "../console/style.js";
import { call, comp, displayAt, field, type Field, system, textValue } from "../index.js";
import { runUnit } from "../program/run-unit.js";
import { session } from "../screen/session.js";
import { waitFor } from "../screen/time-outs.js";

const wordText = (value: number) => String.fromCharCode(value >> 8, value & 0xff);

/** Numbers are passed as PIC 9(4) COMP. Gives the exception status. */
function status(name: string, ...args: (number | string | Field)[]) {
  const fields = args.map((it) =>
    typeof it === "object" ? it : textValue(typeof it === "number" ? wordText(it) : it),
  );
  call(name, ...fields);
  return runUnit.exceptionStatus;
}

function handling(keys: string, body: () => void, ICSDMODE = "linedraw", ICTERM = "pcwindow") {
  return withKeys(keys, () => body, { env: { ICSDMODE, ICTERM } });
}

test("the handler's calls exist only when enabled, and check their arguments", (t) => {
  handling("", () => t.is(status("SD_FLUSH", 1), 203), "disabled");
  handling("", () => {
    for (const name of ["DISABLE", "ENABLE", "FLUSH", "TURBO_FULL", "TURBO_OFF", "TURBO_PARTIAL"]) {
      t.deepEqual([status(`SD_${name}`), status(`SD_${name}`, 1)], [0, 209]);
    }
    const control = textValue("??");
    t.deepEqual([status("SD_CONTROL", 5), status("SD_GET_CONTROL", control)], [0, 0]);
    t.is(control.text(), wordText(5));
    t.is(status("SD_CONTROL", "abc"), 209);
    t.is(status("SD_DRAW_BOX", 20, 1, 9, 10), 13);
    t.is(status("SD_DRAW_BOX", 5, 1, 2, 4, "too long\0"), 13);
    t.is(status("sd_remove_window"), 1);
    t.is(status("SD_REDRAW"), 0);
  });
});

test("a window draws its box in each mode, and goes away again", (t) => {
  const rows = () => [3, 4, 5, 6].map(shownOn);
  const run = (mode: string, check: () => void, terminal?: string) => {
    const body = () => {
      for (const line of [3, 4, 5, 6]) displayAt("........", { line });
      t.is(status("SD_NEW_WINDOW", 4, 2, 2, 6, "Hi\0"), 0);
      check();
      status("SD_REMOVE_WINDOW");
      t.deepEqual(rows(), Array(4).fill("........"));
    };
    handling("", body, mode, terminal);
  };
  run("2", () => t.deepEqual(rows(), [".┌─Hi─┐.", ".│    │.", ".│    │.", ".└────┘."]));
  const plain = [".+-Hi-+.", ".|    |.", ".|    |.", ".+----+."];
  run("2", () => t.deepEqual(rows(), plain), "terminfo");
  run("reverse", () => {
    t.deepEqual(rows(), [".  Hi  .", ".      .", ".      .", ".      ."]);
    t.deepEqual([styleAt(6, 3), styleAt(5, 3)], [ATTRIBUTE.reverse, 0]);
  });
  run("underline", () => {
    t.deepEqual(rows(), ["...Hi...", ".      .", ".      .", "........"]);
    const { underline, reverse } = ATTRIBUTE;
    t.deepEqual([styleAt(3, 2), styleAt(4, 2), styleAt(5, 3)], [underline, reverse, underline]);
  });
});

test("lines are drawn with attributes, which the image reports", (t) => {
  handling("", () => {
    const image = textValue(" ".repeat(4096));
    displayAt("ab", { line: 3, column: 2, dim: true });
    status("SD_DRAW_HLINE", 3, 3, 2);
    status("SD_DRAW_VLINE", 4, 1, 2);
    status("SD_GET_IMAGE", image);
    t.is(image.slice(161, 4).text(), " ab ");
    t.is(image.slice(1920 + 161, 5).text(), "\0\x01\x05\x04\0");
    t.is(image.slice(1920 + 321, 1).text(), "\x08");
    t.is(image.slice(3841, 2).text(), wordText(163));
  });
});

test("messages are centred, wait for a key if they should, and can time out", (t) => {
  const { screens } = handling("<Enter><Escape><Timeout>", () => {
    t.is(status("SD_MESSAGE", "one|three\0rest"), 0);
    t.is(status("SD_SYS_ERROR_MESSAGE", 2, "PARTS\0", 3, 1), 0);
    status("SD_SET_ACCEPT_TIMEOUT", 5);
    t.is(status("SD_ERROR_MESSAGE", "no\0", 2, 1), 76);
    status("SD_SET_ACCEPT_TIMEOUT", 65_535);
    t.is(status("SD_MESSAGE_ONLY", "busy\0", 2, 1, "Job\0"), 0);
  });
  t.true(screens.includes(`12|${" ".repeat(35)}│ one   │\n13|${" ".repeat(35)}│ three │\n`));
  t.true(screens.includes("02|┌─────Error!─────┐\n03|│ File not found │\n04|│ PARTS          │"));
  t.true(screens.endsWith("== end\n01|┌─Job──┐\n02|│ busy │\n03|└──────┘\n"));
});

test("menus wrap around, and only the second kind takes function keys", (t) => {
  handling("<F1><Up><Enter>bb<F3><Escape>", () => {
    const choose = (name: string, items = "Ant|Bee|Bat||") => {
      const packet = textValue([0, 0, 1, 9].map(wordText).join("") + "?".repeat(30) + items);
      const result = status(name, packet);
      return [result, packet.text().charCodeAt(7), packet.slice(9, 4).text(), system.escapeKey()];
    };
    t.deepEqual(choose("SD_POP_UP_MENU"), [0, 3, "Bat ", "00"]);
    t.deepEqual(choose("SD_POP_UP_MENU2"), [0, 3, "Bat ", "04"]);
    t.deepEqual(choose("SD_POP_UP_MENU2"), [0, 0, "    ", "01"]);
    t.is(choose("SD_POP_UP_MENU", `${"x|".repeat(22)}|`)[0], 13);
  });
});

test("SD_READ_CHAR gives Data General's codes, after any input that was put back", (t) => {
  handling("<F1><Ctrl-F15><Shift-Up><Left><Enter>é<Timeout>", () => {
    t.is(status("SD_RETURN_INPUT", "a\x1ebz", 3), 0);
    t.is(status("SD_RETURN_INPUT", "x".repeat(256), 256), 241);
    const character = textValue(" ");
    const codes = Array.from({ length: 9 }, () => {
      status("SD_READ_CHAR", character, 1);
      return character.text().charCodeAt(0);
    });
    t.deepEqual(codes, [97, 226, 241, 176, 151, 25, 10, 105, 128]);
  });
});

test("IC_GET_KEY classifies keys, and IC_SET_TIMEOUT sets the program's default", (t) => {
  handling("a<Left><PageUp><Delete><F9><Up><Down><Timeout>", () => {
    const key = textValue("??");
    const keys = Array.from({ length: 7 }, () => [
      status("IC_GET_KEY", key, 10),
      ...Buffer.from(key.text(), "latin1"),
    ]);
    t.is(keys.join(" "), "0,1,97 0,2,1 0,2,4 0,3,34 0,4,0 0,5,0 76,0,0");
    t.is(status("IC_GET_KEY", key, 0), 76);
    status("IC_SET_TIMEOUT", 25);
    t.is(waitFor(undefined).milliseconds, 2500);
    status("IC_SET_TIMEOUT");
    t.is(waitFor(undefined).milliseconds, Infinity);
  });
});

test("a negative line or column centres a box, as 0 does", (t) => {
  const program = () => {
    const negative = field(comp("S9(4)", { value: -1 }));
    return () => {
      t.is(status("SD_MESSAGE_ONLY", "hi\0", negative, negative), 0);
      t.is(shownOn(12), `${" ".repeat(37)}| hi |`);
      t.is(status("SD_DRAW_BOX", negative, negative, 1, 4), 0);
      t.is(shownOn(12), `${" ".repeat(37)}||  ||`);
    };
  };
  withKeys("", program, { env: { ICSDMODE: "linedraw", ICTERM: "terminfo" } });
});

test("IC_COMPRESS_OFF goes back to the narrower of two widths, and needs two", (t) => {
  const widthAfter = (name: string) => [status(name), session().image.columns];
  const switches = () => () => {
    t.deepEqual(widthAfter("IC_COMPRESS_ON"), [0, 132]);
    t.deepEqual(widthAfter("IC_COMPRESS_OFF"), [0, 80]);
  };
  withKeys("", switches, { env: { ICCOLUMNS: "80:132" } });
  withKeys("", () => () => t.deepEqual(widthAfter("IC_COMPRESS_OFF"), [1, 80]));
});

test("SD_GET_POS counts the cursor's place from 0, at 80 to a line", (t) => {
  handling("", () => {
    const position = textValue("  ");
    session().image.moveTo(2, 4);
    t.is(status("SD_GET_POS", position), 0);
    t.is(position.text(), wordText(2 * 80 + 4));
  });
});
