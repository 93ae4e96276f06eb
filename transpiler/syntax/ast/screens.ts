import type { ColorName } from "../../../runtime/console/style.js";
import type { Erasure } from "../../../runtime/screen/erasure.js";
import type { Origin } from "../../source/origin.js";
import type { Expression, Identifier, Name, QualifiedName } from "./expressions.js";

/** A clause or phrase: its first word, and what it says. */
export interface Clause<Meaning> {
  readonly word: string;
  readonly origin: Origin;
  readonly sets: Meaning;
}

/** What screen entries and positioned statements can both say. */
export interface AppearanceSyntax {
  readonly bell?: boolean;
  readonly blink?: boolean;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly reverse?: boolean;
  readonly underline?: boolean;
  readonly foreground?: ColorName | Expression;
  readonly background?: ColorName | Expression;
  /** A bare ERASE clears the screen, unless the LINE after it turns out to belong to it. */
  readonly erase?: Erasure | "unsaid";
  readonly converting?: "up" | "down";
}

export interface PositionSyntax {
  /** Absent for an absolute position. */
  readonly direction?: 1 | -1;
  /** Absent when the clause is a bare LINE or COLUMN. */
  readonly distance?: Expression;
}

export interface ScreenClauses extends AppearanceSyntax {
  readonly line?: PositionSyntax;
  readonly column?: PositionSyntax;
  readonly blank?: "screen" | "line" | "remainder";
  readonly auto?: boolean;
  readonly full?: boolean;
  readonly required?: boolean;
  readonly secure?: true | "noEcho";
  readonly occurs?: number;
  readonly picture?: Name;
  readonly justified?: boolean;
  readonly blankWhenZero?: boolean;
  readonly sign?: "leading" | "trailing";
  readonly from?: Expression;
  readonly to?: Identifier;
  readonly using?: Identifier;
  readonly value?: string;
}

export interface ScreenEntrySyntax {
  readonly level: number;
  readonly name?: Name;
  readonly origin: Origin;
  readonly comments: readonly string[];
  readonly clauses: readonly Clause<ScreenClauses>[];
  /** Its clauses had a syntax error, so its uses should draw no further ones. */
  readonly broken?: boolean;
}

export interface ConsolePhrases extends AppearanceSyntax {
  /** As parsed, its operand is the next part. */
  readonly line?: Expression | "follows";
  readonly column?: Expression;
  readonly unit?: Expression;
  readonly size?: Expression;
  readonly control?: Expression;
  readonly cursor?: Expression;
  readonly timeOut?: Expression;
  readonly beforeTime?: Expression;
  readonly convert?: boolean;
  readonly echo?: boolean;
  readonly tab?: boolean;
  readonly update?: boolean;
  readonly prompt?: true | string;
  readonly secure?: true | "noEcho" | "off";
  readonly device?: QualifiedName;
  readonly noAdvancing?: boolean;
}

/** An operand of ACCEPT or DISPLAY, or a phrase about the one before it. */
export type ConsolePart = Expression | Clause<ConsolePhrases>;
