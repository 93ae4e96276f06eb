import type { Field } from "../data/field.js";
import { BorrowedStorage } from "../data/storage.js";
import { Fault } from "../fault.js";
import type { ProgramSettings } from "../settings.js";
import {
  type Abandonment,
  linkParagraphs,
  mainFlow,
  markAbandonments,
  type Paragraph,
} from "./flow.js";
import { runUnit } from "./run-unit.js";

export interface ProgramOptions extends ProgramSettings {
  /** Whether each CALL finds it in its initial state. */
  readonly initial?: boolean;
  /** Whether the other programs inside its container may call it. */
  readonly common?: boolean;
}

/** What a program's definition returns, after declaring its data. */
export interface Procedure<Using extends readonly Field[] = readonly Field[]> {
  /** The linkage items that receive a caller's arguments. */
  readonly using?: Using;
  /**
   * In source order, the paragraphs that control can fall into or GO TO. The program starts at
   * the first. A paragraph that is only ever called need not be listed.
   */
  readonly paragraphs: readonly Paragraph[];
  /** The same for the paragraphs among the declaratives. */
  readonly declaratives?: readonly Paragraph[];
  readonly abandons?: readonly Abandonment[];
  readonly contains?: readonly Program[];
}

/** @internal */
export interface Parameter {
  readonly field: Field;
  readonly storage: BorrowedStorage;
  readonly size: number;
}

/** @internal */
export interface Instance {
  readonly parameters: readonly Parameter[];
  readonly contains: readonly Program[];
  readonly run: () => void;
}

/**
 * @internal Takes a CALL's arguments and returns the exception status, which is 0 for success.
 * Any other status that is to count as success is returned as its negative.
 */
export type BuiltinHandler = (args: readonly Field[]) => number;

/** No name can equal it, since a name has one character per byte. */
const NO_NAME = "\uffff";

export class Program<Using extends readonly Field[] = readonly Field[]> {
  /** Only carries the types of its parameters. */
  declare readonly using?: Using;
  readonly name: string;
  /** @internal */
  readonly settings: ProgramOptions;
  /** @internal */
  readonly container: Program | undefined = runUnit.defining;
  /** @internal */
  running = false;
  /** @internal The program that called it, while it runs. */
  caller: Program | undefined = undefined;
  /** @internal What a CALL runs instead of paragraphs, if it is a builtin. */
  handler: BuiltinHandler | undefined = undefined;
  /** @internal The code of the key that ended its latest ACCEPT. */
  escapeKey = 0;
  /** @internal The tenths of a second that IC_SET_TIMEOUT gave its ACCEPTs. */
  timeOut: number | undefined = undefined;
  /** @internal The programs that it has called, by their names as it wrote them. */
  readonly callees = new Map<string, Program>();
  /** @internal */
  lastCalledName = NO_NAME;
  /** @internal */
  lastCalled: Program | undefined = undefined;
  private readonly define: () => Procedure;
  private instance: Instance | undefined = undefined;
  private resets: (() => void)[] = [];
  private used = false;

  /** @internal */
  constructor(name: string, settings: ProgramOptions, define: () => Procedure) {
    this.name = name;
    this.settings = settings;
    this.define = define;
  }

  /** @internal Whether it has run since it was last in its initial state. */
  get hasRun(): boolean {
    return this.used;
  }

  /** @internal Says how a declaration gets back to its initial state. */
  onCancel(reset: () => void): void {
    this.resets.push(reset);
  }

  /**
   * @internal The definition runs once, at first use. CANCEL resets the same objects rather than
   * making new ones, so that the engine can compile the paragraphs for them alone.
   */
  load(): Instance {
    return (this.instance ??= this.instantiate());
  }

  private instantiate(): Instance {
    const outer = runUnit.defining;
    runUnit.defining = this;
    this.resets = [];
    try {
      const { using = [], paragraphs, declaratives = [], abandons = [], contains } = this.define();
      linkParagraphs(declaratives);
      linkParagraphs(paragraphs);
      markAbandonments(abandons);
      const parameters = using.map(parameterOf);
      return { parameters, contains: contains ?? [], run: mainFlow(paragraphs[0]) };
    } finally {
      runUnit.defining = outer;
    }
  }

  /** @internal Runs it with its parameters already bound. */
  enter(): void {
    const { run } = this.load();
    const caller = runUnit.active;
    this.caller = caller;
    this.running = this.used = true;
    this.escapeKey = 0;
    this.timeOut = undefined;
    runUnit.active = this;
    try {
      run();
    } finally {
      this.running = false;
      runUnit.active = caller;
    }
    if (this.settings.initial) this.cancel();
  }

  /** @internal */
  cancel(): void {
    if (this.running || !this.used) return;
    this.used = false;
    for (const reset of this.resets) reset();
    for (const contained of this.load().contains) contained.cancel();
  }

  /** @internal Drops its data, so that its definition runs again at the next use. */
  unload(): void {
    this.instance = undefined;
    this.used = false;
    this.resets = [];
    this.callees.clear();
    this.lastCalledName = NO_NAME;
  }
}

function parameterOf(field: Field): Parameter {
  const { storage, length } = field.share();
  if (storage instanceof BorrowedStorage) return { field, storage, size: length };
  throw new Fault("only items declared with linkage() can be parameters");
}

/** Describes a program. `name` is what CALL knows it by, in any letter case. */
export function program<Using extends readonly Field[]>(
  name: string,
  options: ProgramOptions,
  define: () => Procedure<Using>,
): Program<Using> {
  return new Program(name, options, define);
}
