// Where print jobs end: with `lp`, or in a spool folder. No shell is involved.
import {
  closeSync,
  constants,
  copyFileSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { writeError } from "../console/streams.js";
import { childProcesses } from "../environment/commands.js";
import type { QueueSettings } from "../environment/configuration-types.js";
import { configuration } from "../environment/configuration.js";
import { dataFolder } from "../environment/control-folder.js";
import { inTemporaryFolder } from "../environment/temporary.js";
import { errorCode } from "../store/disk.js";
import { PRINT_STATUS, printFailure } from "./conditions.js";
import { pageRange } from "./pages.js";
import { pdfSettings, writePdf } from "./pdf.js";

export interface PrintSettings {
  readonly queue: number;
  readonly copies: number;
  /** From 0, the most urgent, to 39. */
  readonly priority?: number;
  readonly notify: boolean;
  readonly banner: boolean;
  readonly firstPage?: number;
  readonly lastPage?: number;
}

/** The queues that there are when the configuration lists none. */
const DEFAULT_QUEUE_COUNT = 128;
export const LOWEST_PRIORITY = 39;

export function queueNumbers(): number[] {
  const { queues } = configuration();
  return queues ? Object.keys(queues).map(Number) : [...Array(DEFAULT_QUEUE_COUNT).keys()];
}

export function findQueue(number: number): QueueSettings | undefined {
  const { queues } = configuration();
  if (queues) return queues[number];
  return number >= 0 && number < DEFAULT_QUEUE_COUNT ? {} : undefined;
}

/** Throws unless the queue can take a job. */
export function queueSettings(number: number): QueueSettings {
  const queue = findQueue(number);
  if (!queue) throw printFailure(PRINT_STATUS.noQueue, `there is no queue @PCQ${number}`);
  if (queue.pdfFormat !== undefined) pdfSettings(queue.pdfFormat);
  return queue;
}

export function spoolFolder(number: number): string {
  return findQueue(number)?.folder ?? join(dataFolder(), "spool", `pcq${number}`);
}

/** Prints a file. Gives the spooler's name for the job, if it went to one. */
export function submit(path: string, title: string, settings: PrintSettings): string | undefined {
  const queue = queueSettings(settings.queue);
  return inTemporaryFolder((folder) => {
    let job = path;
    if (settings.firstPage !== undefined) {
      const pages = pageRange(readFileSync(job, "latin1"), settings.firstPage, settings.lastPage);
      writeFileSync((job = join(folder, "pages")), pages, "latin1");
    }
    if (queue.pdfFormat !== undefined) {
      writePdf(job, join(folder, "pdf"), pdfSettings(queue.pdfFormat));
      job = join(folder, "pdf");
    }
    const answer = queue.folder
      ? undefined
      : runSpooler("lp", lpSwitches(queue, title, settings), job);
    if (answer?.succeeded) return /request id is (\S+)/.exec(answer.text)?.[1];
    const name = queue.pdfFormat === undefined ? title : `${title}.pdf`;
    const spooled = spool(job, name, settings);
    if (answer)
      writeError(`icts: lp refused ${title} (${answer.text}); it is kept as ${spooled}\n`);
    return undefined;
  });
}

/** CUPS counts priorities the other way, from 1 to 100. */
const HIGHEST_CUPS_PRIORITY = 100;

function lpSwitches({ destination }: QueueSettings, title: string, job: PrintSettings): string[] {
  const urgency = 1 - (job.priority ?? 0) / (LOWEST_PRIORITY + 1);
  return [
    destination ? [`-d${destination}`] : [],
    job.copies > 1 ? [`-n${job.copies}`] : [],
    [`-t${title}`],
    job.banner ? [] : ["-o", "nobanner"],
    job.priority === undefined ? [] : [`-q${Math.ceil(urgency * HIGHEST_CUPS_PRIORITY)}`],
    job.notify ? ["-m"] : [],
  ].flat();
}

const SERIAL_DIGITS = 6;

/** Files are numbered, so that they sort in the order of printing and none replaces another. */
function spool(job: string, name: string, { queue, copies }: PrintSettings): string {
  const folder = spoolFolder(queue);
  mkdirSync(folder, { recursive: true });
  let serial = readdirSync(folder).reduce((most, it) => Math.max(most, parseInt(it) || 0), 0);
  for (let made = 0; ;) {
    const path = join(folder, `${String(++serial).padStart(SERIAL_DIGITS, "0")}-${name}`);
    try {
      copyFileSync(job, path, constants.COPYFILE_EXCL);
      if (++made >= copies) return path;
    } catch (error) {
      if (errorCode(error) !== "EEXIST") throw error;
    }
  }
}

export interface SpoolerAnswer {
  readonly succeeded: boolean;
  readonly text: string;
}

/** Undefined if the system has no such command. */
export function runSpooler(
  command: "lp" | "lpstat" | "cancel",
  args: readonly string[],
  inputPath?: string,
): SpoolerAnswer | undefined {
  const input = inputPath === undefined ? "ignore" : openSync(inputPath, "r");
  try {
    const { error, status, stdout, stderr } = childProcesses().spawnSync(command, args, {
      stdio: [input],
      encoding: "utf8",
      env: { ...process.env, LC_ALL: "C" },
    });
    if (errorCode(error) === "ENOENT") return undefined;
    const text = error?.message ?? (status === 0 ? stdout : stderr || stdout);
    return { succeeded: status === 0, text: text.trim() };
  } finally {
    if (input !== "ignore") closeSync(input);
  }
}
