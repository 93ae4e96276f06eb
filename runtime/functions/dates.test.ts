import test from "ava";
import { setClock } from "../program/clock.js";
import * as dates from "./dates.js";

const DAY = 86_400_000;

test("integer dates agree with the calendar from 1601 to 9999", (t) => {
  const wrong: number[] = [];
  for (let day = 1; day <= 3_067_671; day += day < 1500 || day > 3_067_000 ? 1 : 97) {
    const date = new Date(Date.UTC(1601, 0, day));
    const year = date.getUTCFullYear();
    const standard = year * 10_000 + (date.getUTCMonth() + 1) * 100 + date.getUTCDate();
    const ordinal = year * 1000 + (date.getTime() - Date.UTC(year, 0, 0)) / DAY;
    const isRight =
      dates.dateOfInteger(day).equals(standard) &&
      dates.dayOfInteger(day).equals(ordinal) &&
      dates.integerOfDate(standard).equals(day) &&
      dates.integerOfDay(ordinal).equals(day);
    if (!isRight) wrong.push(day);
  }
  t.deepEqual(wrong, []);
});

test("a date that does not exist converts to zero", (t) => {
  const results = [
    dates.dateOfInteger(0),
    dates.dayOfInteger(3_067_672),
    dates.integerOfDate(19000229),
    dates.integerOfDay(2023366),
  ];
  t.is(results.join(), "0,0,0,0");
});

test("the tests name the part of a date that is wrong", (t) => {
  const standard = [20000229, 16001231, 100000101, -1, 20241301, 20240001, 21000229, 20240400];
  t.is(standard.map((date) => dates.testDate(date)).join(""), "01112233");
  t.is([2024366, 1600001, 2100366, 2024000].map((day) => dates.testDay(day)).join(""), "0122");
});

test("the clock gives the current date and the century window", (t) => {
  process.env.TZ = "America/St_Johns";
  setClock(() => new Date("2031-02-03T08:35:06.789Z"));
  t.is(dates.currentDate(), "2031020305050678-0330");
  t.is([81, 82].map((year) => dates.yearToYyyy(year)).join(), "2081,1982");
  t.is(String(dates.dateToYyyymmdd(320101, 0)), "19320101");
  t.is(String(dates.dayToYyyyddd(1060, -31)), "1901060");
  t.is(
    [dates.yearToYyyy(100), dates.yearToYyyy(1, 8000), dates.yearToYyyy(1, -332)].join(),
    "0,0,0",
  );
});
