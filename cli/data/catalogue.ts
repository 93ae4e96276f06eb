import type { Utility } from "./utility.js";

export interface UtilityEntry {
  readonly summary: string;
  load(): Promise<Utility>;
}

export const UTILITIES: Readonly<Record<string, UtilityEntry>> = {
  reorg: {
    summary: "load, unload and convert files (ICREORG)",
    load: async () => (await import("./reorg.js")).reorg,
  },
  sort: {
    summary: "sort, merge and reshape files, by switches or a script (ICSORT)",
    load: async () => (await import("./sort/sort.js")).sort,
  },
  create: {
    summary: "make an empty indexed, relative or INFOS file (ICCREATE)",
    load: async () => (await import("./create.js")).create,
  },
  check: {
    summary: "verify files (ICCHECK)",
    load: async () => (await import("./check.js")).check,
  },
  stat: {
    summary: "show the keys and counts of files (ICSTAT)",
    load: async () => (await import("./stat.js")).stat,
  },
  fixup: {
    summary: "save the sound records of damaged files (ICFIXUP)",
    load: async () => (await import("./fixup/fixup.js")).fixup,
  },
  pack: {
    summary: "give back the unused space of files (ICPACK)",
    load: async () => (await import("./pack.js")).pack,
  },
  whohas: {
    summary: "show who has files open and records locked (ICWHOHAS)",
    load: async () => (await import("./whohas.js")).whohas,
  },
  backup: {
    summary: "copy one consistent state of files that are in use",
    load: async () => (await import("./backup.js")).backup,
  },
  dump: {
    summary: "write a whole INFOS database as text",
    load: async () => (await import("./infos/dump.js")).dump,
  },
  load: {
    summary: "make an INFOS database from a dump",
    load: async () => (await import("./infos/load.js")).load,
  },
};
