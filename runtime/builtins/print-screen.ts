// Printer control as the operator meets it.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { conditionOf } from "../files/system-errors.js";
import { type JobFilter, passes, sizeOf } from "../printing/job-filter.js";
import type { Job } from "../printing/job-notes.js";
import { type JobOperation, operate } from "../printing/job-operations.js";
import { listJobs } from "../printing/jobs.js";
import { pagesOf } from "../printing/pages.js";
import { MOST_COPIES } from "../printing/print-files.js";
import { findQueue } from "../printing/queues.js";
import { ask, showPage } from "./dialogue.js";
import { pathText } from "./file-entries.js";

const COMMANDS: Readonly<Record<string, JobOperation | "view" | undefined>> = {
  P: "print",
  V: "view",
  M: "modify",
  R: "remove",
  D: "delete",
  C: "cancel",
  H: "hold",
  U: "unhold",
};

/** What fits on the smallest screen, beside the lines around it. */
const JOBS_SHOWN = 15;
const SHEET = { rows: 20, columns: 79 };
const NAME_WIDTH = 41;

export function printScreen(filter: JobFilter): void {
  const offers = Object.entries(COMMANDS).map(([letter, name]) => `${letter} ${name}`);
  for (let [first, notice] = [0, ""]; ;) {
    const jobs = listJobs().filter((job) => passes(job, filter));
    if (first >= jobs.length) first = 0;
    const rows = jobs.map(rowOf).slice(first, first + JOBS_SHOWN);
    showPage("Printer control", [
      "Job  State    Queue Copies      Size  File",
      ...rows,
      "",
      offers.join("  "),
      notice,
    ]);
    const typed = ask("A command and a job, as in P1; Enter for more; ESC to leave:", 6);
    if (typed === undefined) return;
    if (typed === "") first += JOBS_SHOWN;
    notice = typed && obey(COMMANDS[typed[0].toUpperCase()], jobs[Number(typed.slice(1)) - 1]);
  }
}

function rowOf(job: Job, index: number): string {
  const right = (value: number, width: number): string => String(value).padStart(width);
  const counts = right(job.queue, 6) + right(job.copies, 7) + right(sizeOf(job), 10);
  const name = pathText(basename(job.path)).slice(0, NAME_WIDTH);
  return `${right(index + 1, 3)}  ${job.state.padEnd(8)}${counts}  ${name}`;
}

/** Gives what to tell the operator. */
function obey(command: JobOperation | "view" | undefined, job: Job | undefined): string {
  if (!command || !job) return "Type one of the letters, and then a job's number.";
  try {
    if (command === "view") return view(job);
    if (command === "delete" && ask("Delete the file itself? Y or N:", 1)?.toUpperCase() !== "Y")
      return "";
    const changes = command === "modify" ? askChanges(job) : {};
    if (!changes) return "Nothing was changed.";
    operate(command, job, changes);
    return "Done.";
  } catch (failure) {
    return `That failed: ${conditionOf(failure).message}.`;
  }
}

function askChanges(job: Job): Partial<Job> | undefined {
  const askNumber = (name: string, present: number): number => {
    const typed = ask(`${name} (${present}):`, 4);
    return typed === "" ? present : Number(/^\d+$/.exec(typed ?? "")?.[0]);
  };
  const queue = askNumber("Queue", job.queue);
  const copies = findQueue(queue) ? askNumber("Copies", job.copies) : NaN;
  return copies >= 1 && copies <= MOST_COPIES ? { queue, copies } : undefined;
}

function view({ path }: Job): string {
  for (const runs of pagesOf(readFileSync(path, "latin1"), SHEET)) {
    const lines: string[] = [];
    for (const { row, column, text } of runs) {
      const line = (lines[row] ?? "").padEnd(column + text.length);
      // Of what is overprinted, the first strike is the one to read.
      lines[row] = line.replace(/ /g, (space, place: number) => text[place - column] ?? space);
    }
    showPage(
      pathText(basename(path)),
      Array.from(lines, (line = "") => line),
    );
    if (ask("Enter for more, ESC to go back:", 1) === undefined) break;
  }
  return "";
}
