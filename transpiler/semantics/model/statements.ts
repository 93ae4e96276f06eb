import type { InitializedCategory } from "../../../runtime/data/initialize.js";
import type { Origin } from "../../source/origin.js";
import type { ConditionName, DataItem } from "./data.js";
import type { DataFile, FileCondition, FileOperation } from "./files.js";
import type { Paragraph, Range } from "./program.js";
import type { SortStatement } from "./sort.js";
import type { InspectStatement, JoinOrSplitStatement } from "./strings.js";
import type { ScreenItem, Settings } from "./screens.js";
import type { Condition, Reference, Temporary, Value } from "./values.js";

export type Block = readonly Statement[];

/** The statements of a pair of phrases such as ON SIZE ERROR and NOT ON SIZE ERROR. */
export interface Handlers {
  readonly onFailure?: Block;
  readonly onSuccess?: Block;
}

export interface Store {
  readonly target: Reference;
  readonly operation: "set" | "add" | "subtract";
  readonly value: Value;
  readonly rounded: boolean;
}

export type DataStatement =
  /** With `snapshot` an item's number is copied; without, only its place is fixed. */
  | { kind: "remember"; temporary: Temporary; snapshot: boolean }
  | {
      kind: "arithmetic";
      stores: readonly Store[];
      handlers?: Handlers;
      /** Whether a size error prevents the later stores. */
      dependent?: boolean;
    }
  | { kind: "move"; source: Value; target: Reference; withinPicture?: boolean }
  | { kind: "setTrue"; condition: ConditionName; variable: Reference }
  | { kind: "setSwitch"; switchName: string; on: boolean }
  | {
      kind: "initialize";
      target: Reference;
      withFiller: boolean;
      toValue?: "all" | readonly InitializedCategory[];
      replacing: readonly { category: InitializedCategory; source: Value }[];
      toDefault: boolean;
    };

export interface Branch {
  readonly condition: Condition;
  readonly body: Block;
  readonly origin: Origin;
  readonly comments: readonly string[];
}

export interface Counter {
  readonly start: Statement;
  readonly step: Statement;
  readonly until: Condition;
}

export type Repetition =
  | { kind: "times"; count: Value }
  | { kind: "until"; testAfter: boolean; until: Condition }
  | { kind: "varying"; testAfter: boolean; counters: readonly Counter[] };

export interface SearchedTable {
  readonly table: DataItem;
  /** For the tables around it. */
  readonly outerSubscripts: readonly Value[];
  readonly index: DataItem;
  readonly atEnd: Block;
}

export type ControlStatement =
  | { kind: "if"; branches: readonly Branch[]; otherwise: Block }
  | ({ kind: "search"; companion?: Reference; branches: readonly Branch[] } & SearchedTable)
  | ({
      kind: "searchAll";
      keys: readonly { key: Reference; wanted: Value; descending: boolean }[];
      found: Block;
    } & SearchedTable)
  | { kind: "repeat"; repetition: Repetition; body: Block }
  | { kind: "perform"; range: Range }
  /** Without a target, only an ALTER can give it one. */
  | { kind: "goTo"; target?: Paragraph }
  | { kind: "goToDepending"; targets: readonly Paragraph[]; selector: Value }
  | { kind: "alter"; paragraph: Paragraph; target: Paragraph }
  /** A sentence that NEXT SENTENCE leaves early. */
  | { kind: "sentence"; body: Block }
  | { kind: "nextSentence" }
  /** Does nothing, but can carry comments. */
  | { kind: "continue" };

export type StringStatement = InspectStatement | (JoinOrSplitStatement & { handlers?: Handlers });

export type ProgramStatement =
  | {
      kind: "call";
      /** CALL PROGRAM. */
      chains: boolean;
      program: Value;
      args: readonly { value: Value; byContent: boolean }[];
      handlers?: Handlers;
    }
  | { kind: "exitProgram" }
  | { kind: "goBack" }
  | { kind: "stopRun"; exitCode: number };

export interface FileStatement {
  kind: "file";
  file: DataFile;
  operation: FileOperation;
  condition?: FileCondition;
  handlers?: Handlers;
}

/** Any statement that is one call of a runtime export, which returns false on failure. */
export interface RuntimeStatement {
  kind: "runtime";
  callee: string;
  args: readonly Value[];
  handlers?: Handlers;
}

/** ACCEPT or DISPLAY with settings: of a screen, or of an item with phrases. */
export interface ConsoleStatement {
  kind: "console";
  verb: "accept" | "display";
  subject: ScreenItem | Value;
  positioned?: boolean;
  settings: Settings;
  handlers?: Handlers;
}

export type StatementModel =
  | DataStatement
  | StringStatement
  | ControlStatement
  | ProgramStatement
  | FileStatement
  | SortStatement
  | ConsoleStatement
  | RuntimeStatement;

export type Statement = Readonly<StatementModel> & {
  readonly origin: Origin;
  readonly comments: readonly string[];
};

export type StatementOf<Kind extends Statement["kind"]> = Extract<Statement, { kind: Kind }>;
