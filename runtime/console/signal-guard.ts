import { interruption } from "../program/interruption.js";
import { afterFlushing, isSendingOutput, nodeModule, prepareToWait } from "./streams.js";

/** The slots of the memory that a program shares with the thread that guards its buffers. */
const SLOT = {
  /** Set once the thread hears signals, or has found that it cannot. */
  ready: 0,
  /** Set while some output may be waiting in a buffer. */
  buffered: 1,
  /** Set from the arrival of a signal until it has had its usual effect. */
  signalled: 2,
  /** Set once a screen has the terminal, and so a thread of its own for signals. */
  relieved: 3,
} as const;

/** The name under which the main thread offers a way to flush its buffers. */
const FLUSH_HOOK = "icts.flushForSignal";

/** So many separate writes cost less than starting the thread, which a short run thus never does. */
const WRITES_WITHOUT_GUARD = 2000;
const PATIENCE_MILLISECONDS = 3000;

/**
 * What the thread runs; `watcher-script.ts` says why it is text, and how it hears signals. It puts
 * off a signal until the inspector has made the main thread call the hook, and then sends it again.
 */
const GUARD_SCRIPT = `
const { shared, SLOT, hook, patience } = require("node:worker_threads").workerData;
const RETRY_MILLISECONDS = 2;
const HANDOVER_MILLISECONDS = 1000;

function store(slot, value) {
  Atomics.store(shared, slot, value);
  Atomics.notify(shared, slot);
}

function awaitFlush() {
  const session = new (require("node:inspector").Session)();
  session.connectToMainThread();
  const expression = "globalThis[Symbol.for('" + hook + "')]()";
  const deadline = performance.now() + patience;
  while (Atomics.load(shared, SLOT.buffered) && performance.now() < deadline) {
    session.post("Runtime.evaluate", { expression });
    Atomics.wait(shared, SLOT.buffered, 1, RETRY_MILLISECONDS);
  }
  session.disconnect();
}

const handles = [];
try {
  const { Signal } = require("internal/test/binding").internalBinding("signal_wrap");
  const names = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGUSR1", "SIGHUP"];
  for (const name of process.features.inspector ? names : []) {
    const number = require("node:os").constants.signals[name];
    const handle = new Signal();
    handle.onsignal = () => {
      // The screen's thread may still be starting, and the terminal must be restored.
      if (Atomics.load(shared, SLOT.relieved)) return setTimeout(passOn, HANDOVER_MILLISECONDS);
      store(SLOT.signalled, 1);
      try {
        if (Atomics.load(shared, SLOT.buffered)) awaitFlush();
      } catch {}
      passOn();
    };
    const passOn = () => {
      handle.stop();
      process.kill(process.pid, name);
      // The process lives on if something else listens for the signal.
      setTimeout(() => {
        handle.start(number);
        store(SLOT.signalled, 0);
      }, 50);
    };
    handle.start(number);
    handles.push(handle);
  }
} catch {}
store(SLOT.ready, 1);
`;

let slots: Int32Array | undefined;
let unguardedWrites = 0;

/**
 * Whether output may wait in a buffer, which is so once a signal can no longer lose it. Ask before
 * each piece is left there.
 */
export function mayBuffer(): boolean {
  // The thread that watches a screen's terminal ends the run properly.
  if (interruption.check) return true;
  if (!slots) {
    if (++unguardedWrites > WRITES_WITHOUT_GUARD) slots = startGuard();
    return false;
  }
  if (slots[SLOT.ready] === 0) return false;
  slots[SLOT.buffered] = 1;
  return true;
}

export function leaveSignalsToScreen(): void {
  if (slots) Atomics.store(slots, SLOT.relieved, 1);
}

function startGuard(): Int32Array {
  const shared = new Int32Array(new SharedArrayBuffer(4 * Object.keys(SLOT).length));
  const { isMainThread, Worker } =
    nodeModule<typeof import("node:worker_threads")>("node:worker_threads");
  const doWithout = (): void => void Atomics.store(shared, SLOT.ready, 1);
  afterFlushing.add(() => {
    Atomics.store(shared, SLOT.buffered, 0);
    Atomics.notify(shared, SLOT.buffered);
  });
  Object.assign(globalThis, { [Symbol.for(FLUSH_HOOK)]: () => flushForSignal(shared) });
  try {
    // A program that is itself on a thread leaves signals to its host.
    if (!isMainThread) doWithout();
    else {
      const workerData = { shared, SLOT, hook: FLUSH_HOOK, patience: PATIENCE_MILLISECONDS };
      const execArgv = ["--expose-internals", "--no-warnings"];
      const worker = new Worker(GUARD_SCRIPT, { eval: true, env: {}, execArgv, workerData });
      worker.on("error", doWithout).unref();
    }
  } catch {
    doWithout();
  }
  return shared;
}

/** Runs in the middle of the program's own code, which then stands still for the signal. */
function flushForSignal(shared: Int32Array): void {
  if (!Atomics.load(shared, SLOT.signalled) || interruption.held > 0 || isSendingOutput()) return;
  prepareToWait();
  Atomics.wait(shared, SLOT.signalled, 1, PATIENCE_MILLISECONDS);
}
