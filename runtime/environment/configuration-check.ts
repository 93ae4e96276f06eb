import { resolve } from "node:path";
import {
  type Configuration,
  HIGHEST_UNIT,
  PAPER_SIZES,
  PRIVILEGES,
} from "./configuration-types.js";

/** Gives a setting's value, or throws an error that names the setting by its `place`. */
type Check = (value: unknown, place: string) => unknown;

function holds(wanted: string, test: (value: unknown) => boolean): Check {
  return (value, place) => {
    if (test(value)) return value;
    throw new Error(`${place} must be ${wanted}, not ${JSON.stringify(value)}`);
  };
}

function matching(wanted: string, pattern: RegExp): Check {
  return holds(wanted, (value) => typeof value === "string" && pattern.test(value));
}

function oneOf(...choices: string[]): Check {
  return holds(`one of ${choices.join(", ")}`, (value) => choices.includes(value as string));
}

function between(least: number, most: number, kind: "number" | "whole number" = "number"): Check {
  const isKind = kind === "number" ? Number.isFinite : Number.isInteger;
  const test = (value: unknown): boolean =>
    isKind(value) && Number(value) >= least && Number(value) <= most;
  return holds(`a ${kind} from ${least} to ${most}`, test);
}

function members(checkOf: (key: string, place: string) => Check): Check {
  const isObject = holds("an object", (value) => value?.constructor === Object);
  return (value, place) => {
    const entries = Object.entries(isObject(value, place || "the file") as object);
    return Object.fromEntries(
      entries.map(([key, member]) => {
        const inner = place ? `${place}.${key}` : key;
        return [key, checkOf(key, inner)(member, inner)];
      }),
    );
  };
}

/** `needsOneOf` lists settings of which exactly one must be there. */
function settings(checks: Record<string, Check>, ...needsOneOf: string[]): Check {
  const checkMembers = members((key, place) => {
    if (Object.hasOwn(checks, key)) return checks[key];
    throw new Error(`${place} is not a setting; here they are ${Object.keys(checks).join(", ")}`);
  });
  return (value, place) => {
    const checked = checkMembers(value, place) as object;
    const given = needsOneOf.filter((key) => key in checked);
    if (needsOneOf.length === 0 || given.length === 1) return checked;
    throw new Error(`${place} needs ${needsOneOf.join(" or else ")}`);
  };
}

function numbered(check: Check): Check {
  return members((key, place) => {
    if (/^(0|[1-9]\d*)$/.test(key) && Number(key) <= HIGHEST_UNIT) return check;
    throw new Error(`${place} must be named by a number from 0 to ${HIGHEST_UNIT}`);
  });
}

const FONT =
  /^((Courier|Helvetica)(-(Bold|Oblique|BoldOblique))?|Times-(Roman|Bold|Italic|BoldItalic))$/;
/** The largest page that PDF allows. */
const MOST_POINTS = 14_400;

/** Relative paths are taken from `folder`. */
export function checkConfiguration(contents: unknown, folder: string): Configuration {
  const flag = holds("true or false", (value) => typeof value === "boolean");
  const text = matching("text", /^[^\0]*$/);
  const path: Check = (value, place) => resolve(folder, text(value, place) as string);
  const unit = between(0, HIGHEST_UNIT, "whole number");
  const length = between(0, MOST_POINTS);
  const privileges = matching(`letters of ${PRIVILEGES}`, new RegExp(`^[${PRIVILEGES}]*$`));
  const pages = oneOf("cycle", "parts", "once", "repeatLast");
  const pdfFormat = settings({
    paper: oneOf(...Object.keys(PAPER_SIZES)),
    width: length,
    height: length,
    landscape: flag,
    left: length,
    top: length,
    right: length,
    bottom: length,
    font: matching("a Courier, Helvetica or Times font, such as Times-Roman", FONT),
    fontSize: between(2, 72),
    lineSpacing: between(0, 72),
    alignment: oneOf("none", "character", "word"),
    wrap: flag,
    parts: between(1, 99, "whole number"),
    background: settings(
      { file: path, pages, scale: flag, center: flag, fitMargins: flag },
      "file",
    ),
  });
  const queue = settings({
    destination: text,
    folder: path,
    pdfFormat: unit,
    auto: flag,
    disposition: oneOf("keep", "remove", "delete"),
    notify: flag,
    banner: flag,
  });
  const printer = { device: path, queue: unit, formFeedOnOpen: flag, formFeedOnClose: flag };
  return settings({
    environment: members(() => text),
    shellCommands: flag,
    controlFolder: path,
    privileges,
    consoles: numbered(settings({ device: path, privileges, startup: text })),
    printers: numbered(settings(printer, "device", "queue")),
    serialLines: numbered(settings({ device: path }, "device")),
    queues: numbered(queue),
    pdfFormats: numbered(pdfFormat),
  })(contents, "") as Configuration;
}
