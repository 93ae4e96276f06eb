// The channels under a file that is a queue, a PDF, or an entry in printer control.
import { closeSync, openSync, rmSync, writeSync } from "node:fs";
import { join, resolve } from "node:path";
import { HIGHEST_UNIT } from "../environment/configuration-types.js";
import { configuration } from "../environment/configuration.js";
import { temporaryFolder } from "../environment/temporary.js";
import { CONDITION, explained, FileFailure } from "../files/conditions.js";
import type { OpenMode, Replacement } from "../files/dialect-rules.js";
import type { OpenRequest } from "../files/file.js";
import { type DiskTarget, locate } from "../files/names.js";
import { invalidOption, type OpenOptions } from "../files/open-options.js";
import { type Channel, nullChannel } from "../files/sequential/channel.js";
import { openDiskFile } from "../files/sequential/disk.js";
import { conditionOf } from "../files/system-errors.js";
import { activeProgram } from "../program/run-unit.js";
import { currentPerson, type Job, jobCount } from "./job-notes.js";
import { hasRoomFor, printJob, rememberJob, saveJob } from "./jobs.js";
import { pdfSettings, withPdfExtension, writePdf } from "./pdf.js";
import { findQueue, LOWEST_PRIORITY, queueSettings, submit } from "./queues.js";

export type Wishes = Partial<
  Pick<Job, "queue" | "copies" | "priority" | "notify" | "disposition">
> & {
  readonly auto?: boolean;
};

const DISPOSITIONS = { k: "keep", r: "remove", d: "delete" } as const;
export const MOST_COPIES = 9999;
const HIGHEST_PRIORITY_OPTION = 255;
const HIGHEST_PDF_FORMAT = 255;

/** Takes the options of an extended PCQ open. Those that are not given are left out. */
export function printOptions(options: OpenOptions): Wishes {
  const disposition = options.choice("d", "krd") as keyof typeof DISPOSITIONS | undefined;
  const priority = options.number("p", 1, HIGHEST_PRIORITY_OPTION);
  const wishes = {
    queue: options.number("q", 0, HIGHEST_UNIT),
    copies: options.number("c", 1, MOST_COPIES),
    priority: priority && Math.min(priority, LOWEST_PRIORITY),
    notify: options.flag("n"),
    auto: options.flag("a"),
    disposition: disposition && DISPOSITIONS[disposition],
  };
  return Object.fromEntries(Object.entries(wishes).filter(([, value]) => value !== undefined));
}

/** Gathers what is written in a temporary file, which is kept if `finish` fails. */
function gatheringChannel(finish: (path: string) => void): Channel {
  const folder = temporaryFolder();
  const path = join(folder, "text");
  const descriptor = openSync(path, "w");
  return {
    ...nullChannel(),
    write: (source, offset, length) => writeSync(descriptor, source, offset, length),
    close(): void {
      closeSync(descriptor);
      try {
        finish(path);
      } catch (failure) {
        const condition = conditionOf(failure);
        const message = `${condition.message}; the text is kept in ${path}`;
        throw new FileFailure(explained(condition, message));
      }
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** `@PCQn`: the job is handed over at CLOSE. */
export function openQueue(number: number, mode: OpenMode, options: OpenOptions): Channel {
  const wishes = { queue: number, ...printOptions(options) };
  options.number("i", 0, 0);
  options.refuseRest();
  const { notify = false, banner = true } = queueSettings(wishes.queue);
  if (mode === "input" || mode === "i-o") {
    throw new FileFailure(explained(CONDITION.accessDenied, "a queue cannot be read"));
  }
  const title = activeProgram().name;
  return gatheringChannel((path) => submit(path, title, { copies: 1, notify, banner, ...wishes }));
}

/** `,x=pdf`: the file is made and held at OPEN, and gets its pages at CLOSE. */
export function openPdf(
  target: DiskTarget,
  request: OpenRequest,
  options: OpenOptions,
  existingOutput: Replacement,
): Channel {
  const format = options.number("f", 0, HIGHEST_PDF_FORMAT) ?? 0;
  const passwords = options.text("p", /./);
  options.refuseRest();
  if (request.mode !== "output") throw invalidOption('"x=pdf" is only for OPEN OUTPUT');
  const settings = pdfSettings(format, passwords);
  const path = resolve(locate({ ...target, path: withPdfExtension(target.path) }));
  const held = openDiskFile({ kind: "disk", path, simple: false }, request, existingOutput);
  try {
    return gatheringChannel((text) => {
      try {
        writePdf(text, path, settings);
      } finally {
        held.close();
      }
    });
  } catch (failure) {
    held.close();
    throw failure;
  }
}

/** A disk file that enters printer control. `isChosen` if the program itself asked for that. */
export function openPrintFile(
  path: string,
  { auto, ...wishes }: Wishes & { readonly queue: number },
  isChosen: boolean,
  open: () => Channel,
): Channel {
  const queue = isChosen ? queueSettings(wishes.queue) : findQueue(wishes.queue);
  if (!queue) return open();
  const { notify = false, banner = true, disposition = "keep" } = queue;
  const job: Job = {
    ...{ copies: 1, notify, banner, disposition, ...wishes },
    path: resolve(path),
    state: "new",
    owner: currentPerson(),
    entered: performance.timeOrigin + performance.now(),
  };
  const isListed = isChosen || configuration().queues !== undefined || jobCount() > 0;
  if (isListed && !hasRoomFor(job.path)) throw new FileFailure(CONDITION.printerControlFull);
  const channel = open();
  const record = (entry: Job): void => {
    try {
      if (isListed || jobCount() > 0) saveJob(entry);
      else rememberJob(entry);
    } catch {
      // Without access to the control folder, the file is still written.
    }
  };
  record({ ...job, state: "open", writer: process.pid });
  const close = channel.close.bind(channel);
  channel.close = (): void => {
    close();
    record(job);
    if (auto ?? queue.auto) printJob(job);
  };
  return channel;
}
