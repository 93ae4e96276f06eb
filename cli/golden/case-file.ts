import { Buffer } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { isAbsolute, join, normalize, resolve, sep } from "node:path";
import { Fault } from "../../runtime/fault.js";
import { parseClock } from "../../runtime/program/clock.js";
import { parseKeyScript } from "../../runtime/screen/key-script.js";
import { CommandFailure } from "../failure.js";
import { markedEncoding, unmarked } from "../marked-text.js";
import {
  isObject,
  listOf,
  name,
  objectOf,
  refuse,
  seconds,
  type Shape,
  tableOf,
  text,
  word,
} from "./json-shape.js";
import { type Mask, maskShape } from "./masks.js";

export const CASE_FILE = "case.json";
/** The folders of a case that have a meaning. */
export const FOLDERS = { input: "input", expected: "expected", captured: "captured" } as const;

/** One run of a program. */
export interface Step {
  /** As written: relative to the case's folder. */
  readonly program: string;
  readonly switches: readonly string[];
  readonly arguments: readonly string[];
  readonly stdin?: Buffer;
  readonly keys?: Buffer;
}

export interface Case {
  /** Absolute. */
  readonly folder: string;
  readonly main: Step;
  readonly setup: readonly Step[];
  readonly environment: Readonly<Record<string, string>>;
  /** From a name in the scratch folder to the absolute path of the file or folder copied there. */
  readonly files: readonly (readonly [string, string])[];
  readonly clock?: string;
  readonly clockStep?: number;
  readonly timeLimit?: number;
  readonly masks: readonly Mask[];
  readonly ignore: readonly string[];
}

const clock: Shape<string> = (value, at) =>
  parseClock(text(value, at))
    ? text(value, at)
    : refuse(at, "must be a date and time, such as 1999-12-31T23:59:30");

/** A string, a list of lines, or `{ "file": path }`. */
function contents(folder: string, encoding: "latin1" | "utf8"): Shape<Buffer> {
  return (value, at) => {
    if (isObject(value)) {
      const { file = refuse(at, 'needs "file"') } = objectOf({ file: existing(folder) })(value, at);
      // Standard input can be binary, but keys are text.
      return encoding === "utf8" ? unmarked(readFileSync(file), encoding) : readFileSync(file);
    }
    if (typeof value !== "string" && !Array.isArray(value)) {
      refuse(at, 'must be a string, a list of lines, or { "file": "NAME" }');
    }
    const lines = typeof value === "string" ? [value] : [...listOf(text)(value, at), ""];
    const joined = lines.join("\n").normalize();
    const wide = encoding === "latin1" && /[\u{100}-\u{10ffff}]/u.exec(joined);
    if (wide) refuse(at, `holds ${wide[0]}, which is not one byte; put the input in a file`);
    return Buffer.from(joined, encoding);
  };
}

/** A misspelt key must not be recorded as the program's failure. */
function keyScript(folder: string): Shape<Buffer> {
  return (value, at) => {
    const script = contents(folder, "utf8")(value, at);
    try {
      // Which characters can be typed depends on the case's environment, so only names are checked.
      parseKeyScript(script.toString(), { fromUnicode: () => "x" });
    } catch (error) {
      if (error instanceof Fault) refuse(at, `is wrong: ${error.message}`);
      throw error;
    }
    return script;
  };
}

function existing(folder: string): Shape<string> {
  return (value, at) => {
    const path = resolve(folder, name(value, at));
    return existsSync(path) ? path : refuse(at, `names ${String(value)}, which does not exist`);
  };
}

const GUESSES = {
  args: "arguments",
  source: "program",
  main: "program",
  options: "switches",
  flags: "switches",
  dialect: "switches",
} as const;

function caseShape(folder: string): Shape<Case> {
  const stepMembers = {
    program: name,
    switches: listOf(word),
    arguments: listOf(word),
    stdin: contents(folder, "latin1"),
    keys: keyScript(folder),
  };
  const stepShape = objectOf(stepMembers, GUESSES);
  const setupStep: Shape<Partial<Step>> = (value, at) =>
    typeof value === "string" ? { program: name(value, at) } : stepShape(value, at);
  const members = {
    ...stepMembers,
    description: text,
    environment: tableOf(word),
    files: tableOf(existing(folder)),
    setup: listOf(setupStep),
    clock,
    clockStep: seconds,
    timeLimit: seconds,
    masks: listOf(maskShape),
    ignore: listOf(name),
  };
  const shape = objectOf(members, {
    ...GUESSES,
    env: "environment",
    input: "files",
    inputs: "files",
    timeout: "timeLimit",
    date: "clock",
    time: "clock",
    name: "description",
    comment: "description",
  });

  return (value, at) => {
    const written = shape(value, at);
    const { switches = [], environment = {}, files = {}, setup = [] } = written;
    const complete = (step: Partial<Step>, place: string): Step => ({
      program: step.program ?? refuse(place, 'needs "program", such as "main.cob"'),
      switches: step.switches ?? switches,
      arguments: step.arguments ?? [],
      stdin: step.stdin,
      keys: step.keys,
    });
    const outside = Object.keys(files).find(leavesFolder);
    if (outside !== undefined) refuse(`files.${outside}`, "must lie within the scratch folder");
    const variable = Object.keys(environment).find((key) => !/^[^=\0]+$/.test(key));
    if (variable !== undefined) refuse(`environment.${variable}`, "is not a variable's name");
    if (written.clockStep && !written.clock) refuse("clockStep", 'needs "clock"');
    const input = join(folder, FOLDERS.input);
    return {
      folder,
      main: complete(written, ""),
      setup: setup.map((step, index) => complete(step, `setup[${index}]`)),
      environment,
      files: [...(existsSync(input) ? [[".", input] as const] : []), ...Object.entries(files)],
      clock: written.clock,
      clockStep: written.clockStep,
      timeLimit: written.timeLimit,
      masks: written.masks ?? [],
      ignore: written.ignore ?? [],
    };
  };
}

function leavesFolder(path: string): boolean {
  return isAbsolute(path) || normalize(path).split(sep)[0] === "..";
}

export function readJson(path: string): unknown {
  const bytes = readFileSync(path);
  let json: string;
  try {
    json = new TextDecoder(markedEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw new CommandFailure("it is not UTF-8 text");
  }
  try {
    return JSON.parse(json);
  } catch (error) {
    const message = (error as Error).message.replace(
      / in JSON at position (\d+).*/s,
      (_, position: string) => ` on line ${json.slice(0, Number(position)).split("\n").length}`,
    );
    throw new CommandFailure(`it is not JSON: ${message.replace(/\s+/g, " ")}`);
  }
}

/** `changes` replace keys of the file. */
export function readCase(folder: string, changes?: object): Case {
  try {
    const written = readJson(join(folder, CASE_FILE));
    const changed = isObject(written) ? { ...written, ...changes } : written;
    return caseShape(resolve(folder))(JSON.parse(JSON.stringify(changed)), "");
  } catch (error) {
    throw new CommandFailure(`${join(folder, CASE_FILE)}: ${(error as Error).message}`);
  }
}
