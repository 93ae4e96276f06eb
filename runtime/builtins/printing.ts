import { Buffer } from "node:buffer";
import { accessSync, constants, existsSync } from "node:fs";
import { EXCEPTION } from "../exceptions.js";
import { FileFailure } from "../files/conditions.js";
import { locate, resolveName, whyMissing } from "../files/names.js";
import { defaultFilter, passes } from "../printing/job-filter.js";
import { type Job, MOST_JOBS } from "../printing/job-notes.js";
import { JOB_OPERATIONS, operate } from "../printing/job-operations.js";
import { listJobs, spoolerRequests } from "../printing/jobs.js";
import { pdfSettings, writePdf } from "../printing/pdf.js";
import {
  findQueue,
  queueNumbers,
  runSpooler,
  type SpoolerAnswer,
  spoolFolder,
} from "../printing/queues.js";
import { bytesOf, textOf } from "./arguments.js";
import { requirePrivileges } from "./console-actions.js";
import { pathText } from "./file-entries.js";
import { numberOf, setNumber, wholeOf } from "./numbers.js";
import { OpenFile } from "./open-file.js";
import { Packet } from "./packet.js";
import { fileBuiltin, onDisk } from "./paths.js";
import {
  changesInEntry,
  ENTRY,
  entryOf,
  filterOf,
  filterPacket,
  pathInEntry,
} from "./print-packets.js";
import { printScreen } from "./print-screen.js";

export const IC_PDF_PRINT = /* @__PURE__ */ fileBuiltin(
  "IC_PDF_PRINT",
  [2, 3],
  (name, format, passwords?) => {
    const settings = pdfSettings(wholeOf(format), textOf(passwords) || undefined);
    const path = locate(onDisk(resolveName(name.text())));
    if (!existsSync(path)) throw new FileFailure(whyMissing(path));
    accessSync(path, constants.R_OK);
    const target = `${path}.pdf`;
    OpenFile.reading(path, () =>
      OpenFile.writing(target, "either", () => writePdf(path, target, settings)),
    );
  },
);

export const IC_PRINT_STAT = /* @__PURE__ */ fileBuiltin("IC_PRINT_STAT", "any", (...packets) => {
  requirePrivileges("P");
  printScreen(filterOf(packets));
});

const PACKET_REVISION = 1;
const UNIX = 2;
const LIST_HEADER = 4;
const NO_ENTRIES = 220;
const AREA_TOO_SMALL = 378;

export const IC_QUEUE_LIST = /* @__PURE__ */ fileBuiltin(
  "IC_QUEUE_LIST",
  "any",
  (list?, ...packets) => {
    requirePrivileges("P");
    if (!list) return EXCEPTION.parameterMismatch;
    const bytes = bytesOf(list.receiver());
    if (bytes.length < LIST_HEADER + ENTRY.size) return EXCEPTION.parameterMismatch;
    if (bytes[0] !== PACKET_REVISION) return EXCEPTION.invalidData;
    const filter = filterOf(packets);
    const jobs = listJobs().filter((job) => passes(job, filter));
    if (LIST_HEADER + jobs.length * ENTRY.size > bytes.length) return AREA_TOO_SMALL;
    const header = new Packet().number(1, PACKET_REVISION, UNIX).number(2, jobs.length).bytes;
    Buffer.concat([header, ...entriesOf(jobs)]).copy(bytes);
    return jobs.length > 0 ? EXCEPTION.none : NO_ENTRIES;
  },
);

function entriesOf(jobs: readonly Job[]): Buffer[] {
  const waiting = jobs.some(({ request }) => request) ? spoolerRequests() : [];
  return jobs.map((job) => entryOf(job, waiting.indexOf(job.request ?? "") + 1));
}

const OPERATION = { queueInformation: 9, defaultFilter: 10 } as const;

export const IC_QUEUE_OPERATION = /* @__PURE__ */ fileBuiltin(
  "IC_QUEUE_OPERATION",
  [2],
  (code, packet) => {
    requirePrivileges("P");
    const number = wholeOf(code);
    if (number === 0 || number > OPERATION.defaultFilter) return EXCEPTION.invalidOperation;
    if (number >= OPERATION.queueInformation) {
      if (bytesOf(packet, 1)[0] !== PACKET_REVISION) return EXCEPTION.invalidData;
      const filter = defaultFilter();
      const answer =
        number === OPERATION.queueInformation ? queueInformation() : filter && filterPacket(filter);
      answer?.copy(bytesOf(packet, answer.length));
      return answer ? EXCEPTION.none : EXCEPTION.fileNotFound;
    }
    const entry = bytesOf(packet, ENTRY.size, ENTRY.size);
    const job = listJobs().find(({ path }) => path === pathInEntry(entry));
    if (!job) return EXCEPTION.invalidData;
    const operation = JOB_OPERATIONS[number];
    const after = operate(operation, job, operation === "modify" ? changesInEntry(entry) : {});
    entry.fill(after ? entriesOf([after])[0] : 0);
    return EXCEPTION.none;
  },
);

function queueInformation(): Buffer {
  const numbers = queueNumbers();
  const packet = new Packet().number(1, PACKET_REVISION).text(1, "");
  return packet.number(2, numbers.length, Math.max(0, ...numbers), MOST_JOBS).bytes;
}

const QUEUE_STATE = { unavailable: 1, paused: 3, printing: 6, available: 7 } as const;

export const IC_QUEUE_STATUS = /* @__PURE__ */ fileBuiltin(
  "IC_QUEUE_STATUS",
  [3, 4],
  (item, status, name, translation?) => {
    numberOf(status);
    const number = wholeOf(item);
    const queue = findQueue(number);
    if (!queue) return EXCEPTION.fileNotFound;
    const { destination, folder } = queue;
    const answer = folder
      ? undefined
      : runSpooler("lpstat", [destination ? `-p${destination}` : "-d"]);
    const state = answer ? stateIn(answer) : QUEUE_STATE.available;
    // A negative status marks the default printer.
    setNumber(
      status,
      destination || folder || !numberOf(status).format.picture.signed ? state : -state,
    );
    const usual = /destination: (\S+)/.exec(answer?.text ?? "")?.[1] ?? "";
    name.set(pathText(answer ? (destination ?? usual) : spoolFolder(number)));
    translation?.set("");
    return EXCEPTION.none;
  },
);

function stateIn({ succeeded, text }: SpoolerAnswer): number {
  if (!succeeded || text.startsWith("no ")) return QUEUE_STATE.unavailable;
  if (text.includes(" disabled")) return QUEUE_STATE.paused;
  return text.includes(" now printing") ? QUEUE_STATE.printing : QUEUE_STATE.available;
}
