import { parse } from "node:path";
import { HIGHEST_UNIT } from "../environment/configuration-types.js";
import { consoleNumber, privileges } from "../environment/consoles.js";
import { isMaster } from "../environment/environment-record.js";
import { EXCEPTION } from "../exceptions.js";
import { jobCount, MOST_JOBS } from "../printing/job-notes.js";
import { bytesOf } from "./arguments.js";
import { builtin } from "./builtin.js";
import { allConsoles, ANY_CONSOLE, consoleNumbered, requirePrivileges } from "./console-actions.js";
import { statusScreen } from "./console-screens.js";
import { ask, showPage } from "./dialogue.js";
import { pathText } from "./file-entries.js";
import { heldLocks } from "./held-locks.js";
import { wholeOf } from "./numbers.js";
import { Packet } from "./packet.js";

const STATUS_REVISION = 3;
const STATE_CODES = { inactive: 2, active: 3, stopped: 4, pushed: 6 } as const;
/** The privilege behind each flag. The one for background jobs and that for commands are one. */
const FLAG_PRIVILEGES = "ABDIMOPCSTOWX";
/** Up to the program's name, which even the oldest form of the structure has. */
const SHORTEST_STATUS = 62;

export const IC_TERM_STAT = /* @__PURE__ */ builtin("IC_TERM_STAT", [0, 2], (item?, structure?) => {
  requirePrivileges("T");
  if (!item || !structure) return statusScreen();
  const wanted = wholeOf(item);
  const found = consoleNumbered(wanted === ANY_CONSOLE ? consoleNumber() : wanted);
  new Packet()
    .number(2, STATUS_REVISION, found.number)
    .number(4, found.pid)
    .number(2, found.number, STATE_CODES[found.state] ?? 0, 0)
    .flags(false, false)
    .text(16, found.user)
    .text(30, found.program)
    .flags(isMaster(found.number), found.batch)
    .flags(...[...FLAG_PRIVILEGES].map((letter) => found.privileges.includes(letter)))
    .text(3, "")
    .bytes.copy(bytesOf(structure, SHORTEST_STATUS));
});

const LOCK_TABLE = { most: 0, count: 2, entries: 4, entrySize: 120 } as const;
const TABLE_IS_FULL = 220;

export const IC_WHOHAS_LOCKS = /* @__PURE__ */ builtin("IC_WHOHAS_LOCKS", [1], (structure) => {
  requirePrivileges("TI");
  const bytes = bytesOf(structure, LOCK_TABLE.entries);
  const most = bytes.readUInt16LE(LOCK_TABLE.most);
  if (LOCK_TABLE.entries + most * LOCK_TABLE.entrySize > bytes.length) {
    return EXCEPTION.parameterMismatch;
  }
  const locks = heldLocks().sort((first, second) => first.holder.number - second.holder.number);
  const packet = new Packet("comp5").number(2, most, locks.length);
  for (const { holder, path, position } of locks.slice(0, most)) {
    packet.number(2, holder.number).text(16, holder.user).text(30, holder.program);
    packet.text(64, pathText(parse(path).name)).number(4, position, holder.pid);
  }
  packet.bytes.copy(bytes);
  return locks.length > most ? TABLE_IS_FULL : EXCEPTION.none;
});

const INFORMATION_REVISION = 2;
const INFORMATION_SIZES = { old: 110, present: 136 } as const;
const NO_LIMIT = 65_535;

/** Nothing keeps a history, so the most that was ever in use is given as what is in use now. */
export const IC_SYS_INFO = /* @__PURE__ */ builtin("IC_SYS_INFO", [0, 1], (structure?) => {
  consoleNumber();
  if (!privileges().includes("I")) return EXCEPTION.programNotFound;
  const consoles = allConsoles();
  const batchJobs = consoles.filter(({ batch }) => batch).length;
  // By their places among the structure's groups. The others count what has no limit here.
  const resources = [
    { place: 0, name: "Processes", used: consoles.length, most: HIGHEST_UNIT + 1 },
    { place: 1, name: "Consoles", used: consoles.length, most: HIGHEST_UNIT + 1 },
    { place: 2, name: "Interactive", used: consoles.length - batchJobs, most: HIGHEST_UNIT + 1 },
    { place: 3, name: "Detached", used: batchJobs, most: HIGHEST_UNIT + 1 },
    { place: 8, name: "Record locks", used: heldLocks().length, most: NO_LIMIT },
    { place: 12, name: "Print jobs", used: jobCount(), most: MOST_JOBS },
  ];
  if (!structure) {
    const lines = resources.map(({ name, used }) => name.padEnd(14) + String(used).padStart(6));
    showPage("System information", lines);
    return void ask("Enter to go on:", 1);
  }
  const bytes = bytesOf(structure, INFORMATION_SIZES.old).subarray(0, INFORMATION_SIZES.present);
  bytes.fill(0).writeUInt16BE(INFORMATION_REVISION);
  for (const { place, used, most } of resources) {
    const counts = new Packet().number(2, used, used, most).bytes;
    counts.copy(bytes, 2 + place * counts.length);
  }
  return EXCEPTION.none;
});
