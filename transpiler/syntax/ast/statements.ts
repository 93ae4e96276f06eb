import type { InitializedCategory } from "../../../runtime/data/initialize.js";
import type { system } from "../../../runtime/program/system-values.js";
import type { Origin } from "../../source/origin.js";
import type { ArithmeticOperator, Expression, Identifier, QualifiedName } from "./expressions.js";
import type { ConsolePart } from "./screens.js";
import type { FileStatementSyntax } from "./files.js";
import type { SortSyntax } from "./sort.js";
import type { StringHandlingSyntax } from "./strings.js";

export interface Placed {
  readonly origin: Origin;
  readonly comments: readonly string[];
}

export type PhraseKind =
  | "sizeError"
  | "overflow"
  | "exception"
  | "escape"
  | "atEnd"
  | "invalidKey"
  | "endOfPage"
  | "virtualTerminal";

/** A conditional phrase such as ON SIZE ERROR or NOT AT END, with its statements. */
export interface Phrase {
  readonly kind: PhraseKind;
  readonly negated: boolean;
  /** The item that some phrases name before their statements. */
  readonly operand?: Identifier;
  readonly body: readonly StatementSyntax[];
  readonly origin: Origin;
}

export interface Receiver {
  readonly target: Identifier;
  readonly rounded: boolean;
}

export type ArithmeticSyntax =
  | { kind: "compute"; value: Expression; receivers: Receiver[] }
  | { kind: "update"; operator: ArithmeticOperator; operands: Expression[]; receivers: Receiver[] }
  | { kind: "updateCorresponding"; operator: "+" | "-"; source: Identifier; receiver: Receiver }
  | {
      kind: "divideWithRemainder";
      dividend: Expression;
      divisor: Expression;
      quotient: Receiver;
      remainder: Identifier;
    };

export type DataMovementSyntax =
  | { kind: "move"; source: Expression; targets: Identifier[] }
  | { kind: "moveCorresponding"; source: Identifier; targets: Identifier[] }
  | { kind: "set"; source: Expression; targets: Identifier[] }
  | { kind: "setTrue"; conditions: Identifier[] }
  | { kind: "setSwitches"; settings: { name: QualifiedName; on: boolean }[] }
  | {
      kind: "initialize";
      targets: Identifier[];
      withFiller: boolean;
      toValue?: "all" | InitializedCategory[];
      replacing: { category: InitializedCategory; source: Expression }[];
      toDefault: boolean;
    };

export type SelectionSubject =
  { kind: "value"; value: Expression } | { kind: "truth"; truth: boolean };

export type SelectionObject =
  | SelectionSubject
  | { kind: "any" }
  | { kind: "range"; negated: boolean; low: Expression; high: Expression };

/** One or more WHEN phrases and the statements that they share. */
export interface Case<Test> extends Placed {
  readonly tests: readonly Test[];
  readonly body: readonly StatementSyntax[];
}

export type SelectionSyntax =
  | { kind: "if"; condition: Expression; body: StatementSyntax[]; otherwise?: StatementSyntax[] }
  | {
      kind: "evaluate";
      subjects: SelectionSubject[];
      cases: Case<SelectionObject[]>[];
      otherwise?: StatementSyntax[];
    }
  | {
      kind: "search";
      all: boolean;
      table: Identifier;
      varying?: Identifier;
      cases: Case<Expression>[];
    };

export interface RangeSyntax {
  readonly first: QualifiedName;
  readonly last?: QualifiedName;
}

export type RepetitionSyntax =
  | { kind: "times"; count: Expression }
  | { kind: "until"; testAfter: boolean; until: Expression }
  | {
      kind: "varying";
      testAfter: boolean;
      counters: { target: Identifier; from: Expression; by: Expression; until: Expression }[];
    };

export type TransferSyntax =
  | { kind: "perform"; range?: RangeSyntax; repetition?: RepetitionSyntax; body: StatementSyntax[] }
  | { kind: "goTo"; target?: QualifiedName }
  | { kind: "goToDepending"; targets: QualifiedName[]; selector: Identifier }
  | { kind: "alter"; changes: { paragraph: QualifiedName; target: QualifiedName }[] }
  | { kind: "continue" }
  | { kind: "nextSentence" };

export type ProgramControlSyntax =
  | {
      kind: "call";
      /** CALL PROGRAM. */
      chains: boolean;
      program: Expression;
      args: { by?: "reference" | "content"; value: Expression }[];
    }
  | { kind: "cancel"; programs: Expression[] }
  | { kind: "exitProgram" }
  | { kind: "goBack" }
  | { kind: "stopRun"; value?: Expression }
  | { kind: "pause"; message: Expression };

export type ConsoleSyntax =
  | { kind: "display"; parts: ConsolePart[] }
  | { kind: "accept"; parts: ConsolePart[] }
  | { kind: "acceptFrom"; target: Identifier; value: keyof typeof system; errorIn?: Identifier };

/** What a verb's grammar rule yields. */
export type StatementForm =
  | ArithmeticSyntax
  | DataMovementSyntax
  | StringHandlingSyntax
  | SelectionSyntax
  | TransferSyntax
  | ProgramControlSyntax
  | ConsoleSyntax
  | FileStatementSyntax
  | SortSyntax
  /** It had a syntax error; the statements inside it are still checked. */
  | { kind: "broken"; body: StatementSyntax[] };

export type StatementSyntax = StatementForm & Placed & { readonly phrases: readonly Phrase[] };

export type SyntaxOf<Kind extends StatementForm["kind"]> = Extract<StatementSyntax, { kind: Kind }>;
