import {
  attachScreen,
  isHeadless,
  recentOutput,
  showsOnTerminal,
  writeConsole,
} from "../console/device.js";
import { DgInterpreter } from "../console/dg-codes.js";
import { TIMED_OUT } from "../console/input.js";
import {
  divertErrors,
  prepareToWait,
  isTerminal,
  STDERR,
  writeOutput,
} from "../console/streams.js";
import { NORMAL, type Style, treatmentOf } from "../console/style.js";
import { EXCEPTION } from "../exceptions.js";
import { Fault } from "../fault.js";
import { CONSOLE_INTERRUPT, interrupt, interruption } from "../program/interruption.js";
import { runUnit } from "../program/run-unit.js";
import { BatchTerminal, HeadlessTerminal } from "./headless-terminal.js";
import { ImageWriter } from "./image-writer.js";
import { ScreenImage } from "./image.js";
import { KeyBindings } from "./key-bindings.js";
import { TIME_OUT } from "./key-script.js";
import type { Key } from "./keys.js";
import { RealTerminal } from "./real-terminal.js";
import { Recorder } from "./recorder.js";
import { screenSize } from "./screen-size.js";
import type { Terminal } from "./terminal.js";

/** A program may look for a key this often after the last, before that counts as waiting. */
const MOST_POLLS_PAST_END = 100_000;

/** The run's one screen and keyboard, from their first use until the run ends. */
export class Session {
  readonly image: ScreenImage;
  readonly writer: ImageWriter;
  readonly terminal: Terminal;
  readonly bindings = new KeyBindings(process.env.ICTS_KEYMAP ?? "");
  /** Whether colour clauses count. Unlike colour codes they do unless ICCOLOR rules them out. */
  readonly showsColors = (treatmentOf("ICCOLOR") ?? "process") === "process";
  /** Keys that the program has put back, which come before the operator's. */
  readonly returnedKeys: Key[] = [];
  private readonly interpreter: DgInterpreter;
  private readonly recorder: Recorder;
  private pollsPastEnd = 0;

  constructor() {
    const isReal = showsOnTerminal();
    const size = screenSize();
    const image = (this.image = new ScreenImage(size));
    this.writer = new ImageWriter(image, size);
    this.interpreter = new DgInterpreter(this.writer);
    this.interpreter.write(recentOutput());
    this.recorder = new Recorder(image);
    if (isReal) this.terminal = new RealTerminal(image, size);
    else if (isHeadless()) this.terminal = new HeadlessTerminal(process.env.ICTS_KEYS ?? "");
    else this.terminal = new BatchTerminal(image);
    this.writer.terminal = this.terminal;
    if (isReal && isTerminal(STDERR)) divertErrors((message) => this.showError(message));
    interruption.lendTerminal = (action) => this.terminal.lend(action);
    interruption.sendToTerminal = (bytes) => {
      this.terminal.send(bytes);
      this.terminal.show();
    };
    if (!isReal && !isHeadless()) return;
    interruption.showMessage = (text, place) => this.showMessage(text, place);
    interruption.awaitEnter = () => this.awaitEnter();
    attachScreen((text) => {
      if (!isReal) writeOutput(text);
      this.interpreter.write(text);
      this.terminal.show();
    });
  }

  /** The style that control codes have left in force, on which clauses build. */
  get pen(): Style {
    return this.interpreter.pen;
  }

  /** Writes an item's text at the cursor, obeying the control codes in it. */
  write(text: string, style: Style): void {
    this.writer.overflowScrolls = false;
    this.interpreter.write(text, style);
    this.writer.overflowScrolls = true;
  }

  endDisplay(): void {
    this.terminal.show();
    this.terminal.displayed?.();
    runUnit.exceptionStatus = EXCEPTION.none;
  }

  /** Marks the start of a wait for the operator, with the screen ready for it. */
  beginAccept(): void {
    this.recorder.noteAccept();
  }

  /** The next key, or undefined if none comes in time. */
  readKey(milliseconds: number): Key | undefined {
    const returned = this.returnedKeys.shift();
    if (returned !== undefined) return returned;
    this.terminal.show();
    prepareToWait();
    const input = this.terminal.readKey(milliseconds);
    if (typeof input !== "string") {
      this.recorder.noteKey(input.key);
      if (input.key === "Ctrl-C" && interruption.fromKeyboard) interrupt(CONSOLE_INTERRUPT);
      return input.key;
    }
    if (input === TIMED_OUT) this.recorder.noteKey(TIME_OUT);
    else if (milliseconds > 0 || ++this.pollsPastEnd > MOST_POLLS_PAST_END) throw noKeysLeft();
    return undefined;
  }

  close(): void {
    interruption.lendTerminal = interruption.sendToTerminal = undefined;
    interruption.showMessage = interruption.awaitEnter = undefined;
    attachScreen(undefined);
    divertErrors(undefined);
    try {
      this.recorder.close();
    } finally {
      this.terminal.close();
    }
  }

  /** Another console's message takes the last row of a form, unless it has a place of its own. */
  private showMessage(text: string, place: readonly [number, number] | undefined): void {
    const { image } = this;
    if (!place && !image.addressed) return writeConsole(`${text}\n`);
    const [row, column] = place ?? [image.rows - 1, 0];
    const before = image.place;
    image.moveTo(Math.min(row, image.rows - 1), Math.min(column, image.columns - 1));
    this.write(place ? text : text.padEnd(image.columns - 1), NORMAL);
    image.place = before;
    this.terminal.show();
  }

  private awaitEnter(): boolean {
    this.beginAccept();
    for (;;) {
      this.terminal.show();
      prepareToWait();
      const input = this.terminal.readKey(Infinity);
      if (typeof input === "string") return false;
      this.recorder.noteKey(input.key);
      if (input.key === "Enter") return true;
    }
  }

  /** A message goes beneath everything on the screen. */
  private showError(message: string): void {
    const { image, writer } = this;
    const freeRow = image.firstFreeRow();
    image.place = Math.min(freeRow, image.rows - 1) * image.columns;
    writer.perform("scrollOn", NORMAL);
    if (freeRow === image.rows) writer.perform("newLine", NORMAL);
    for (const line of message.trimEnd().split("\n")) {
      writer.print(line.replace(/\p{Cc}/gu, "?"), NORMAL);
      writer.perform("newLine", NORMAL);
    }
    this.terminal.show();
  }
}

function noKeysLeft(): Fault {
  const cause = isHeadless()
    ? "the key script has no more"
    : "standard input has ended; run it on a terminal, or name a script of keys in ICTS_KEYS";
  return new Fault(`the program is waiting for a key, but ${cause}`, EXCEPTION.endOfFile);
}

let current: Session | undefined;

export function session(): Session {
  if (current) return current;
  const opened = (current = new Session());
  runUnit.finalCleanups.add(() => {
    current = undefined;
    opened.close();
  });
  return opened;
}

/** The session, if the program has used the screen. */
export function openSession(): Session | undefined {
  return current;
}
