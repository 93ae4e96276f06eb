import { constants } from "node:fs";
import { privileges } from "../environment/consoles.js";
import { EXCEPTION } from "../exceptions.js";
import { CONDITION } from "../files/conditions.js";
import { printFailure } from "./conditions.js";
import { allows } from "./job-filter.js";
import { currentPerson, type Job, type JobState } from "./job-notes.js";
import { deleteJob, printJob, removeJob, saveJob } from "./jobs.js";
import { runSpooler } from "./queues.js";

/** Their places are their numbers in IC_QUEUE_OPERATION. */
export const JOB_OPERATIONS = [
  "none",
  "cancel",
  "delete",
  "hold",
  "modify",
  "print",
  "remove",
  "terminate",
  "unhold",
] as const;
export type JobOperation = (typeof JOB_OPERATIONS)[number];

const WHEN_IDLE: readonly JobOperation[] = ["delete", "modify", "print", "remove"];

/** A job that the spooler is printing still counts as queued, so "terminate" never applies. */
const ALLOWED_OPERATIONS: Readonly<Record<JobState, readonly JobOperation[]>> = {
  none: [],
  new: WHEN_IDLE,
  printed: WHEN_IDLE,
  error: WHEN_IDLE,
  open: [],
  queued: ["cancel", "hold"],
  held: ["cancel", "unhold"],
};

/** Gives the job as it is afterwards, or undefined if it is off the list. */
export function operate(
  operation: JobOperation,
  job: Job,
  changes: Partial<Job> = {},
): Job | undefined {
  if (!ALLOWED_OPERATIONS[job.state]?.includes(operation)) {
    throw printFailure(
      EXCEPTION.invalidOperation,
      `a job that is ${job.state} does not allow that`,
    );
  }
  if (job.owner.id !== currentPerson().id && !privileges().includes("C")) {
    throw printFailure(EXCEPTION.notPermitted, "it is another user's job");
  }
  if (operation === "print" && !allows(job.path, constants.R_OK)) {
    throw printFailure(EXCEPTION.accessDenied, "the file cannot be read");
  }
  switch (operation) {
    case "print":
      return printJob(job);
    case "delete":
      return void deleteJob(job);
    case "remove":
      return void removeJob(job);
    case "cancel":
      return tellSpooler(job, "new", "cancel", [job.request ?? ""]);
    case "hold":
      return tellSpooler(job, "held", "lp", ["-i", job.request ?? "", "-Hhold"]);
    case "unhold":
      return tellSpooler(job, "queued", "lp", ["-i", job.request ?? "", "-Hresume"]);
    default:
      return saveJob({ ...job, ...changes });
  }
}

function tellSpooler(job: Job, state: JobState, command: "lp" | "cancel", args: string[]): Job {
  const answer = runSpooler(command, args);
  if (answer?.succeeded) return saveJob({ ...job, state });
  throw printFailure(
    CONDITION.deviceError.exceptionStatus,
    answer?.text ?? `${command} is missing`,
  );
}
