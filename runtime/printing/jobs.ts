import { existsSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { readNote, removeNote, writeNote } from "../environment/control-folder.js";
import { conditionOf } from "../files/system-errors.js";
import { now } from "../program/clock.js";
import { processStamp } from "../store/machine.js";
import { currentPerson, type Job, jobNoteNames, MOST_JOBS, noteName } from "./job-notes.js";
import { runSpooler, submit } from "./queues.js";

/** The run's print files, while nothing shows that anyone wants printer control. */
const unlisted = /* @__PURE__ */ new Map<string, Job>();

export function hasRoomFor(path: string): boolean {
  const names = jobNoteNames();
  return (
    names.length < MOST_JOBS || names.includes(noteName(path)) || listJobs().length < MOST_JOBS
  );
}

export function rememberJob(job: Job): void {
  if (unlisted.size < MOST_JOBS || unlisted.has(job.path)) unlisted.set(job.path, job);
}

export function saveJob(job: Job): Job {
  unlisted.delete(job.path);
  writeNote(noteName(job.path), job);
  return job;
}

export function removeJob({ path }: Job): void {
  removeNote(noteName(path));
}

export function deleteJob(job: Job): void {
  rmSync(job.path, { force: true });
  removeJob(job);
}

/** In the order in which they were entered. One whose file has gone is dropped. */
export function listJobs(): Job[] {
  for (const job of unlisted.values()) saveJob(job);
  let waiting: string[] | undefined;
  const isWaiting = (request = ""): boolean => (waiting ??= spoolerRequests()).includes(request);
  const jobs = jobNoteNames().flatMap((name): Job | [] => {
    const job = readNote<Job>(name) as Job | undefined;
    if (typeof job?.path !== "string") return [];
    if (!existsSync(job.path)) return (removeNote(name), []);
    if (job.state === "open" && processStamp(job.writer ?? 0) === undefined) {
      return { ...job, state: "new" };
    }
    const isDone = (job.state === "queued" || job.state === "held") && !isWaiting(job.request);
    return isDone ? { ...job, state: "printed" } : job;
  });
  return jobs.sort((first, second) => first.entered - second.entered);
}

/** The spooler's jobs, in its order. */
export function spoolerRequests(): string[] {
  return runSpooler("lpstat", ["-o"])?.text.match(/^\S+/gm) ?? [];
}

/** Undefined if its disposition then takes it off the list. */
export function printJob(job: Job): Job | undefined {
  let request: string | undefined;
  try {
    request = submit(job.path, basename(job.path), job);
  } catch (failure) {
    saveJob({ ...job, state: "error", error: conditionOf(failure).exceptionStatus });
    throw failure;
  }
  if (job.disposition === "delete") return void deleteJob(job);
  if (job.disposition === "remove") return void removeJob(job);
  const printing = { printedBy: currentPerson(), printedAt: +now(), request, error: undefined };
  return saveJob({ ...job, ...printing, state: request ? "queued" : "printed" });
}
