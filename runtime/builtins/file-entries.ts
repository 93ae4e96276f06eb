// The record in which IC_DIR_LIST and IC_RESOLVE_FILE describe a file.
import { Buffer } from "node:buffer";
import { accessSync, constants, lstatSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { LockList } from "../store/lock-list.js";

export interface EntryLayout {
  readonly hasCentury: boolean;
  readonly sizeDigits: number;
  /** Whether it tells of links, and of how many have the file open. */
  readonly hasUsers: boolean;
}

/** By revision, from 1. */
export const ENTRY_LAYOUTS: readonly EntryLayout[] = [
  { hasCentury: false, sizeDigits: 10, hasUsers: false },
  { hasCentury: true, sizeDigits: 10, hasUsers: false },
  { hasCentury: true, sizeDigits: 10, hasUsers: true },
  { hasCentury: true, sizeDigits: 18, hasUsers: false },
];

const USER_COUNT_DIGITS = 5;

/** A number too large for its digits shows as all nines. */
function digits(value: number | bigint, count: number): string {
  const text = String(value);
  return text.length > count ? "9".repeat(count) : text.padStart(count, "0");
}

/** YYYYMMDDhhmmss and hundredths, in local time. */
export function dateAndTime(date: Date): string {
  const parts = [
    date.getMonth() + 1,
    date.getDate(),
    date.getHours(),
    date.getMinutes(),
    date.getSeconds(),
    Math.floor(date.getMilliseconds() / 10),
  ];
  return digits(date.getFullYear(), 4) + parts.map((part) => digits(part, 2)).join("");
}

/** All of an entry but the name that ends it. A symbolic link is described by what it leads to. */
export function describeFile(
  path: string,
  layout: EntryLayout,
  executableMark = "E",
  locks = new LockList(),
): string {
  const found = statSync(path, { bigint: true });
  const stamp = (date: Date): string => dateAndTime(date).slice(layout.hasCentury ? 0 : 2);
  const marks = [
    allows(path, constants.R_OK) && "R",
    allows(path, constants.W_OK) && "W",
    !allows(dirname(path), constants.W_OK) && "P",
    // The place of Windows' archive flag.
    false,
    found.isDirectory() && "D",
    !found.isDirectory() && !found.isFile() && "S",
    allows(path, constants.X_OK) && executableMark,
    layout.hasUsers && lstatSync(path).isSymbolicLink() && "L",
  ];
  return [
    stamp(found.mtime),
    stamp(found.atime),
    digits(found.size, layout.sizeDigits),
    ...marks.map((mark) => mark || " "),
    layout.hasUsers ? digits(locks.openCount(found), USER_COUNT_DIGITS) : "",
  ].join("");
}

/** A path as a program sees it, with one character per byte. */
export function pathText(path: string): string {
  return Buffer.from(path).toString("latin1");
}

function allows(path: string, access: number): boolean {
  try {
    accessSync(path, access);
    return true;
  } catch {
    return false;
  }
}
