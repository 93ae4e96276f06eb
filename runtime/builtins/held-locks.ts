import type { LiveConsole } from "../environment/console-notes.js";
import { recordNumberOf } from "../files/keyed/keyed-records.js";
import { isRelative } from "../files/keyed/organization.js";
import { usersOfStore } from "../store/maintenance.js";
import { StoreError } from "../store/store.js";
import { allConsoles } from "./console-actions.js";

export interface HeldLock {
  readonly holder: LiveConsole;
  readonly path: string;
  /** A relative file's record number. Other files' records have no fixed places. */
  readonly position: number;
}

/** The record locks of all the consoles. */
export function heldLocks(): HeldLock[] {
  const consoles = allConsoles();
  return [...new Set(consoles.flatMap(({ files }) => files))].flatMap((path) => {
    try {
      const users = usersOfStore(path).filter(({ locks }) => locks.length > 0);
      const numbered = users.length > 0 && isRelative(path);
      return users.flatMap(({ pid, locks }) => {
        const holder = consoles.find((it) => it.pid === pid);
        if (!holder) return [];
        return locks.map(({ key }) => ({
          holder,
          path,
          position: numbered ? recordNumberOf(key) : 0,
        }));
      });
    } catch (error) {
      // The file has gone, or is not for this user to see.
      if (error instanceof StoreError) return [];
      throw error;
    }
  });
}
