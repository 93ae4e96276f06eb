import { Buffer } from "node:buffer";
import { integerOf } from "../decimal/decimal.js";
import { pauseFor } from "../environment/consoles.js";
import { EXCEPTION } from "../exceptions.js";
import { untilLowValue } from "../functions/encodings.js";
import {
  environmentVariable,
  messageText,
  processStatus,
  runtimeVersion,
  serialNumber,
} from "../functions/environment.js";
import { trim } from "../functions/text.js";
import { dayOfYear, now } from "../program/clock.js";
import { textOf } from "./arguments.js";
import { builtin } from "./builtin.js";
import { dateAndTime } from "./file-entries.js";
import { numberOf, wholeOf } from "./numbers.js";
import { BUILTIN_STATUS } from "./statuses.js";

/** The system's text is UTF-8, and a program's has one character per byte. */
const decoded = (text: string): string => Buffer.from(text, "latin1").toString();

export const IC_GET_ENV = /* @__PURE__ */ builtin("IC_GET_ENV", [2], (name, value) => {
  const key = decoded(trim(untilLowValue(name)));
  if (!Object.hasOwn(process.env, key)) return BUILTIN_STATUS.fileNotFound;
  return value.set(environmentVariable(name));
});

export const IC_SET_ENV = /* @__PURE__ */ builtin("IC_SET_ENV", [2], (name, value) => {
  const key = decoded(trim(untilLowValue(name)));
  if (key === "" || key.includes("=")) return EXCEPTION.invalidData;
  process.env[key] = decoded(textOf(value));
  return EXCEPTION.none;
});

const FULL_DATE_SIZE = 20;

export const IC_FULL_DATE = /* @__PURE__ */ builtin("IC_FULL_DATE", [1], (target) => {
  if (target.length !== FULL_DATE_SIZE) return EXCEPTION.parameterMismatch;
  const moment = now();
  const stamp = dateAndTime(moment);
  const day = String(dayOfYear(moment)).padStart(3, "0");
  return target.raw().copyString(stamp.slice(0, 4) + day + stamp.slice(4) + (moment.getDay() || 7));
});

const DELAY_TENTHS = { usual: 30, longest: 65_535 } as const;

export const IC_DELAY = /* @__PURE__ */ builtin("IC_DELAY", [0, 1], (tenths?) => {
  const delay = tenths ? wholeOf(tenths, 0, DELAY_TENTHS.longest) : DELAY_TENTHS.usual;
  pauseFor(delay * 100);
});

export const IC_PID_EXISTS = /* @__PURE__ */ builtin("IC_PID_EXISTS", [1], (id) =>
  integerOf(processStatus(numberOf(id))),
);

export const IC_MSG_TEXT = /* @__PURE__ */ builtin("IC_MSG_TEXT", [2], (status, message) =>
  message.set(messageText(wholeOf(status))),
);

export const IC_VERSION = /* @__PURE__ */ builtin("IC_VERSION", [1], (version) =>
  version.raw().copyString(runtimeVersion()),
);

export const IC_SERIAL_NUMBER = /* @__PURE__ */ builtin("IC_SERIAL_NUMBER", [1], (number) =>
  number.set(serialNumber()),
);
