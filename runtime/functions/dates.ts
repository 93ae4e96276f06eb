import { type Decimal, integerOf, type Operand } from "../decimal/decimal.js";
import { now } from "../program/clock.js";
import { badArgument, whole } from "./arguments.js";

const FIRST_YEAR = 1601;
const LAST_YEAR = 9999;
/** The integer date of 31 December 9999. Day 1 is 1 January 1601. */
const LAST_DAY = 3_067_671;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

/** What the TEST functions answer. */
const VALID = 0;
const BAD_YEAR = 1;
const BAD_MONTH = 2;
const BAD_DAY_OF_MONTH = 3;
const BAD_DAY_OF_YEAR = 2;

const isLeap = (year: number): boolean => year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
const isYear = (year: number): boolean => year >= FIRST_YEAR && year <= LAST_YEAR;

function daysBeforeYear(year: number): number {
  const years = year - FIRST_YEAR;
  return years * 365 + Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
}

/** Month 13 gives the length of the year. */
function daysBeforeMonth(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month - 1] + (month > 2 && isLeap(year) ? 1 : 0);
}

function checkDate(date: number): number {
  const year = Math.floor(date / 10_000);
  if (!isYear(year)) return BAD_YEAR;
  const month = Math.floor(date / 100) % 100;
  if (month < 1 || month > 12) return BAD_MONTH;
  const length = daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);
  return date % 100 >= 1 && date % 100 <= length ? VALID : BAD_DAY_OF_MONTH;
}

function checkDay(day: number): number {
  const year = Math.floor(day / 1000);
  if (!isYear(year)) return BAD_YEAR;
  return day % 1000 >= 1 && day % 1000 <= daysBeforeMonth(year, 13) ? VALID : BAD_DAY_OF_YEAR;
}

/** 0 for a valid YYYYMMDD; otherwise 1, 2 or 3 as the year, month or day is wrong. */
export function testDate(yyyymmdd: Operand): Decimal {
  return whole(checkDate(integerOf(yyyymmdd)));
}

/** 0 for a valid YYYYDDD; otherwise 1 or 2 as the year or day is wrong. */
export function testDay(yyyyddd: Operand): Decimal {
  return whole(checkDay(integerOf(yyyyddd)));
}

export function integerOfDate(yyyymmdd: Operand): Decimal {
  const date = integerOf(yyyymmdd);
  if (checkDate(date) !== VALID) return badArgument();
  const year = Math.floor(date / 10_000);
  const month = Math.floor(date / 100) % 100;
  return whole(daysBeforeYear(year) + daysBeforeMonth(year, month) + (date % 100));
}

export function integerOfDay(yyyyddd: Operand): Decimal {
  const day = integerOf(yyyyddd);
  if (checkDay(day) !== VALID) return badArgument();
  return whole(daysBeforeYear(Math.floor(day / 1000)) + (day % 1000));
}

function fromInteger(integerDate: Operand, join: (year: number, day: number) => number): Decimal {
  const days = integerOf(integerDate);
  if (!(days >= 1 && days <= LAST_DAY)) return badArgument();
  let year = FIRST_YEAR + Math.floor(days / 365.2425) + 1;
  while (daysBeforeYear(year) >= days) year--;
  return whole(join(year, days - daysBeforeYear(year)));
}

export function dateOfInteger(integerDate: Operand): Decimal {
  return fromInteger(integerDate, (year, day) => {
    let month = 12;
    while (daysBeforeMonth(year, month) >= day) month--;
    return year * 10_000 + month * 100 + day - daysBeforeMonth(year, month);
  });
}

export function dayOfInteger(integerDate: Operand): Decimal {
  return fromInteger(integerDate, (year, day) => year * 1000 + day);
}

const DEFAULT_YEARS_AHEAD = 50;
const EARLIEST_WINDOW_END = 1700;

/** `yearUnit` is the place value of the two-digit year within the argument. */
function withCentury(argument: Operand, yearUnit: number, yearsAhead: Operand): Decimal {
  const value = integerOf(argument);
  const windowEnd = now().getFullYear() + integerOf(yearsAhead);
  if (!(value >= 0 && value < 100 * yearUnit)) return badArgument();
  if (!(windowEnd >= EARLIEST_WINDOW_END && windowEnd <= LAST_YEAR)) return badArgument();
  const century = Math.floor((windowEnd - Math.floor(value / yearUnit)) / 100);
  return whole(century * 100 * yearUnit + value);
}

/** Places a two-digit year in the hundred years that end `yearsAhead` from now. */
export function yearToYyyy(yy: Operand, yearsAhead: Operand = DEFAULT_YEARS_AHEAD): Decimal {
  return withCentury(yy, 1, yearsAhead);
}

export function dateToYyyymmdd(
  yymmdd: Operand,
  yearsAhead: Operand = DEFAULT_YEARS_AHEAD,
): Decimal {
  return withCentury(yymmdd, 10_000, yearsAhead);
}

export function dayToYyyyddd(yyddd: Operand, yearsAhead: Operand = DEFAULT_YEARS_AHEAD): Decimal {
  return withCentury(yyddd, 1000, yearsAhead);
}

/** Local time as YYYYMMDDhhmmsscc, then its offset from UTC as +hhmm or -hhmm. */
export function timestampOf(date: Date): string {
  const pairs = (...parts: number[]): string =>
    parts.map((part) => String(Math.floor(part)).padStart(2, "0")).join("");
  const year = date.getFullYear();
  const behind = date.getTimezoneOffset();
  return (
    pairs(year / 100, year % 100, date.getMonth() + 1, date.getDate()) +
    pairs(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds() / 10) +
    (behind > 0 ? "-" : "+") +
    pairs(Math.abs(behind) / 60, Math.abs(behind) % 60)
  );
}

export function currentDate(): string {
  return timestampOf(now());
}

/** Marks the time at which the COBOL was transpiled. */
export function whenCompiled(timestamp: string): string {
  return timestamp;
}
