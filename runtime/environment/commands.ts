// The one place from which a program's text reaches the operating system as a command.
import { Buffer } from "node:buffer";
import { prepareToWait, nodeModule } from "../console/streams.js";
import { EXCEPTION } from "../exceptions.js";
import { interruption } from "../program/interruption.js";
import { configuration } from "./configuration.js";
import { privileges, setConsoleState } from "./consoles.js";

export function childProcesses(): typeof import("node:child_process") {
  return nodeModule("node:child_process");
}

export function commandsAreAllowed(): boolean {
  return configuration().shellCommands !== false;
}

/** A program's bytes, which are taken for UTF-8 where they can be, as the text that Node wants. */
export function systemText(bytes: string): string {
  const text = Buffer.from(bytes, "latin1").toString();
  return text.includes("\uFFFD") ? bytes : text;
}

export interface CommandResult {
  readonly started: boolean;
  /** The exit code, or if the command did not start an exception status. */
  readonly status: number;
}

/** A shell reports a command that a signal ended by adding this to the signal's number. */
const SIGNALLED = 128;

/** Runs an executable on the program's terminal, and waits for it. */
export function runExecutable(executable: string, args: readonly string[]): CommandResult {
  if (!commandsAreAllowed() || !privileges().includes("O")) {
    return { started: false, status: EXCEPTION.notPermitted };
  }
  if (executable === "") return { started: false, status: EXCEPTION.invalidName };
  const run = (): CommandResult => {
    prepareToWait();
    const { error, status, signal } = childProcesses().spawnSync(
      systemText(executable),
      args.map(systemText),
      { stdio: "inherit" },
    );
    if (error) return { started: false, status: startFailure(error) };
    const { signals } = nodeModule<typeof import("node:os")>("node:os").constants;
    return { started: true, status: signal ? SIGNALLED + signals[signal] : (status ?? 0) };
  };
  const state = setConsoleState("pushed");
  try {
    return interruption.lendTerminal ? interruption.lendTerminal(run) : run();
  } finally {
    setConsoleState(state);
  }
}

const START_FAILURES: Readonly<Record<string, number | undefined>> = {
  ENOENT: EXCEPTION.fileNotFound,
  ENOTDIR: EXCEPTION.pathNotFound,
  EACCES: EXCEPTION.accessDenied,
  E2BIG: EXCEPTION.argumentTooLong,
};

function startFailure({ code = "" }: NodeJS.ErrnoException): number {
  return START_FAILURES[code] ?? EXCEPTION.programNotLoadable;
}

/** With no command, the shell is the operator's until they leave it. */
export function runShell(command: string | undefined): CommandResult {
  const [shell, flag] =
    process.platform === "win32" ? [process.env.COMSPEC ?? "cmd.exe", "/c"] : ["/bin/sh", "-c"];
  return runExecutable(shell, command === undefined ? [] : [flag, command]);
}
