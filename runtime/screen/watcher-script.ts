import { ABORT, CONSOLE_INTERRUPT } from "../program/interruption.js";

/** The slots of the memory that a program shares with the thread that watches its terminal. */
export const SLOT = {
  /** Goes up whenever there is something new for the program. */
  news: 0,
  /** Which of the reasons ends the run, counting from 1. */
  reason: 1,
  /** Set once the program has begun to end. */
  ending: 2,
  /** Set while Ctrl-C is to be ignored. */
  shielded: 3,
  /** Set while the thread is reading the keyboard. */
  reading: 4,
  /** Goes up when the process lives on after an interrupt, as it does in Logon mode. */
  round: 5,
} as const;

export const REASONS = [CONSOLE_INTERRUPT, "a signal to terminate", "a hang-up", ABORT];

/** The name under which the main thread offers a way to end a busy program. */
export const END_HOOK = "icts.endBusyProgram";

/**
 * What the watching thread runs. It is text because a bundle has no second file to load it from.
 *
 * The program never returns to its event loop, so it can hear neither keys nor signals. This thread
 * passes the keys on. When the run must end and the program does not notice, the inspector makes
 * the main thread call the hook between two steps of whatever it is doing.
 *
 * Node gives signals to the main thread alone, so they are caught through its internal binding.
 * Where that fails they keep their usual effect: the terminal's modes are restored, the process
 * dies, and the system frees its locks.
 */
export const WATCHER_SCRIPT = `
const { port, shared, SLOT, hook } = require("node:worker_threads").workerData;
const [INTERRUPT, TERMINATE, HANG_UP, ABORT] = [1, 2, 3, 4];
const INTERRUPT_KEYS = /[\\x03\\x1c]/;
const NOTICE_MILLISECONDS = 100;
const PATIENCE_MILLISECONDS = 10000;

function announce() {
  Atomics.add(shared, SLOT.news, 1);
  Atomics.notify(shared, SLOT.news);
}

function end(reason) {
  const round = Atomics.load(shared, SLOT.round);
  if (reason === INTERRUPT && Atomics.load(shared, SLOT.shielded)) return;
  if (Atomics.compareExchange(shared, SLOT.reason, 0, reason) !== 0) return;
  announce();
  setTimeout(insist, NOTICE_MILLISECONDS, round);
  setTimeout(giveUp, PATIENCE_MILLISECONDS, round);
}

function isHeeded(round) {
  return Atomics.load(shared, SLOT.ending) || Atomics.load(shared, SLOT.round) !== round;
}

function insist(round) {
  if (isHeeded(round) || !process.features.inspector) return;
  const session = new (require("node:inspector").Session)();
  session.connectToMainThread();
  const expression = "globalThis[Symbol.for('" + hook + "')]?.()";
  session.post("Runtime.evaluate", { expression }, () => setImmediate(() => {
    session.disconnect();
    insist(round);
  }));
}

function giveUp(round) {
  if (isHeeded(round)) return;
  require("node:child_process").spawnSync("stty", ["sane"], { stdio: [0] });
  process.kill(process.pid, "SIGKILL");
}

const handles = [];
try {
  const { Signal } = require("internal/test/binding").internalBinding("signal_wrap");
  const reasons = {
    SIGINT: INTERRUPT, SIGQUIT: INTERRUPT, SIGTERM: TERMINATE, SIGUSR1: ABORT, SIGHUP: HANG_UP,
  };
  for (const [name, reason] of Object.entries(reasons)) {
    const handle = new Signal();
    handle.onsignal = () => end(reason);
    handle.start(require("node:os").constants.signals[name]);
    handles.push(handle);
  }
} catch {}

let keyboard;
function read(wanted) {
  keyboard?.destroy();
  if (wanted) {
    keyboard = new (require("node:tty").ReadStream)(0);
    keyboard.on("data", (chunk) => {
      const bytes = chunk.toString("latin1");
      if (INTERRUPT_KEYS.test(bytes)) end(INTERRUPT);
      port.postMessage(bytes);
      announce();
    });
    keyboard.on("end", () => end(HANG_UP)).on("error", () => end(HANG_UP));
  }
  Atomics.store(shared, SLOT.reading, wanted ? 1 : 0);
  Atomics.notify(shared, SLOT.reading);
}

process.on("uncaughtException", () => end(HANG_UP));
port.on("message", read);
read(true);
`;
