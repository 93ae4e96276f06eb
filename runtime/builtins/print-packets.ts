// The records through which a program sees and steers printer control.
import type { Buffer } from "node:buffer";
import { statSync } from "node:fs";
import { basename } from "node:path";
import type { Field } from "../data/field.js";
import { EXCEPTION } from "../exceptions.js";
import { defaultFilter, type JobFilter, type Range } from "../printing/job-filter.js";
import { type Job, JOB_STATES } from "../printing/job-notes.js";
import { MOST_COPIES } from "../printing/print-files.js";
import { findQueue, LOWEST_PRIORITY } from "../printing/queues.js";
import { timestamp } from "../program/clock.js";
import { bytesOf } from "./arguments.js";
import { CallFailure } from "./builtin.js";
import { pathText } from "./file-entries.js";
import { Packet } from "./packet.js";
import { filePath, folderPath } from "./paths.js";

const NO_NUMBER = 2 ** 32 - 1;
const NO_PRIORITY = 65_535;
const NAME_TOO_LONG = 476;
const DISPOSITIONS = ["keep", "remove", "delete"] as const;
const MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";

/** The places of the fields that a program can change or that identify the job. */
export const ENTRY = {
  firstPage: 96,
  lastPage: 100,
  queue: 104,
  priority: 106,
  copies: 108,
  disposition: 110,
  noBanner: 111,
  notify: 112,
  nameLength: 154,
  name: 160,
  size: 416,
} as const;

/** Such as `Dec-31-1999 23:59:30.00`. */
function timeText(time: number | undefined): string {
  if (time === undefined) return "";
  const date = new Date(time);
  const month = MONTHS.slice(3 * date.getMonth(), 3 * date.getMonth() + 3);
  return timestamp(date).replace(/(....)..(..)(..)(..)(..)(..)/, `${month}-$2-$1 $3:$4:$5.$6`);
}

/** `spot` is its place in the spooler's queue, from 1, or else 0. */
export function entryOf(job: Job, spot: number): Buffer {
  const path = pathText(job.path);
  if (path.length > ENTRY.size - ENTRY.name) throw new CallFailure(NAME_TOO_LONG);
  const file = statSync(job.path, { throwIfNoEntry: false });
  const request = job.state === "queued" || job.state === "held" ? (job.request ?? "") : "";
  return new Packet()
    .number(4, file?.size ?? 0, job.error ?? 0, job.owner.id, job.printedBy?.id ?? NO_NUMBER)
    .text(24, timeText(file?.mtimeMs), timeText(job.printedAt))
    .text(16, job.owner.name, job.printedBy?.name ?? "")
    .number(4, job.firstPage ?? NO_NUMBER, job.lastPage ?? NO_NUMBER)
    .number(2, job.queue, job.priority ?? NO_PRIORITY, job.copies)
    .number(1, DISPOSITIONS.indexOf(job.disposition))
    .flags(!job.banner, job.notify, false, false, false)
    .text(11, "")
    .number(1, JOB_STATES.indexOf(job.state))
    .number(2, Math.min(request.length, 22))
    .text(22, request)
    .number(2, spot, path.length, path.lastIndexOf("/") + 2)
    .text(2, "")
    .text(256, path).bytes;
}

export function pathInEntry(entry: Buffer): string {
  return entry.toString("utf8", ENTRY.name, ENTRY.name + entry.readUInt16BE(ENTRY.nameLength));
}

export function changesInEntry(entry: Buffer): Partial<Job> {
  const unless = (none: number, value: number): number | undefined =>
    value === none ? undefined : value;
  const isYes = (place: number): boolean =>
    entry.toString("latin1", place, place + 1).toUpperCase() === "Y";
  const changes = {
    firstPage: unless(NO_NUMBER, entry.readUInt32BE(ENTRY.firstPage)),
    lastPage: unless(NO_NUMBER, entry.readUInt32BE(ENTRY.lastPage)),
    queue: entry.readUInt16BE(ENTRY.queue),
    priority: unless(NO_PRIORITY, entry.readUInt16BE(ENTRY.priority)),
    copies: entry.readUInt16BE(ENTRY.copies),
    disposition: DISPOSITIONS[entry[ENTRY.disposition]],
    banner: !isYes(ENTRY.noBanner),
    notify: isYes(ENTRY.notify),
  };
  const { firstPage = 1, lastPage = Infinity, queue, priority = 0, copies, disposition } = changes;
  const areCounts = copies >= 1 && copies <= MOST_COPIES && priority <= LOWEST_PRIORITY;
  if (areCounts && firstPage <= lastPage && disposition && findQueue(queue)) return changes;
  throw new CallFailure(EXCEPTION.invalidData);
}

const FILTER_HEADER = 4;
const MOST_FILTERS = 9;

/** By the number in a packet's first byte. Each is given what follows the header. */
const FILTER_READERS: readonly ((body: Buffer) => JobFilter)[] = [
  () => ({}),
  (body) => ({ queue: rangeIn(body, 2) }),
  (body) => ({ size: rangeIn(body, 4) }),
  (body) => ({ ownerId: rangeIn(body, 2) }),
  (body) => ({ printerId: rangeIn(body, 2) }),
  (body) => ({ owner: textIn(body) }),
  (body) => ({ printer: textIn(body) }),
  (body) => ({ name: basename(filePath(textIn(body))) }),
  () => ({ readable: true }),
  (body) => ({ state: rangeIn(body, 2)[0] }),
  (body) => ({ folder: folderPath(textIn(body)) }),
];

function rangeIn(body: Buffer, size: number): Range {
  if (body.length < 2 * size) throw new CallFailure(EXCEPTION.parameterMismatch);
  return [body.readUIntBE(0, size), body.readUIntBE(size, size)];
}

function textIn(body: Buffer): string {
  return body.toString("latin1").split("\0")[0].trim();
}

/** With no packets, ICPCQFILTER applies. */
export function filterOf(packets: readonly Field[]): JobFilter {
  if (packets.length === 0) return defaultFilter() ?? {};
  if (packets.length > MOST_FILTERS) throw new CallFailure(EXCEPTION.parameterMismatch);
  const seen = new Set<number>();
  const parts = packets.map((packet) => {
    const bytes = bytesOf(packet, 2);
    const [kind, revision] = bytes;
    const isKnown = kind < FILTER_READERS.length && revision === 0;
    if (!isKnown || (kind > 0 && seen.has(kind))) throw new CallFailure(EXCEPTION.invalidData);
    seen.add(kind);
    return FILTER_READERS[kind](bytes.subarray(FILTER_HEADER));
  });
  return Object.assign({}, ...parts) as JobFilter;
}

export function filterPacket(filter: JobFilter): Buffer {
  const { queue, size, ownerId, printerId, owner, printer, name, readable, state, folder } = filter;
  const none: Range = [0, 0];
  return new Packet()
    .number(1, 1)
    .text(1, "")
    .flags(queue, size, ownerId, printerId, owner, printer, name, readable, state, folder)
    .text(6, "")
    .number(2, state ?? 0, ...(queue ?? none), ...(ownerId ?? none), ...(printerId ?? none))
    .number(4, ...(size ?? none))
    .text(16, owner ?? "", printer ?? "")
    .text(64, name ?? "", folder ?? "").bytes;
}
