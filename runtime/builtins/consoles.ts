import { postRequest } from "../environment/console-notes.js";
import { changePrivileges, publishStatus } from "../environment/consoles.js";
import { invocation } from "../environment/invocation.js";
import { EXCEPTION } from "../exceptions.js";
import type { Program } from "../program/program.js";
import { EDITS } from "../screen/key-bindings.js";
import { KEY_TYPE } from "../screen/keyboard.js";
import { bytesOf, textOf } from "./arguments.js";
import { builtin } from "./builtin.js";
import {
  ANY_CONSOLE,
  consoleNumbered,
  endConsole,
  requirePrivileges,
  sendMessage,
} from "./console-actions.js";
import { controlScreen, endingScreen, messageScreen } from "./console-screens.js";
import { detach } from "./detaching.js";
import { setNumber, wholeOf } from "./numbers.js";
import { fileBuiltin } from "./paths.js";

function endingBuiltin(name: string, kind: "abort" | "kill"): Program {
  return fileBuiltin(name, [0, 1], (number?) => {
    requirePrivileges("A");
    return number ? endConsole(wholeOf(number), kind) : endingScreen(kind);
  });
}

export const IC_ABORT_TERM = /* @__PURE__ */ endingBuiltin("IC_ABORT_TERM", "abort");

export const IC_KILL_TERM = /* @__PURE__ */ endingBuiltin("IC_KILL_TERM", "kill");

const LAST_PLACE = 255;

export const IC_SEND_MSG = /* @__PURE__ */ fileBuiltin(
  "IC_SEND_MSG",
  [0, 2, 4],
  (number?, message?, row?, column?) => {
    requirePrivileges("M");
    if (!number || !message) return messageScreen();
    const place =
      row && column && ([wholeOf(row, 0, LAST_PLACE), wholeOf(column, 0, LAST_PLACE)] as const);
    sendMessage(wholeOf(number), { text: message.text().replace(/[ \0]+$/, ""), place });
  },
);

export const IC_SEND_KEY = /* @__PURE__ */ fileBuiltin("IC_SEND_KEY", [2], (number, key) => {
  requirePrivileges("TW");
  const [type, code] = bytesOf(key, 2, 2);
  const isEdit = type === KEY_TYPE.edit;
  const isKey = isEdit ? code - 1 in EDITS : Object.values<number>(KEY_TYPE).includes(type);
  if (!isKey) return EXCEPTION.invalidData;
  const target = consoleNumbered(wholeOf(number));
  if (target.privileges.includes("X")) return EXCEPTION.notPermitted;
  postRequest(target, { kind: "key", type, code });
  return EXCEPTION.none;
});

/** Its arguments ask to watch another console's screen, which cannot be done here. */
export const IC_TERM_CTRL = /* @__PURE__ */ fileBuiltin("IC_TERM_CTRL", [0, 2], (number?) => {
  requirePrivileges(number ? "TW" : "T");
  return number ? EXCEPTION.invalidOperation : controlScreen();
});

export const IC_CHANGE_PRIV = /* @__PURE__ */ fileBuiltin(
  "IC_CHANGE_PRIV",
  [2, 3],
  (operation, wanted, number?) => {
    const letters = wanted.text().toUpperCase().replaceAll(" ", "");
    const code = textOf(operation).toUpperCase();
    if (!/^[SC]$/.test(code) || /[^ABCDIMOPSTWX]/.test(letters)) return EXCEPTION.invalidData;
    if (letters.includes("B")) return EXCEPTION.notPermitted;
    requirePrivileges("");
    const target = number && consoleNumbered(wholeOf(number));
    const grant = code === "S";
    if (!target || target.pid === process.pid) changePrivileges(grant, letters);
    else postRequest(target, { kind: "privileges", grant, letters });
    publishStatus();
    return EXCEPTION.none;
  },
);

const LONGEST_USER_NAME = 15;

export const IC_SET_USERNAME = /* @__PURE__ */ builtin("IC_SET_USERNAME", [1], (item) => {
  const name = textOf(item).split(" ")[0].slice(0, LONGEST_USER_NAME);
  if (name === "") return EXCEPTION.invalidData;
  invocation.user = name;
  publishStatus();
  return EXCEPTION.none;
});

export const IC_DETACH_PROGRAM = /* @__PURE__ */ fileBuiltin(
  "IC_DETACH_PROGRAM",
  [1, 2, 3],
  (program, number?, output?) => {
    const [name] = textOf(program)
      .trim()
      .split(/ (?! *\/)/);
    const given = detach(name, number ? wholeOf(number) : ANY_CONSOLE, textOf(output).trim());
    if (number) setNumber(number, given);
  },
);
