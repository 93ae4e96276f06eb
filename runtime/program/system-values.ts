import { consoleNumber } from "../environment/consoles.js";
import { characters, digits, environmentRecord } from "../environment/environment-record.js";
import { userName } from "../environment/invocation.js";
import { dayOfYear, now, timestamp } from "./clock.js";
import { activeProgram, runUnit } from "./run-unit.js";

const ordinalDate = (date: Date): string =>
  digits(date.getFullYear(), 4) + digits(dayOfYear(date), 3);

function systemError(): number {
  const { exceptionStatus, systemError: last } = runUnit;
  return last?.exceptionStatus === exceptionStatus ? last.number : 0;
}

/** What ACCEPT FROM offers, each as the characters of its implied picture. */
export const system = {
  date: (): string => timestamp(now()).slice(2, 8),
  dateWithCentury: (): string => timestamp(now()).slice(0, 8),
  day: (): string => ordinalDate(now()).slice(2),
  dayWithCentury: (): string => ordinalDate(now()),
  dayOfWeek: (): string => String(now().getDay() || 7),
  time: (): string => timestamp(now()).slice(8),
  timestamp: (): string => timestamp(now()),
  environment: environmentRecord,
  escapeKey: (): string => digits(activeProgram().escapeKey, 2),
  exceptionStatus: (): string => digits(runUnit.exceptionStatus, 5),
  /** The operating system's number for the error behind the exception status, or zero. */
  systemError: (): string => digits(systemError(), 5),
  lineNumber: (): string => digits(consoleNumber(), 5),
  userName: (): string => characters(userName(), 15),
};
