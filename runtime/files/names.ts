import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { type Condition, CONDITION, explained, FileFailure } from "./conditions.js";

/** What the name in an ASSIGN clause stands for. */
export type Target =
  /** `simple` when the name has no folder, so that ICDATAPATH applies. */
  | { readonly kind: "disk"; readonly path: string; readonly simple: boolean }
  /** In upper case, with its `@`. */
  | { readonly kind: "device"; readonly name: string }
  /** What follows the `|`. */
  | { readonly kind: "pipe"; readonly command: string };

export type DiskTarget = Extract<Target, { kind: "disk" }>;

const LONGEST_SIMPLE_NAME = 255;
const LONGEST_PATH = 1023;
const ILLEGAL_CHARACTER = /[^ -~]|['`"[\]*#+|<>;?]/;
const DRIVE_LETTER = /^[a-z]:/i;
const CASE_OPTION = /^c=([lnu])$/i;
const LOGICAL_DEVICE = /^@(NUL|PTS|AUDIT|(CON|PRN|PCQ|SER)\d*)$/;

const DEVICE_ALIASES: Readonly<Record<string, string>> = {
  NUL: "@NUL",
  CON: "@CON",
  $TTI: "@CON",
  $TTO: "@CON",
  "@INPUT": "@CON",
  "@OUTPUT": "@CON",
  "@CONSOLE": "@CON",
  PRN: "@PRN0",
  LPT1: "@PRN0",
  LPT2: "@PRN1",
  LPT3: "@PRN2",
  $LPT: "@PRN0",
  $LPT1: "@PRN1",
  AUX: "@SER0",
  COM1: "@SER0",
  COM2: "@SER1",
  COM3: "@SER2",
  COM4: "@SER3",
};

/** The devices that stand for the file named in an environment variable. */
const VARIABLE_DEVICES: Readonly<Record<string, string>> = {
  "@DATA": "DATAFILE",
  "@LIST": "LISTFILE",
};

/** Applies ICOBOL's rules for file names, in its order. */
export function resolveName(assigned: string): Target {
  const trimmed = trimName(assigned);
  if (trimmed.startsWith("|")) return { kind: "pipe", command: trimmed.slice(1) };
  const [given, ...options] = trimmed.split(",");
  const name = inCase(trimName(given), options);
  const upper = name.toUpperCase();
  if (upper in VARIABLE_DEVICES) return fromVariable(VARIABLE_DEVICES[upper]);
  const device = deviceNamed(upper);
  return device ? { kind: "device", name: device } : diskTarget(name);
}

/** Spaces go from both ends, and a LOW-VALUE ends the name. */
export function trimName(name: string): string {
  return name.split("\0")[0].replace(/^ +| +$/g, "");
}

function inCase(name: string, options: readonly string[]): string {
  const [first, ...rest] = options.map((option) => option.replaceAll(" ", ""));
  const letter = CASE_OPTION.exec(first ?? "")?.[1].toLowerCase();
  const unknown = letter ? rest[0] : first;
  if (unknown !== undefined) {
    const message = `the open option "${unknown}" is not supported`;
    throw new FileFailure(explained(CONDITION.invalidOption, message));
  }
  if (letter === "n") return name;
  return letter === "u" ? name.toUpperCase() : name.toLowerCase();
}

function deviceNamed(name: string): string | undefined {
  if (name in DEVICE_ALIASES) return DEVICE_ALIASES[name];
  if (/^@LPT\d*$/.test(name)) return `@PCQ${Number(name.slice("@LPT".length))}`;
  if (/^QTY:\d+$/.test(name)) return `@CON${Number(name.slice("QTY:".length)) + 1}`;
  return LOGICAL_DEVICE.test(name) ? name : undefined;
}

function fromVariable(variable: string): Target {
  const path = process.env[variable];
  if (!path) throw new FileFailure(explained(CONDITION.fileNotFound, `${variable} is not set`));
  const device = deviceNamed(path.toUpperCase());
  return device ? { kind: "device", name: device } : { kind: "disk", path, simple: false };
}

function diskTarget(name: string): DiskTarget {
  const drive = (process.platform === "win32" && DRIVE_LETTER.exec(name)?.[0]) || "";
  const path = name
    .slice(drive.length)
    .replace(/^=/, "./")
    .replace(/^\^+/, (carets) => "../".repeat(carets.length))
    .replace(/[:\\]/g, "/");
  const simpleName = path.slice(path.lastIndexOf("/") + 1);
  const fits = simpleName.length <= LONGEST_SIMPLE_NAME && path.length <= LONGEST_PATH;
  if (simpleName === "" || !fits || ILLEGAL_CHARACTER.test(path)) {
    throw new FileFailure(CONDITION.invalidName);
  }
  return { kind: "disk", path: drive + path, simple: drive + path === simpleName };
}

/**
 * Where a file is, or else where it would be created. A simple name is sought in the folders of
 * ICDATAPATH, then in the current one.
 */
export function locate(
  target: DiskTarget,
  isThere: (path: string) => boolean = existsSync,
): string {
  const folders = target.simple ? (process.env.ICDATAPATH?.split(delimiter) ?? []) : [];
  return folders.map((folder) => join(folder, target.path)).find(isThere) ?? target.path;
}

/** The system says the same of a missing file and a missing folder; ICOBOL tells them apart. */
export function whyMissing(path: string): Condition {
  return existsSync(dirname(path)) ? CONDITION.fileNotFound : CONDITION.pathNotFound;
}
