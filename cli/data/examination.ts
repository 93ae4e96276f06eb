/** What `check`, `stat` and `fixup` find out about a file, and how they describe it. */
import { auditDatabase } from "../../runtime/files/infos/audit.js";
import { Database } from "../../runtime/files/infos/database.js";
import type { KeyAttributes } from "../../runtime/files/keyed/attributes.js";
import { KeyedRecords } from "../../runtime/files/keyed/keyed-records.js";
import { inspect, type StoreStatistics } from "../../runtime/store/inspection.js";
import { type Store, StoreError } from "../../runtime/store/store.js";
import { counted } from "../counted.js";
import type { Progress } from "../progress.js";
import type { DataFile } from "./data-files.js";
import { figurativeName } from "./file-description.js";
import { readWhole } from "./files/stores.js";
import { auditRecords } from "./keyed-audit.js";

export interface Examination {
  /** A sentence for each. None if the file is sound. */
  readonly problems: readonly string[];
  /** Lines on its records and keys. */
  readonly description: readonly string[];
  /** Only after a scan. */
  readonly statistics?: StoreStatistics;
}

/** Changes nothing, and keeps nobody out. Without `scan` it reads only the header and the log. */
export function examine({ kind, path }: DataFile, scan: boolean, progress: Progress): Examination {
  try {
    return readWhole(path, (store) => {
      const { problems = [], statistics } = scan ? inspect(store.contents) : {};
      const counts = scan && problems.length === 0;
      progress.phase(`Reading ${path}`);
      const found = kind === "keyed" ? ofKeyed(store, counts, progress) : ofInfos(store, counts);
      return { ...found, problems: [...problems, ...found.problems], statistics };
    });
  } catch (error) {
    if (!(error instanceof StoreError)) throw error;
    if (error.failure !== "corrupt" && error.failure !== "foreign") throw error;
    return { problems: [`${error.message}.`], description: [] };
  }
}

function ofKeyed(store: Store, counts: boolean, progress: Progress): Examination {
  const records = new KeyedRecords(store);
  const { organization, least, most, deletesPhysically, keys } = records.attributes;
  const audit = counts ? auditRecords(records, progress) : undefined;
  const size = least === most ? most : `${least} to ${most}`;
  const description = [
    `${organization}, records of ${size} bytes, ${deletesPhysically ? "physical" : "logical"} DELETE`,
    ...keys.map((key, number) => {
      const name = number === 0 ? "primary key" : `alternate key a${number}`;
      const entries = audit ? `, ${counted(audit.entries[number], "entry", "entries")}` : "";
      return `${name}: ${keyText(key)}${entries}`;
    }),
  ];
  if (audit) {
    const live = counted(audit.records - audit.deleted, "record");
    description.push(`${live}, and ${counted(audit.deleted, "logically deleted one")}`);
  }
  return { problems: audit?.problems ?? [], description };
}

/** As `-K` takes it. */
function keyText({ segments, also, occurs, suppress, ...key }: KeyAttributes): string {
  const [root, ...suffixes] = segments.map(({ offset, length }) => `${offset + 1}:${length}`);
  return [
    `-K ${root}`,
    key.duplicates && "d",
    key.descending && "r",
    key.upperCase && "u",
    suppress !== undefined &&
      `s=${figurativeName(suppress) ?? suppress.toString(8).padStart(3, "0")}`,
    ...suffixes.map((suffix) => `p=${suffix}`),
    occurs && `o=${occurs.count}:${occurs.span}`,
    ...also.map((offset) => `a=${offset + 1}`),
  ]
    .filter(Boolean)
    .join(":");
}

function ofInfos(store: Store, counts: boolean): Examination {
  const database = new Database(store);
  const audit = counts ? auditDatabase(database) : undefined;
  const problems = (audit?.flaws ?? []).map(({ description }) => sentence(description));
  const description = ["INFOS database"];
  for (const { name, root, levels } of problems.length > 0 ? [] : database.indexes().values()) {
    const { keyLength, partialLength, allowsDuplicates } = database.subindexes.get(root);
    const traits = [
      counted(levels, "level"),
      `keys of up to ${counted(keyLength, "byte")}`,
      partialLength > 0 && `partial records of ${counted(partialLength, "byte")}`,
      allowsDuplicates && "duplicates",
    ];
    description.push(`index ${name}: ${traits.filter(Boolean).join(", ")}`);
  }
  if (audit) {
    description.push(
      `${counted(audit.subindexes - audit.indexes, "subindex", "subindexes")} below the main level`,
      `${counted(audit.keys, "key")}, ${audit.deletedKeys} of them logically deleted`,
      `${counted(audit.records, "record")}, ${audit.deletedRecords} of them logically deleted`,
    );
  }
  return { problems, description };
}

function sentence(phrase: string): string {
  return `${phrase[0].toUpperCase()}${phrase.slice(1)}.`;
}

export function storageText({ fileBytes, pages, pageSize, ...rest }: StoreStatistics): string {
  const fill = Math.round((100 * rest.leafBytes) / Math.max(1, pages.leaf * pageSize));
  return [
    `format ${rest.formatVersion}`,
    counted(fileBytes, "byte"),
    `${counted(pages.leaf + pages.branch + pages.chain, "page")} in use and ${pages.free} free`,
    `leaves ${fill}% full`,
    `depth ${rest.depth}`,
    `log of ${counted(rest.logBytes, "byte")}`,
  ].join(", ");
}
