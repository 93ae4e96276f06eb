/** What the data utilities do to whole files. Programs need none of it. */
import { statSync } from "node:fs";
import { writeCopy } from "./checkpoint.js";
import { followLinks } from "./connection.js";
import { type Disk, isDamage, storeError } from "./disk.js";
import { fileStores } from "./file-stores.js";
import { type CheckReport, inspect } from "./inspection.js";
import { createWhole } from "./new-file.js";
import { type Loss, salvage } from "./salvage.js";
import { processOf } from "./sharing.js";
import { StoreFile } from "./store-file.js";
import { StoreError } from "./store.js";

/** Checks every byte in use and gathers statistics, while others work. Changes nothing. */
export function checkStore(path: string, stores = fileStores): CheckReport {
  try {
    return using(stores.open(path, { readOnly: true }), (store) => store.snapshot(inspect));
  } catch (error) {
    if (!isDamage(error)) throw error;
    return { problems: [`${error.message}.`] };
  }
}

/** Copies one consistent state, packed, while others write. `target` must not exist yet. */
export function backUpStore(path: string, target: string, stores = fileStores): void {
  using(stores.open(path, { readOnly: true }), (store) =>
    createBeside(path, target, (disk) =>
      store.snapshot((contents) => {
        disk.truncate(0);
        writeCopy(contents, disk);
      }),
    ),
  );
}

/** Replaces a file that nobody has open with a packed copy. Returns both sizes in bytes. */
export function compactStore(path: string, stores = fileStores): { before: number; after: number } {
  return using(stores.open(path, { exclusive: true }), ({ contents }) => {
    const sizes = { before: contents.disk.size(), after: 0 };
    createWhole(followLinks(path), { replace: true, like: statSync(path) }, (disk) => {
      writeCopy(contents, disk);
      sizes.after = disk.size();
    });
    return sizes;
  });
}

/**
 * Makes `target`, which must not exist yet, of every sound entry of a file that nobody has open.
 * The file is left as it is. `attributes` stand in for its own if those are lost. Entries are saved
 * one by one, so after a loss the trees may disagree, and whoever knows their meaning must mend that.
 */
export function salvageStore(
  path: string,
  target: string,
  attributes: Uint8Array = new Uint8Array(0),
  stores = fileStores,
): Loss[] {
  const request = { access: "exclusive", readOnly: true, vet: () => {} } as const;
  return using(stores.connect(path, request), ({ disk: source }) => {
    let losses: Loss[] = [];
    createBeside(path, target, (disk) => {
      losses = salvage(source, disk, stores.environment, attributes);
    });
    return losses;
  });
}

export interface StoreUser {
  readonly pid: number;
  readonly exclusive: boolean;
  readonly locks: { tree: number; key: Buffer }[];
}

/** Each open of the file by a live process. Asking keeps nobody out. */
export function usersOfStore(path: string, stores = fileStores): StoreUser[] {
  return using(
    stores.connect(path, { access: "observer", readOnly: true }),
    ({ disk, sharing }) => {
      const file = new StoreFile(disk, stores.environment.cache, stores.environment.boot);
      sharing.acquire();
      try {
        const { users, exclusive } = sharing.others();
        // An exclusive user writes without the lock, and takes no record locks.
        if (!exclusive && users.length > 0) file.catchUp();
        return users.map((user) => ({
          pid: processOf(user),
          exclusive,
          locks: [...(file.log.locks.held.get(user) ?? [])].map((name) => ({
            tree: name.charCodeAt(0),
            key: Buffer.from(name.slice(1), "latin1"),
          })),
        }));
      } finally {
        sharing.release();
      }
    },
  );
}

function using<R extends { close(): void }, T>(resource: R, task: (resource: R) => T): T {
  try {
    return task(resource);
  } finally {
    resource.close();
  }
}

/** Makes a new file that is no more open to others than the one its records come from. */
function createBeside(source: string, target: string, fill: (disk: Disk) => void): void {
  try {
    const isTaken = statSync(target, { throwIfNoEntry: false }) !== undefined;
    if (isTaken || !createWhole(target, { replace: false, like: statSync(source) }, fill)) {
      throw new StoreError("denied", `${target} exists already`);
    }
  } catch (error) {
    throw storeError(target, error);
  }
}
