import { accessSync, constants, statSync } from "node:fs";
import { basename, resolve, sep } from "node:path";
import { wordsOf } from "../environment/command-line.js";
import { Fault } from "../fault.js";
import { type Job, JOB_STATES } from "./job-notes.js";

export type Range = readonly [least: number, most: number];

/** A job passes if it meets everything that is given. */
export interface JobFilter {
  queue?: Range;
  size?: Range;
  ownerId?: Range;
  printerId?: Range;
  owner?: string;
  printer?: string;
  name?: string;
  readable?: boolean;
  state?: number;
  folder?: string;
}

export function sizeOf({ path }: Job): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

export function passes(job: Job, filter: JobFilter): boolean {
  const within = (range: Range | undefined, value = NaN): boolean =>
    !range || (value >= range[0] && value <= range[1]);
  const equals = <Value>(wanted: Value | undefined, value: Value): boolean =>
    wanted === undefined || wanted === value;
  return (
    within(filter.queue, job.queue) &&
    within(filter.size, sizeOf(job)) &&
    within(filter.ownerId, job.owner.id) &&
    within(filter.printerId, job.printedBy?.id) &&
    equals(filter.owner, job.owner.name) &&
    equals(filter.printer, job.printedBy?.name) &&
    equals(filter.name, basename(job.path)) &&
    equals(filter.state, JOB_STATES.indexOf(job.state)) &&
    (filter.folder === undefined ||
      job.path.startsWith(resolve(filter.folder).replace(/\/$/, "") + sep)) &&
    (!filter.readable || allows(job.path, constants.R_OK))
  );
}

export function allows(path: string, access: number): boolean {
  try {
    accessSync(path, access);
    return true;
  } catch {
    return false;
  }
}

const RANGE_SWITCHES = { "-Q": "queue", "-S": "size", "-I": "ownerId", "-B": "printerId" } as const;
const TEXT_SWITCHES = { "-O": "owner", "-P": "printer", "-F": "name", "-D": "folder" } as const;

/** The filter in ICPCQFILTER, if that is set. */
export function defaultFilter(): JobFilter | undefined {
  const words = wordsOf(process.env.ICPCQFILTER ?? "");
  if (words.length === 0) return undefined;
  const filter: JobFilter = {};
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const value = word === "-r" ? "" : (words.shift() ?? "");
    const range = /^(\d+):(\d+)$/.exec(value);
    if (word === "-r") filter.readable = true;
    else if (word === "-M" && /^\d$/.test(value)) filter.state = Number(value);
    else if (isKey(word, TEXT_SWITCHES) && value) filter[TEXT_SWITCHES[word]] = value;
    else if (isKey(word, RANGE_SWITCHES) && range)
      filter[RANGE_SWITCHES[word]] = [+range[1], +range[2]];
    else throw new Fault(`"${word} ${value}" in ICPCQFILTER is not a filter`);
  }
  return filter;
}

function isKey<Table extends object>(word: string, table: Table): word is string & keyof Table {
  return Object.hasOwn(table, word);
}
