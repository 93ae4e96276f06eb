import { userInfo } from "node:os";
import { dayOfYear, now } from "./clock.js";
import { activeProgram, runUnit } from "./run-unit.js";

const digits = (value: number, count: number): string =>
  String(value).padStart(count, "0").slice(-count);

function calendarDate(date: Date): string {
  return digits(date.getFullYear(), 4) + digits(date.getMonth() + 1, 2) + digits(date.getDate(), 2);
}

function timeOfDay(date: Date): string {
  const hundredths = Math.floor(date.getMilliseconds() / 10);
  const parts = [date.getHours(), date.getMinutes(), date.getSeconds(), hundredths];
  return parts.map((part) => digits(part, 2)).join("");
}

const ordinalDate = (date: Date): string =>
  digits(date.getFullYear(), 4) + digits(dayOfYear(date), 3);

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // The user may have no entry in the password file.
    return process.env.USER ?? "";
  }
}

/** What ACCEPT FROM offers, each as the characters of its implied picture. */
export const system = {
  date: (): string => calendarDate(now()).slice(2),
  dateWithCentury: (): string => calendarDate(now()),
  day: (): string => ordinalDate(now()).slice(2),
  dayWithCentury: (): string => ordinalDate(now()),
  dayOfWeek: (): string => String(now().getDay() || 7),
  time: (): string => timeOfDay(now()),
  escapeKey: (): string => digits(activeProgram().escapeKey, 2),
  exceptionStatus: (): string => digits(runUnit.exceptionStatus, 5),
  userName: (): string => userName().slice(0, 15).padEnd(15),
};
