import { Buffer } from "node:buffer";
import type { Store } from "../../store/store.js";
import { CONDITION, FileFailure } from "../conditions.js";
import { INFOS_CONDITION } from "./conditions.js";
import { Entries } from "./entries.js";
import { TREE } from "./layout.js";
import { Records } from "./records.js";
import { Subindexes } from "./subindexes.js";

const LAYOUT_VERSION = 1;

/** What a database knows of one of its indexes. */
export interface IndexDescription {
  /** The index's name when it was made, from the database's folder. */
  readonly name: string;
  /** The number of its main index among the subindexes. */
  readonly root: number;
  readonly levels: number;
}

export function databaseAttributes(): Buffer {
  return Buffer.from(JSON.stringify({ version: LAYOUT_VERSION, organization: "infos" }));
}

/** The properties of a JSON object, or none if the text is something else. */
export function propertiesOf(text: Buffer): Readonly<Record<string, unknown>> {
  try {
    return { ...(JSON.parse(text.toString()) as object) };
  } catch {
    return {};
  }
}

/** One store with the data records and every index over them, so that each verb is atomic. */
export class Database {
  readonly entries: Entries;
  readonly records: Records;
  readonly subindexes: Subindexes;

  constructor(
    readonly store: Store,
    /** Told before each lock is taken. */
    readonly announceLock: () => void = () => {},
  ) {
    const { organization, version } = propertiesOf(store.attributes);
    if (organization !== "infos") throw new FileFailure(INFOS_CONDITION.notInfos);
    if (version !== LAYOUT_VERSION) throw new FileFailure(CONDITION.unknownVersion);
    this.entries = new Entries(store);
    this.records = new Records(store);
    this.subindexes = new Subindexes(store);
  }

  /** By the identifiers that their index files hold. */
  indexes(): Map<string, IndexDescription> {
    return this.store.read(() => {
      const found = new Map<string, IndexDescription>();
      for (const cursor = this.store.cursor(TREE.indexes); cursor.next();) {
        const description = JSON.parse(cursor.value().toString()) as IndexDescription;
        found.set(cursor.key().toString(), description);
      }
      return found;
    });
  }

  putIndex(id: string, description: IndexDescription): void {
    this.store.put(TREE.indexes, Buffer.from(id), Buffer.from(JSON.stringify(description)));
  }

  deleteIndex(id: string): void {
    this.store.delete(TREE.indexes, Buffer.from(id));
  }
}
