import type { OpenMode } from "../../../runtime/files/dialect-rules.js";
import type { Deletion, StartRelation } from "../../../runtime/files/keyed/keyed-file.js";
import type { RecordFormat } from "../../../runtime/files/sequential/options.js";
import type { Origin } from "../../source/origin.js";
import type { AccessMode, Medium, Organization } from "../../syntax/ast/files.js";
import type { DataItem, Named } from "./data.js";
import type { InfosClauses, InfosOperation } from "./infos.js";
import type { Range } from "./program.js";
import type { Reference, Value } from "./values.js";

/** A RECORD KEY or ALTERNATE RECORD KEY. It has a name only if it is defined with `=`. */
export interface FileKey extends Named {
  readonly kind: "key";
  /** In the first element of any table. */
  readonly root: Reference;
  readonly plus: readonly Reference[];
  readonly also: readonly Reference[];
  readonly table?: DataItem;
  readonly duplicates?: boolean;
  readonly descending?: boolean;
  readonly upperCase?: boolean;
  readonly suppress?: Value;
}

export interface RecordSizes {
  readonly varying: boolean;
  readonly least: number;
  readonly most: number;
  readonly dependingOn?: Reference;
}

export interface SequentialClauses {
  /** A WRITE with ADVANCING can still turn the file into a print file. */
  format: RecordFormat;
  readonly delimiters?: string;
  readonly delimiterInto?: Reference;
  readonly linage?: Readonly<Partial<Record<"lines" | "footing" | "top" | "bottom", Value>>>;
  /** The queue that ASSIGN TO PRINTER or PRINTER-1 implies, and that of the QUEUE clause. */
  readonly printer?: number;
  readonly queue?: Value;
  readonly ebcdic?: { readonly fields?: readonly Reference[] };
}

/** A SELECT with its FD or SD. What names other data is filled in once all of it is declared. */
export interface DataFile extends Named {
  readonly kind: "file";
  readonly comments: readonly string[];
  readonly sort: boolean;
  /** After a mistake in its entries, so that its statements draw no further ones. */
  readonly broken: boolean;
  readonly organization: Organization | "infos";
  readonly access: AccessMode;
  readonly optional: boolean;
  readonly external: boolean;
  readonly deletion?: Deletion;
  records: readonly DataItem[];
  sizes: RecordSizes;
  medium: Medium;
  assign: Value;
  status?: Reference;
  infosStatus?: Reference;
  sequential?: SequentialClauses;
  infos?: InfosClauses;
  linageCounter?: DataItem;
  relativeKey?: Reference;
  /** The primary key first. */
  keys: readonly FileKey[];
  /** Whether a USE procedure may apply to it. */
  hasDeclarative: boolean;
}

export interface Declarative {
  readonly subject: OpenMode | readonly DataFile[];
  readonly range: Range;
  readonly global: boolean;
  readonly origin: Origin;
}

export interface Advancing {
  readonly when: "before" | "after";
  readonly by: Value | "page" | { readonly channel: number };
}

/** Each verb is named as the runtime's method is. */
export type FileOperation =
  | { verb: "open"; mode: OpenMode; exclusive: boolean; inversion?: boolean }
  | { verb: "close"; lock: boolean }
  | {
      verb: "read" | "readNext" | "readPrevious";
      into?: Reference;
      key?: FileKey | Reference;
      lock?: "lock" | "unlock" | "ignoreLock";
      mandatory?: boolean;
      wait?: boolean;
      timeOut?: Value;
    }
  | { verb: "write" | "rewrite"; record: DataItem; immediate?: boolean; advancing?: Advancing }
  | { verb: "start"; relation: StartRelation; key?: FileKey | Reference }
  | { verb: "start"; place: "end" | { record?: Value; character?: Value } }
  | { verb: "delete" | "undelete"; deletion?: Deletion | "local" }
  | { verb: "deleteFile" | "unlock" }
  | InfosOperation;

/** The condition that a statement's phrases are about. */
export type FileCondition = "atEnd" | "invalidKey" | "endOfPage";

/** The file that an item is a record of, or lies in a record of. */
export function fileOf(item: Named): DataFile | undefined {
  const { qualifier } = item;
  if (!qualifier) return undefined;
  return "kind" in qualifier && qualifier.kind === "file"
    ? (qualifier as DataFile)
    : fileOf(qualifier);
}
