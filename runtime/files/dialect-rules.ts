import type { DialectName } from "../dialect.js";
import type { ProgramSettings } from "../settings.js";

export type OpenMode = "input" | "output" | "i-o" | "extend";

/** What OPEN OUTPUT does to a file that exists. */
export type Replacement = "empty" | "keep" | "refuse";

export interface OpenRules {
  /** The modes that create a missing file even if it is not OPTIONAL. */
  readonly creating: readonly OpenMode[];
  readonly existingOutput: Replacement;
}

/** What a print file gets besides its newlines and form feeds. */
export interface CarriageRules {
  readonly beforeEveryWrite: string;
  readonly zeroLines: string;
  /** Follows a line written AFTER ADVANCING. */
  readonly afterLine: string;
}

/** Everything in which the dialects' files differ, apart from the statuses. */
export interface FileRules {
  readonly sequential: OpenRules;
  readonly keyed: OpenRules;
  readonly carriage: CarriageRules;
  /** Whether status 02 tells of duplicate keys. */
  readonly reportsDuplicates: boolean;
  /** Whether reading on after the end is an error, and not the end once more. */
  readonly readingPastEndFails: boolean;
  /** Whether a new file's plain DELETE is physical, when its SELECT does not say. */
  readonly deletesPhysically: boolean;
  /** Whether I-O and EXTEND create an OPTIONAL file that is missing. */
  readonly createsOptional: boolean;
  /** Whether a READ by primary key brings a logically deleted record, besides its status. */
  readonly readsDeleted: boolean;
  /** Whether RECORDING MODE decides the records' form, and only their greatest size must agree. */
  readonly goesByRecordingMode: boolean;
  /** Whether an indexed file with no alternate keys is an INFOS file. */
  readonly hasInfos: boolean;
  /** How much of a sequential file's name in the program makes its default name on disk. */
  readonly defaultNameLength: number;
  readonly defaultDevices: Readonly<
    Record<"printer" | "printer1" | "display" | "keyboard", string>
  >;
}

const ANSI_RULES = {
  createsOptional: true,
  readsDeleted: false,
  goesByRecordingMode: false,
  hasInfos: false,
  defaultNameLength: 10,
  defaultDevices: { printer: "$LPT", printer1: "$LPT1", display: "$TTO", keyboard: "$TTI" },
};

export const FILE_RULES: Readonly<Record<DialectName, FileRules>> = {
  ic: {
    sequential: { creating: ["output", "extend"], existingOutput: "empty" },
    keyed: { creating: ["output", "i-o", "extend"], existingOutput: "keep" },
    carriage: { beforeEveryWrite: "", zeroLines: "\r", afterLine: "\r" },
    reportsDuplicates: false,
    readingPastEndFails: false,
    deletesPhysically: false,
    ...ANSI_RULES,
  },
  "85": {
    sequential: { creating: ["output"], existingOutput: "empty" },
    keyed: { creating: ["output"], existingOutput: "empty" },
    carriage: { beforeEveryWrite: "", zeroLines: "", afterLine: "" },
    reportsDuplicates: true,
    readingPastEndFails: true,
    deletesPhysically: false,
    ...ANSI_RULES,
  },
  vx: {
    sequential: { creating: ["output"], existingOutput: "refuse" },
    keyed: { creating: ["output"], existingOutput: "refuse" },
    carriage: { beforeEveryWrite: "\r", zeroLines: "", afterLine: "" },
    reportsDuplicates: true,
    readingPastEndFails: false,
    deletesPhysically: true,
    createsOptional: false,
    readsDeleted: true,
    goesByRecordingMode: true,
    hasInfos: true,
    defaultNameLength: Infinity,
    defaultDevices: {
      printer: "@LPT",
      printer1: "@LPT1",
      display: "@CONSOLE",
      keyboard: "@CONSOLE",
    },
  },
};

/** With `-G a`, OPEN OUTPUT empties a sequential file in every dialect. */
export function fileRulesOf({ dialect, strictAnsi }: ProgramSettings): FileRules {
  const rules = FILE_RULES[dialect];
  if (!strictAnsi) return rules;
  return { ...rules, sequential: { ...rules.sequential, existingOutput: "empty" } };
}
