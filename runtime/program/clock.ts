import { Fault } from "../fault.js";

let source: (() => Date) | undefined;

/** The one clock that every date and time comes from. */
export function now(): Date {
  return (source ??= chooseClock())();
}

export function setClock(clock: () => Date): void {
  source = clock;
}

/** ICRUN's `-D yyyymmdd[:hhmmss]`: the clock runs on from there. False if there is no such moment. */
export function biasClock(text: string): boolean {
  const clock = chooseClock();
  const present = chooseClock()();
  const [date, time = timestamp(present).slice(8, 14)] = text.split(":");
  const moment = parseClock(
    `${date}${time}`.replace(/(....)(..)(..)(..)(..)(..)/, "$1-$2-$3T$4:$5:$6"),
  );
  if (!moment) return false;
  const bias = moment.getTime() - present.getTime();
  source = () => new Date(clock().getTime() + bias);
  return true;
}

/** YYYYMMDDhhmmss, then hundredths. */
export function timestamp(date: Date): string {
  const day = [date.getMonth() + 1, date.getDate()];
  const time = [date.getHours(), date.getMinutes(), date.getSeconds()];
  const parts = [...day, ...time, Math.floor(date.getMilliseconds() / 10)];
  const year = String(date.getFullYear()).padStart(4, "0");
  return year + parts.map((part) => String(part).padStart(2, "0")).join("");
}

/** ICTS_CLOCK stops the clock at a local time. ICTS_CLOCK_STEP moves it on after each reading. */
function chooseClock(): () => Date {
  const { ICTS_CLOCK, ICTS_CLOCK_STEP = "" } = process.env;
  if (!ICTS_CLOCK) return () => new Date();
  const start = parseClock(ICTS_CLOCK);
  if (!start) throw new Fault(`ICTS_CLOCK must be like 1999-12-31T23:59:30, not "${ICTS_CLOCK}"`);
  const step = Number(ICTS_CLOCK_STEP);
  if (!(step >= 0 && step < Infinity)) {
    throw new Fault(`ICTS_CLOCK_STEP must be a number of seconds, not "${ICTS_CLOCK_STEP}"`);
  }
  let readings = 0;
  return () => new Date(start.getTime() + Math.round(readings++ * step * 1000));
}

/** A date with an optional time of day. Undefined if there is no such moment. */
export function parseClock(text: string): Date | undefined {
  const [, day, minute = "00:00", second = ""] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d{1,3})?)?)?$/.exec(text) ?? [];
  const moment = `${day}T${minute}${second}`;
  // JavaScript takes 30 February for a day in March.
  return new Date(`${moment}Z`).toJSON()?.startsWith(day) ? new Date(moment) : undefined;
}

const MILLISECONDS_A_DAY = 86_400_000;

export function dayOfYear(date: Date): number {
  const year = date.getFullYear();
  const sinceNewYear = Date.UTC(year, date.getMonth(), date.getDate()) - Date.UTC(year, 0, 1);
  return sinceNewYear / MILLISECONDS_A_DAY + 1;
}
