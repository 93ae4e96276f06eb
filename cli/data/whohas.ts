import { existsSync, statSync } from "node:fs";
import { userInfo } from "node:os";
import { delimiter, join, relative } from "node:path";
import { type LiveConsole, liveConsoles } from "../../runtime/environment/console-notes.js";
import { keyIn, TREE } from "../../runtime/files/infos/layout.js";
import { recordNumberOf } from "../../runtime/files/keyed/keyed-records.js";
import { isRelative } from "../../runtime/files/keyed/organization.js";
import { LockList } from "../../runtime/store/lock-list.js";
import { type StoreUser, usersOfStore } from "../../runtime/store/maintenance.js";
import { EXIT } from "../failure.js";
import { isFolder } from "../source-files.js";
import { type CommandLine, usageFailure } from "./command-line.js";
import { type DataFile, dataFilesOf } from "./data-files.js";
import { stores } from "./files/stores.js";
import { quoted } from "./listing.js";
import { forEachFile, type Utility } from "./utility.js";

const EXIT_NOTHING_FOUND = 10;
const USUAL_COLUMNS = "tiupof";
const UNKNOWN = "-";

/** One process's use of a file, or one of its locks there. */
interface Use {
  readonly path: string;
  /** As -O has it. INFOS files are `g`. */
  readonly organization: string;
  readonly pid?: number;
  readonly console?: LiveConsole;
  readonly opens?: number;
  readonly exclusive: boolean;
  /** The locked record's key or number. */
  readonly lock?: string;
}

type Column = readonly [title: string, value: (use: Use) => string | number | undefined];

const COLUMNS: Readonly<Record<string, Column | undefined>> = {
  c: ["Program", (use) => use.console?.program],
  e: ["Extent", (use) => use.lock && 1],
  f: ["File", (use) => use.path],
  i: ["PID", (use) => use.pid],
  n: ["Opens", (use) => use.opens],
  o: ["Status", (use) => (use.lock ? "locked" : use.exclusive ? "exclusive" : "open")],
  p: ["Record", (use) => use.lock],
  r: ["State", (use) => use.console?.state],
  s: ["Size", (use) => statSync(use.path, { throwIfNoEntry: false })?.size],
  t: ["Console", (use) => use.console?.number],
  u: ["User", (use) => use.console?.user ?? ownerOf(use.pid)],
};

export const whohas: Utility = {
  operands: "[FILE...]",
  switches: {
    "-F file": "only this file; by default those here and on ICDATAPATH",
    "-W o|l": "only open files, or only locks",
    "-L key": "only the lock of the record with this key or number",
    "-O g|i|r|s": "only INFOS, indexed, relative or sequential files",
    "-P pid": "only this process",
    "-T console": "only this console",
    "-C columns": `some of ${Object.keys(COLUMNS).join("")} (default ${USUAL_COLUMNS})`,
  },

  run(line, listing) {
    const columns = columnsOf(line.value("-C") ?? USUAL_COLUMNS);
    const isWanted = filterOf(line);
    const names = [...line.values("-F"), ...line.operands];
    const consoles = liveConsoles();
    const files = names.length > 0 ? dataFilesOf(names) : filesInReach(consoles);
    const isSequential = ({ failure, path }: DataFile): boolean => !!failure && existsSync(path);
    const locks = new LockList();
    const uses = files.filter(isSequential).flatMap((file) => sequentialUses(file, locks));
    const others = files.filter((file) => !isSequential(file));
    const exitCode = forEachFile(others, listing, (file) => {
      uses.push(...usesOf(file, consoles));
      return EXIT.success;
    });
    const rows = uses
      .filter(isWanted)
      .map((use) => columns.map(([, value]) => String(value(use) ?? UNKNOWN)));
    if (rows.length === 0) return exitCode || EXIT_NOTHING_FOUND;
    rows.unshift(columns.map(([title]) => title));
    const widths = columns.map((_, at) =>
      rows.reduce((most, row) => Math.max(most, row[at].length), 0),
    );
    for (const row of rows) {
      listing.say(
        row
          .map((cell, at) => cell.padEnd(widths[at]))
          .join("  ")
          .trimEnd(),
      );
    }
    return exitCode;
  },
};

function columnsOf(letters: string): Column[] {
  const columns = [...new Set(letters)].flatMap((letter) =>
    COLUMNS[letter] ? [COLUMNS[letter]] : [],
  );
  if (columns.length > 0 && columns.length === letters.length) return columns;
  throw usageFailure(`-C takes some of ${Object.keys(COLUMNS).join("")}, each once`);
}

function filterOf(line: CommandLine): (use: Use) => boolean {
  const [pid, terminal] = [line.number("-P", 1), line.number("-T", 0)];
  const [what, record] = [line.value("-W"), line.value("-L")];
  const organizations = line.values("-O").join("") || "girs";
  if (what !== undefined && !/^[ol]$/.test(what)) throw usageFailure("-W takes o or l");
  if (!/^[girs]+$/.test(organizations)) throw usageFailure("-O takes some of g, i, r and s");
  const records = [record, record?.replace(/:\d+$/, "")];
  return (use) =>
    organizations.includes(use.organization) &&
    (pid === undefined || use.pid === pid) &&
    (terminal === undefined || use.console?.number === terminal) &&
    (what === undefined || (what === "l") === (use.lock !== undefined)) &&
    (record === undefined || records.includes(use.lock?.replace(/^"| *"$/g, "")));
}

/** No service keeps a list of open files, so the likely ones are asked. */
function filesInReach(consoles: readonly LiveConsole[]): DataFile[] {
  const folders = [".", ...(process.env.ICDATAPATH?.split(delimiter) ?? [])].filter(isFolder);
  const noted = consoles.flatMap(({ files }) => files.map((path) => relative(".", path)));
  const names = [...folders.map((folder) => join(folder, "*")), ...noted];
  return dataFilesOf(names).filter(({ failure }) => !failure);
}

/** The system tells that someone has it, but not who. */
function sequentialUses({ path }: DataFile, locks: LockList): Use[] {
  const isOpen = locks.isLocked(statSync(path, { bigint: true }));
  return isOpen ? [{ path, organization: "s", exclusive: false }] : [];
}

function usesOf({ kind, path }: DataFile, consoles: readonly LiveConsole[]): Use[] {
  const users = usersOfStore(path, stores);
  if (users.length === 0) return [];
  const organization = kind === "infos" ? "g" : isRelative(path, stores) ? "r" : "i";
  return [...new Set(users.map(({ pid }) => pid))].flatMap((pid) => {
    const own = users.filter((user) => user.pid === pid);
    const console = consoles.find((each) => each.pid === pid);
    const use = {
      path,
      organization,
      pid,
      console,
      opens: own.length,
      exclusive: own[0].exclusive,
    };
    const locks = own.flatMap(({ locks }) => locks.map((lock) => lockText(organization, lock)));
    return [use, ...locks.map((lock) => ({ ...use, lock }))];
  });
}

function lockText(organization: string, { tree, key }: StoreUser["locks"][number]): string {
  if (organization === "i") return quoted(key);
  if (organization === "r") return String(recordNumberOf(key));
  return tree === TREE.entries ? quoted(keyIn(key)) : String(key.readUInt32BE(0));
}

/** Only Linux tells whose a process is, and Node knows only its own user's name. */
function ownerOf(pid: number | undefined): string | number | undefined {
  const uid = statSync(`/proc/${pid}`, { throwIfNoEntry: false })?.uid;
  try {
    return uid !== undefined && uid === userInfo().uid ? userInfo().username : uid;
  } catch {
    return uid;
  }
}
