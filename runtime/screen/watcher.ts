import { closeSync, fstatSync } from "node:fs";
import type { ReadStream } from "node:tty";
import type { MessagePort } from "node:worker_threads";
import { type ByteInput, divertInput, type NoInput, TIMED_OUT } from "../console/input.js";
import { leaveSignalsToScreen } from "../console/signal-guard.js";
import { isTerminal, nodeModule, STDERR, STDIN, STDOUT } from "../console/streams.js";
import { interrupt, interruption } from "../program/interruption.js";
import { END_HOOK, REASONS, SLOT, WATCHER_SCRIPT } from "./watcher-script.js";

type Threads = typeof import("node:worker_threads");

/** Far longer than the thread takes to start or to answer. */
const ANSWER_MILLISECONDS = 5000;
/** How often a wait for a key looks for requests from other consoles. */
const POLL_MILLISECONDS = 400;

/** A terminal's keyboard in raw mode, and the thread that waits on it and on signals. */
export class Watcher implements ByteInput {
  unread = "";
  private readonly threads = nodeModule<Threads>("node:worker_threads");
  private readonly shared = new Int32Array(new SharedArrayBuffer(4 * Object.keys(SLOT).length));
  private readonly port: MessagePort;
  private readonly modes: ReadStream;
  private readonly stopThread: () => void;

  constructor() {
    const { MessageChannel, Worker } = this.threads;
    this.modes = new (nodeModule<typeof import("node:tty")>("node:tty").ReadStream)(STDIN);
    this.modes.on("error", () => {
      // The modes of a terminal that has hung up cannot be set, and no longer matter.
    });
    leaveSignalsToScreen();
    this.modes.setRawMode(true);
    this.noteShield();
    interruption.onKeyboardChange = () => this.noteShield();
    interruption.check = () => this.checkInterruption();
    interruption.resume = () => this.resume();
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    const worker = new Worker(WATCHER_SCRIPT, {
      eval: true,
      env: {},
      execArgv: ["--expose-internals", "--no-warnings"],
      workerData: { port: port2, shared: this.shared, SLOT, hook: END_HOOK },
      transferList: [port2],
    });
    worker.unref();
    process.once("exit", dropDeadTerminal);
    divertInput(this);
    this.stopThread = () => void worker.terminate();
    Object.assign(globalThis, { [Symbol.for(END_HOOK)]: () => this.endBusyProgram() });
  }

  readMore(milliseconds: number): NoInput | undefined {
    const { shared } = this;
    const deadline = performance.now() + milliseconds;
    Atomics.wait(shared, SLOT.reading, 0, ANSWER_MILLISECONDS);
    for (;;) {
      const news = Atomics.load(shared, SLOT.news);
      this.checkInterruption();
      interruption.poll?.("waiting");
      const received = this.threads.receiveMessageOnPort(this.port);
      if (received) {
        this.unread += received.message as string;
        return undefined;
      }
      const left = deadline - performance.now();
      const hasSentKey = interruption.takesSentKeys && interruption.sentKeys.length > 0;
      if (left <= 0 || hasSentKey) return TIMED_OUT;
      Atomics.wait(shared, SLOT.news, news, Math.min(left, POLL_MILLISECONDS));
    }
  }

  /** Ends the run if it has been told to, by unwinding as STOP RUN does. */
  checkInterruption(): void {
    const reason = interruption.endRun && this.takeReason();
    if (reason) interrupt(reason);
  }

  /** Tells the thread whether Ctrl-C counts. */
  private noteShield(shielded = !interruption.fromKeyboard): void {
    Atomics.store(this.shared, SLOT.shielded, Number(shielded));
  }

  lend<Result>(action: () => Result): Result {
    this.noteShield(true);
    this.setReading(false);
    this.modes.setRawMode(false);
    try {
      return action();
    } finally {
      this.modes.setRawMode(true);
      this.setReading(true);
      this.noteShield();
    }
  }

  close(): void {
    interruption.check = interruption.resume = undefined;
    Atomics.store(this.shared, SLOT.ending, 1);
    divertInput(undefined);
    this.port.postMessage(false);
    this.modes.setRawMode(false);
    // The thread stays until the cleanups are over, so that a second signal cannot cut them short.
    setImmediate(this.stopThread).unref();
  }

  /** What was typed before an interrupt is dropped with it. */
  private resume(): void {
    const { shared } = this;
    if (!Atomics.load(shared, SLOT.ending)) return;
    // The thread has passed on the interrupting key by the time that it answers.
    this.setReading(false);
    while (this.threads.receiveMessageOnPort(this.port));
    this.unread = "";
    Atomics.add(shared, SLOT.round, 1);
    Atomics.store(shared, SLOT.reason, 0);
    Atomics.store(shared, SLOT.ending, 0);
    this.setReading(true);
  }

  private setReading(wanted: boolean): void {
    const before = Number(!wanted);
    Atomics.wait(this.shared, SLOT.reading, Number(wanted), ANSWER_MILLISECONDS);
    this.port.postMessage(wanted);
    Atomics.wait(this.shared, SLOT.reading, before, ANSWER_MILLISECONDS);
  }

  private takeReason(): string | undefined {
    const reason = REASONS[Atomics.load(this.shared, SLOT.reason) - 1];
    if (reason) Atomics.store(this.shared, SLOT.ending, 1);
    return reason;
  }

  /** Runs in the middle of the program's own code, to which it must never return once it acts. */
  private endBusyProgram(): void {
    const { endRun, held } = interruption;
    if (held > 0) return;
    const reason = this.takeReason();
    if (!reason || !endRun) return;
    const exitCode = endRun(reason);
    // Otherwise Node would announce that it is waiting for a debugger.
    closeSync(STDERR);
    process.exit(exitCode);
  }
}

/** Node aborts at exit if it cannot restore the modes of a terminal that has hung up. */
function dropDeadTerminal(): void {
  for (const stream of [STDIN, STDOUT, STDERR]) {
    try {
      if (fstatSync(stream).isCharacterDevice() && !isTerminal(stream)) closeSync(stream);
    } catch {
      // It is closed already.
    }
  }
}
