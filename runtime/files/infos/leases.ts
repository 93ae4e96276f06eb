import { inlineModestly } from "../../data/specialised/engine.js";
import { noteLockedFile } from "../../environment/consoles.js";
import { fileStores } from "../../store/file-stores.js";
import { type OpenOptions, type Store, StoreError } from "../../store/store.js";
import { FileFailure } from "../conditions.js";
import { INFOS_CONDITION } from "./conditions.js";
import { Database } from "./database.js";
import { canonical, databasePath } from "./index-files.js";

/** An open database, for the use of one index. */
export interface Lease {
  readonly database: Database;
  release(): void;
}

interface Held {
  readonly database: Database;
  /** The identifiers of the indexes that are open. */
  readonly users: Set<string>;
}

/** OPEN EXCLUSIVE takes a whole database, but the same run may still open its other indexes. */
const heldExclusively = /* @__PURE__ */ new Map<string, Held>();

export function leaseDatabase(name: string, index: string, options: OpenOptions): Lease {
  const path = canonical(databasePath(name));
  const held = heldExclusively.get(path) ?? { database: open(path, options), users: new Set() };
  const { database, users } = held;
  if (users.has(index)) throw new FileFailure(INFOS_CONDITION.exclusivelyOpen);
  users.add(index);
  if (options.exclusive || options.bulk) heldExclusively.set(path, held);
  const release = (): void => {
    users.delete(index);
    if (users.size > 0) return database.store.sync();
    if (heldExclusively.get(path) === held) heldExclusively.delete(path);
    database.store.close();
  };
  return { database, release };
}

function open(path: string, options: OpenOptions): Database {
  let store: Store | undefined;
  try {
    inlineModestly();
    store = fileStores.open(path, options);
    return new Database(store, () => noteLockedFile(path));
  } catch (error) {
    store?.close();
    const failure = error instanceof StoreError ? error.failure : undefined;
    if (failure === "foreign") throw new FileFailure(INFOS_CONDITION.notInfos);
    if (failure === "missing") throw new FileFailure(INFOS_CONDITION.databaseMissing);
    if (failure !== "in-use") throw error;
    const wantsAlone = options.exclusive || options.bulk;
    throw new FileFailure(wantsAlone ? INFOS_CONDITION.inUse : INFOS_CONDITION.exclusivelyOpen);
  }
}
