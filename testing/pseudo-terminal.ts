import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import xterm from "@xterm/headless";
import { ROOT } from "./cobol.js";

const PATIENCE_MILLISECONDS = 45_000;

/** Runs Node in a folder on a real pseudo-terminal, and reads its screen with xterm's emulator. */
export function onTerminal(folder: string, args: string[], env: Record<string, string> = {}) {
  const relay = spawn("python3", [join(ROOT, "testing/pty-relay.py"), process.execPath, ...args], {
    cwd: folder,
    env: { ...process.env, TERM: "xterm", LC_ALL: "C.UTF-8", ...env },
  });
  const emulator = new xterm.Terminal({
    rows: 24,
    cols: 80,
    allowProposedApi: true,
    windowOptions: { setWinLines: true },
  });
  const closed = once(relay, "close");
  // A test that fails half way must not leave its program waiting.
  setTimeout(() => relay.stdin.end(), 2 * PATIENCE_MILLISECONDS).unref();
  let reports = "";
  let received = "";
  let onOutput = () => {};
  relay.stderr.on("data", (chunk: Buffer) => (reports += chunk));
  relay.stdout.on("data", (chunk: Buffer) => {
    received += chunk.toString("latin1");
    emulator.write(chunk, () => onOutput());
  });
  const report = (index: number) => JSON.parse(reports.split("\n")[index]);
  const line = (row: number) => emulator.buffer.active.getLine(emulator.buffer.active.baseY + row);
  const text = (row: number) => line(row)!.translateToString().trimEnd();
  const rows = () => [...Array(24).keys()].map(text);

  return {
    rows,
    /** Counting from 1. */
    cell: (row: number, column: number) => line(row - 1)!.getCell(column - 1)!,
    /** The rows that have scrolled off the top. */
    history: () => Array.from({ length: emulator.buffer.active.baseY }, (_, up) => text(-1 - up)),
    type: (keys: string) => void relay.stdin.write(keys),
    signal: (name: NodeJS.Signals) => process.kill(report(0).pid, name),
    hangUp: () => void relay.stdin.end(),

    /** The bytes that have come since the last call. */
    takeBytes() {
      const bytes = received;
      received = "";
      return bytes;
    },

    waitFor(wanted: string) {
      return new Promise<void>((resolve, reject) => {
        const timer = setTimeout(() => {
          relay.stdin.end();
          reject(new Error(`"${wanted}" never appeared on:\n${rows().join("\n")}\n${reports}`));
        }, PATIENCE_MILLISECONDS);
        onOutput = () => {
          if (!rows().some((row) => row.includes(wanted))) return;
          clearTimeout(timer);
          resolve();
        };
        onOutput();
      });
    },

    async end(): Promise<{ status: number; restored: boolean | null }> {
      await closed;
      await new Promise<void>((resolve) => emulator.write("", resolve));
      return report(1);
    },
  };
}
