import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { flushOutput, prepareToWait } from "../../console/streams.js";
import { childProcesses, commandsAreAllowed, systemText } from "../../environment/commands.js";
import { inTemporaryFolder } from "../../environment/temporary.js";
import { CONDITION, explained, FileFailure } from "../conditions.js";
import type { OpenMode } from "../dialect-rules.js";
import type { Channel } from "./channel.js";
import { StreamChannel } from "./stream.js";

/** What comes between the `|` and the command. */
const DIRECTIONS: Readonly<Record<OpenMode, string>> = {
  input: "<",
  output: ">",
  extend: ">",
  "i-o": "<>",
};

/** For the command's side. A job in the background gets no standard input unless it is given one. */
const REDIRECTIONS: Readonly<Record<string, string>> = {
  "<": '<&3 >"$2/out"',
  ">": '<"$2/in"',
  "<>": '<"$2/in" >"$2/out"',
};

/**
 * Node can talk to a running child only through its event loop, which a program never returns to.
 * So a shell starts the command in the background on named pipes, and passes its exit code through
 * one more. The two sides open the pipes in the same order.
 */
function launcher(direction: string): string {
  const job = `/bin/sh -c "$1" ${REDIRECTIONS[direction]} 3<&- 4>&-; echo $? >&4`;
  return `mkfifo "$2/in" "$2/out" "$2/exit" || exit; exec 3<&0; (exec 4>"$2/exit"; ${job}) &`;
}

class PipeChannel extends StreamChannel {
  exitCode = 0;

  constructor(
    private readonly exit: number,
    reading: number | undefined,
    writing: number | undefined,
    readonly duplex: boolean,
  ) {
    super(reading, writing);
  }

  override write(...args: Parameters<StreamChannel["write"]>): number {
    // What the command shows must follow what the program has shown.
    flushOutput();
    return super.write(...args);
  }

  override close(): void {
    prepareToWait();
    super.close();
    try {
      this.exitCode = Number(readFileSync(this.exit, "latin1"));
    } finally {
      closeSync(this.exit);
    }
  }
}

/** `text` is what follows the `|`. */
export function openPipe(text: string, mode: OpenMode): Channel {
  const [, direction, command] = /^(<>|<|>|)(.*)$/s.exec(text) ?? [];
  if (direction !== DIRECTIONS[mode]) {
    const message = `a pipe for ${mode.toUpperCase()} must start with |${DIRECTIONS[mode]}`;
    throw new FileFailure(explained(CONDITION.invalidName, message));
  }
  if (!commandsAreAllowed()) {
    throw new FileFailure(explained(CONDITION.notPermitted, "shell commands are turned off"));
  }
  prepareToWait();
  return inTemporaryFolder((folder) => {
    const args = ["-c", launcher(direction), "sh", systemText(command), folder];
    if (childProcesses().spawnSync("/bin/sh", args, { stdio: "inherit" }).status !== 0) {
      throw new FileFailure(explained(CONDITION.deviceUnavailable, "pipes need sh and mkfifo"));
    }
    const exit = openSync(join(folder, "exit"), "r");
    const writing = direction.includes(">") ? openSync(join(folder, "in"), "w") : undefined;
    const reading = direction.includes("<") ? openSync(join(folder, "out"), "r") : undefined;
    return new PipeChannel(exit, reading, writing, mode === "i-o");
  });
}
