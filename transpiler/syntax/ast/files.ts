import type { OpenMode } from "../../../runtime/files/dialect-rules.js";
import type { Deletion, StartRelation } from "../../../runtime/files/keyed/keyed-file.js";
import type { Origin } from "../../source/origin.js";
import type { DataEntry } from "./data.js";
import type { Expression, Identifier, Literal, Name, QualifiedName } from "./expressions.js";
import type { InfosStatementSyntax, KeyedPhrases } from "./infos.js";

export type Organization = "sequential" | "indexed" | "relative";
export type RecordingMode = "fixed" | "variable" | "dynamic" | "undefined" | "data-sensitive";
export type AccessMode = "sequential" | "random" | "dynamic";

/** The medium that an ASSIGN clause can name. The last two restrict a disk file's use. */
export type Medium = "disk" | "printer" | "printer1" | "display" | "keyboard" | "input" | "output";

export type AssignTarget =
  | { readonly kind: "medium"; readonly medium: Medium; readonly origin: Origin }
  | Identifier
  | Literal;

export interface KeyClause {
  /** A data item, or with `root` the key's own name. */
  readonly name: QualifiedName;
  readonly root?: QualifiedName;
  readonly plus?: readonly QualifiedName[];
  readonly also?: readonly QualifiedName[];
  readonly occurs?: number;
  readonly duplicates?: boolean;
  readonly descending?: boolean;
  readonly upperCase?: boolean;
  readonly suppress?: Expression;
  readonly length?: Expression;
  readonly occurrence?: QualifiedName;
  /** The further keys that the same clause names. */
  readonly others?: readonly KeyClause[];
}

export interface RecordDelimiter {
  readonly kind: "standard" | "binaryLength" | "asciiLength" | "size" | "line";
  /** The delimiters of a line, when a literal gives them. */
  readonly characters?: string;
  readonly into?: QualifiedName;
}

export interface SelectClauses {
  readonly assign?: readonly AssignTarget[];
  readonly organization?: Organization | "line sequential" | "binary sequential";
  readonly access?: AccessMode;
  readonly status?: QualifiedName;
  readonly relativeKey?: QualifiedName;
  readonly recordKey?: KeyClause;
  readonly recordDelimiter?: RecordDelimiter;
  readonly delete?: Deletion;
  readonly queue?: Expression;
  /** With ASSIGN INDEX, any names after the first are those of more volumes. */
  readonly assignsIndex?: boolean;
  readonly assignData?: readonly AssignTarget[];
  readonly infosStatus?: QualifiedName;
  readonly allowSubindex?: boolean;
  readonly levels?: number;
}

/** An entry with a syntax error is kept as `broken`, so that the file's uses draw no more. */
interface Entry {
  readonly name: Name;
  readonly comments: readonly string[];
  readonly broken?: boolean;
}

export interface SelectEntry extends Entry, SelectClauses {
  readonly optional?: boolean;
  readonly alternateKeys: readonly KeyClause[];
}

export interface LinageClause {
  readonly lines: Expression;
  readonly footing?: Expression;
  readonly top?: Expression;
  readonly bottom?: Expression;
}

export interface FileClauses {
  readonly external?: boolean;
  readonly global?: boolean;
  readonly record?: {
    readonly varying: boolean;
    readonly least?: number;
    readonly most?: number;
    readonly dependingOn?: QualifiedName;
  };
  readonly recordingMode?: RecordingMode;
  readonly recordLength?: QualifiedName;
  readonly delimiter?: Expression;
  readonly partialRecord?: QualifiedName;
  readonly feedback?: QualifiedName;
  readonly linage?: LinageClause;
  readonly codeSet?: {
    readonly alphabet: "native" | "ebcdic" | Name;
    readonly fields?: readonly QualifiedName[];
  };
}

/** An FD or SD entry and its records. */
export interface FileDescription extends Entry, FileClauses {
  readonly sort: boolean;
  readonly entries: readonly DataEntry[];
}

export interface UseSyntax {
  readonly subject: OpenMode | readonly Name[];
  readonly global: boolean;
  readonly origin: Origin;
}

interface Opening {
  file: Name;
  mode: OpenMode;
  /** OUTPUT INDEX. */
  inversion?: boolean;
  /** ONLY or EXCLUDE, after which a name need not be that of a file. */
  itemsFollow: boolean;
}

interface Output extends KeyedPhrases {
  record: QualifiedName;
  immediate?: boolean;
  from?: Expression;
}

export type FileStatementSyntax =
  | { kind: "open"; exclusive: boolean; files: Opening[] }
  | { kind: "close"; files: { file: Name; lock: boolean }[] }
  | ({ kind: "read"; file: Name; into?: Identifier; timeOut?: Expression } & KeyedPhrases)
  | ({ kind: "write"; advancing?: { when: "before" | "after"; by: Expression | "page" } } & Output)
  | ({ kind: "rewrite" } & Output)
  | { kind: "start"; file: Name; relation: StartRelation | "<>"; key?: QualifiedName }
  | { kind: "startAt"; file: Name; atEnd?: boolean; record?: Expression; character?: Expression }
  | ({ kind: "delete"; file: Name; deletion?: Deletion } & KeyedPhrases)
  | { kind: "deleteFile"; files: Name[] }
  | ({ kind: "undelete"; file: Name } & KeyedPhrases)
  | { kind: "unlock"; file: Name }
  | InfosStatementSyntax;
