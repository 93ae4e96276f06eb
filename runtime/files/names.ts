import { existsSync, statSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { inCase, invocation, type LetterCase } from "../environment/invocation.js";
import { linkedName } from "../environment/links.js";
import { asPath, hasIllegalCharacter, simplePart } from "../program/names.js";
import { errorCode } from "../store/disk.js";
import { type Condition, CONDITION, explained, FileFailure } from "./conditions.js";
import { conditionOf, fromSystem } from "./system-errors.js";

/** What the name in an ASSIGN clause stands for. `options` are those after it, but for `c=`. */
export type Target = { readonly options?: readonly string[] } & (
  | {
      readonly kind: "disk";
      readonly path: string;
      /** Whether the name has no folder, so that ICDATAPATH applies. */
      readonly simple: boolean;
    }
  /** In upper case, with its `@`. */
  | { readonly kind: "device"; readonly name: string }
  /** What follows the `|`. */
  | { readonly kind: "pipe"; readonly command: string }
);

export type DiskTarget = Extract<Target, { kind: "disk" }>;

const LONGEST_SIMPLE_NAME = 255;
const LONGEST_PATH = 1023;
const ENOENT = 2;
const DRIVE_LETTER = /^[a-z]:/i;
const CASE_OPTION = /^c=([lnu])$/i;
const LOGICAL_DEVICE = /^@(NUL|PTS|AUDIT|(CON|PRN|PCQ|SER)\d*)$/;

const DEVICE_ALIASES: Readonly<Record<string, string>> = {
  NUL: "@NUL",
  "@NULL": "@NUL",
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
export function resolveName(assigned: string, { links = true } = {}): Target {
  const trimmed = trimName(assigned);
  if (trimmed.startsWith("|")) return { kind: "pipe", command: trimmed.slice(1) };
  const [given, options] = splitOptions(trimmed);
  const letterCase = CASE_OPTION.exec(options[0] ?? "")?.[1].toLowerCase() as
    LetterCase | undefined;
  if (letterCase) options.shift();
  const name = inCase(given, letterCase ?? invocation.fileCase);
  const linked = links ? linkedName(name) : undefined;
  if (linked === undefined) return withOptions(targetOf(name, deviceNamed), options);
  if (linked.startsWith("|")) return { kind: "pipe", command: linked.slice(1) };
  const [replacement, linkedOptions] = splitOptions(linked);
  return withOptions(targetOf(replacement, logicalDevice), [...linkedOptions, ...options]);
}

function splitOptions(text: string): [name: string, options: string[]] {
  const [name, ...options] = text.split(",");
  return [trimName(name), options.map((option) => option.replaceAll(" ", ""))];
}

function withOptions(target: Target, options: readonly string[]): Target {
  return options.length > 0 ? { ...target, options } : target;
}

function targetOf(name: string, findDevice: (name: string) => string | undefined): Target {
  const upper = name.toUpperCase();
  if (upper in VARIABLE_DEVICES) return fromVariable(VARIABLE_DEVICES[upper]);
  const device = findDevice(upper);
  if (device) return { kind: "device", name: device };
  if (!name.startsWith("@")) return diskTarget(name);
  throw new FileFailure(explained(CONDITION.deviceUnavailable, `there is no device ${upper}`));
}

/** Spaces go from both ends, and a LOW-VALUE ends the name. */
export function trimName(name: string): string {
  return name.split("\0")[0].replace(/^ +| +$/g, "");
}

function deviceNamed(name: string): string | undefined {
  if (name in DEVICE_ALIASES) return DEVICE_ALIASES[name];
  if (/^@LPT\d*$/.test(name)) return `@PCQ${Number(name.slice("@LPT".length))}`;
  if (/^QTY:\d+$/.test(name)) return `@CON${Number(name.slice("QTY:".length)) + 1}`;
  return logicalDevice(name);
}

function logicalDevice(name: string): string | undefined {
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
  const path = asPath(name.slice(drive.length));
  const simpleName = simplePart(path);
  const fits = simpleName.length <= LONGEST_SIMPLE_NAME && path.length <= LONGEST_PATH;
  if (simpleName === "" || !fits || hasIllegalCharacter(path)) {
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
  try {
    // With the dot, the system itself refuses a folder that is a file.
    statSync(`${dirname(path)}/.`);
  } catch (error) {
    if (errorCode(error) !== "ENOENT") return conditionOf(error);
    return fromSystem(CONDITION.pathNotFound, ENOENT);
  }
  return fromSystem(CONDITION.fileNotFound, ENOENT);
}
