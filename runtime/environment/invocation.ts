import { nodeModule } from "../console/streams.js";

/** Lower case, upper case, or no change. */
export type LetterCase = "l" | "u" | "n";

/** What ICRUN's switches say of this process. */
export interface Invocation {
  /** Whether the end of a program leads to LOGON, rather than out of the process. */
  logonMode: boolean;
  batch: boolean;
  fileCase: LetterCase;
  /** Without `-U`, the system's name is put in lower case and one that a program sets is kept. */
  userCase: LetterCase | undefined;
  /** Replaces the system's name for the user. */
  user: string | undefined;
  systemCode: number | undefined;
  /** `-G d` */
  reportsDuplicates: boolean;
  /** `-G r` */
  underscoreEndsEntry: boolean;
  /** `-G s` */
  strictSwitches: boolean;
  /** `-G u` */
  upperCaseProgramName: boolean;
  /** `-N e` turns it off. */
  spacesInNames: boolean;
  /** Where the process was started, before ICRUNDIR or a program moved it. */
  startFolder: string;
}

export const invocation: Invocation = {
  logonMode: false,
  batch: false,
  fileCase: "l",
  userCase: undefined,
  user: undefined,
  systemCode: undefined,
  reportsDuplicates: false,
  underscoreEndsEntry: false,
  strictSwitches: false,
  upperCaseProgramName: false,
  spacesInNames: true,
  startFolder: ".",
};

export function inCase(text: string, letterCase: LetterCase): string {
  if (letterCase === "n") return text;
  return letterCase === "u" ? text.toUpperCase() : text.toLowerCase();
}

export function userName(): string {
  const { user, userCase } = invocation;
  return user === undefined
    ? inCase(systemUserName(), userCase ?? "l")
    : inCase(user, userCase ?? "n");
}

export function systemUserName(): string {
  try {
    return nodeModule<typeof import("node:os")>("node:os").userInfo().username;
  } catch {
    // The user may have no entry in the password file.
    return process.env.USER ?? "";
  }
}
