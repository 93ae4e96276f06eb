import type { Field } from "../data/field.js";
import type { Text } from "../data/text.js";
import type { DialectName } from "../dialect.js";
import { Fault } from "../fault.js";
import { interruption } from "../program/interruption.js";
import { definingProgram, runUnit } from "../program/run-unit.js";
import { type Condition, CONDITION } from "./conditions.js";
import { Connector, externalConnector, type Session } from "./connector.js";
import { addDeclarative, hasDeclarative, runDeclarative } from "./declaratives.js";
import { type FileRules, fileRulesOf, type OpenMode } from "./dialect-rules.js";
import { infosStatusOf } from "./infos-status.js";
import { resolveName, type Target, trimName } from "./names.js";
import { type Into, RecordArea, type RecordOptions } from "./record-area.js";
import { conditionOf } from "./system-errors.js";

export interface FileOptions extends RecordOptions {
  /** The file's name, or the item that holds it at each OPEN. */
  readonly assign: string | Field;
  readonly status?: Field;
  /** INFOS STATUS, which a file of any organization can have. */
  readonly infosStatus?: Field;
  readonly optional?: boolean;
  /** The file is shared with every program that gives its record the same external name. */
  readonly external?: boolean;
}

/**
 * How a statement ended. A `try` method leaves "atEnd" or "invalidKey" to its caller. Every other
 * failure runs the USE procedure first, and ends the run if the file has neither that nor a status.
 */
export type Outcome = "ok" | "atEnd" | "invalidKey" | "endOfPage" | "error";

/** @internal The condition for which the statement has a phrase of its own. */
export type Handled = "atEnd" | "invalidKey" | undefined;

/** @internal */
export interface OpenRequest {
  readonly target: Target;
  readonly mode: OpenMode;
  readonly exclusive: boolean;
  /** Whether to make the file if it is missing. */
  readonly create: boolean;
}

/** By the first character of the file status. */
const OUTCOMES: Readonly<Record<string, Outcome>> = { 0: "ok", 1: "atEnd", 2: "invalidKey" };

/** How often a program that only works on files hears from other consoles. */
const VERBS_BETWEEN_POLLS = 256;

/** What files of every organization can do. */
export abstract class CobolFile<Open extends Session = Session> {
  /** Whether the last statement on the file was successful. */
  succeeded = true;
  /** @internal The exception status of the last statement, whatever its USE procedure did. */
  exceptionStatus = 0;
  /** @internal The open option `r=` can make it shorter than it was declared. */
  area: RecordArea;
  /** @internal */
  protected readonly declaredArea: RecordArea;
  /** @internal */
  protected readonly isExternal: boolean;
  /** @internal */
  protected readonly rules: FileRules;
  /** @internal */
  protected readonly connector: Connector<Open>;
  /** @internal The size of the record last read. */
  protected sizeRead = 0;
  private verbs = 0;
  private readonly dialect: DialectName;
  private readonly assign: string | Field;
  private readonly status: Text | undefined;
  private readonly infosStatus: Text | undefined;
  private readonly optional: boolean;

  /** @internal `description` has what else must agree among the users of an external file. */
  constructor(options: FileOptions, area: RecordArea, description: unknown) {
    const program = definingProgram();
    this.area = this.declaredArea = area;
    this.isExternal = options.external ?? false;
    this.dialect = program.settings.dialect;
    this.rules = fileRulesOf(program.settings);
    this.assign = options.assign;
    this.status = options.status?.share();
    this.infosStatus = options.infosStatus?.share();
    this.optional = options.optional ?? false;
    if (options.external) {
      const shared = JSON.stringify([area.least, area.most, description]);
      this.connector = externalConnector(area.whole.storage, shared);
      return;
    }
    this.connector = new Connector();
    program.onCancel(() => {
      this.connector.closedWithLock = false;
      this.connector.closeImplicitly();
    });
  }

  /** @internal Throws if the file cannot be opened. */
  protected abstract connect(request: OpenRequest): Open;
  /** @internal */
  protected abstract creatingModes(): readonly OpenMode[];
  /** @internal Throws if the file is there and cannot be removed. */
  protected abstract remove(target: Target): void;

  /**
   * @internal For SORT and MERGE: a sequential READ whatever the access mode. Gives the record, to
   * be used at once, or undefined at the end and after an error.
   */
  abstract nextRecord(): Text | undefined;

  /** @internal For SORT and MERGE: writes the first `size` bytes of the area as the next record. */
  abstract appendRecord(size: number): Outcome;

  open(mode: OpenMode, options: { readonly exclusive?: boolean } = {}): Outcome {
    const condition = this.attempt(() => this.openFile(mode, options.exclusive ?? false));
    return this.conclude("OPEN", condition, undefined, mode);
  }

  private openFile(mode: OpenMode, exclusive: boolean): Condition {
    const { connector } = this;
    if (connector.mode) return CONDITION.alreadyOpen;
    if (connector.closedWithLock) return CONDITION.closedWithLock;
    const name = this.assignedName();
    const request = { target: resolveName(name), mode, exclusive, create: mode === "output" };
    try {
      connector.attach(name, mode, this.connect(request));
      return CONDITION.success;
    } catch (error) {
      const missing = conditionOf(error).exceptionStatus;
      const isOptional = this.optional && (mode === "input" || this.rules.createsOptional);
      const mayBeMissing = isOptional || this.creatingModes().includes(mode);
      if (missing !== CONDITION.fileNotFound.exceptionStatus || !mayBeMissing) throw error;
    }
    if (mode === "input") {
      connector.attach(name, mode, undefined);
      return CONDITION.optionalAbsent;
    }
    connector.attach(name, mode, this.connect({ ...request, create: true }));
    return CONDITION.created;
  }

  /** With `lock`, the file cannot be opened again until its program is cancelled. */
  close(options: { readonly lock?: boolean } = {}): Outcome {
    const { connector } = this;
    const { mode, session } = connector;
    const condition = this.attempt(() => {
      if (!mode) return CONDITION.alreadyClosed;
      connector.closedWithLock = options.lock ?? false;
      connector.close();
      const exceptionStatus = session?.exitCode;
      return exceptionStatus ? { ...CONDITION.success, exceptionStatus } : CONDITION.success;
    });
    return this.conclude("CLOSE", condition, undefined, mode);
  }

  /** A file that does not exist is no error. */
  deleteFile(): Outcome {
    const condition = this.attempt(() => {
      if (this.connector.mode) return CONDITION.deletingOpenFile;
      this.remove(resolveName(this.assignedName()));
      return CONDITION.success;
    });
    const isMissing = condition === CONDITION.notAFolder;
    return this.conclude("DELETE FILE", isMissing ? CONDITION.success : condition);
  }

  /** Gives up the file's record locks. */
  unlock(): Outcome {
    const condition = this.attempt(() => {
      if (!this.connector.mode) return CONDITION.notOpen;
      if (!this.isReadable()) return CONDITION.wrongOpenMode;
      this.releaseLocks();
      return CONDITION.success;
    });
    return this.conclude("UNLOCK", condition);
  }

  /** @internal */
  protected releaseLocks(): void {}

  /** @internal */
  protected isReadable(): boolean {
    const { mode } = this.connector;
    return mode === "input" || mode === "i-o";
  }

  /** @internal A logically deleted record reaches INTO only if no USE procedure takes over. */
  protected intoOfDeleted(into: Into | undefined): Into | undefined {
    return hasDeclarative(this, this.connector.mode) ? undefined : into;
  }

  /** @internal What a READ that finds nothing more reports. */
  protected reachEnd(condition: Condition): Condition {
    const again = this.connector.atEnd && this.rules.readingPastEndFails;
    this.connector.atEnd = true;
    return again ? CONDITION.noNextRecord : condition;
  }

  /** @internal */
  protected attempt(verb: () => Condition): Condition {
    interruption.held++;
    try {
      return verb();
    } catch (error) {
      return conditionOf(error);
    } finally {
      interruption.held--;
    }
  }

  /** @internal Sets the statuses, and deals with a failure that the statement does not. */
  protected conclude(
    verb: string,
    condition: Condition,
    handled?: Handled,
    mode?: OpenMode,
  ): Outcome {
    const status = condition === CONDITION.success ? "00" : condition.fileStatus[this.dialect];
    const outcome = status === "00" ? "ok" : (OUTCOMES[status[0]] ?? "error");
    runUnit.exceptionStatus = condition.exceptionStatus;
    this.status?.copyString(status);
    this.infosStatus?.copyString(infosStatusOf(condition, this.infosStatus.length));
    this.connector.justRead = outcome === "ok" && verb === "READ";
    if (outcome !== "ok" && outcome !== handled) {
      const declared = runDeclarative(this, mode ?? this.connector.mode);
      if (!declared && !this.status && !this.infosStatus) throw this.fault(verb, condition, status);
    }
    this.succeeded = outcome === "ok";
    this.exceptionStatus = condition.exceptionStatus;
    if (++this.verbs === VERBS_BETWEEN_POLLS) this.poll();
    return outcome;
  }

  private poll(): void {
    this.verbs = 0;
    interruption.poll?.("running");
  }

  private fault(verb: string, condition: Condition, status: string): Fault {
    const name = this.connector.mode ? this.connector.name : this.assignedName();
    const message = `${verb} of "${name}" failed with file status ${status}: ${condition.message}`;
    return new Fault(message, condition.exceptionStatus);
  }

  private assignedName(): string {
    return trimName(typeof this.assign === "string" ? this.assign : this.assign.text());
  }
}

/** USE AFTER ERROR: names the procedure for failures on some files, or in one open mode. */
export function useAfterError(
  subject: OpenMode | readonly CobolFile[],
  procedure: () => void,
  options: { readonly global?: boolean } = {},
): void {
  addDeclarative({ subjects: [subject].flat(), procedure, global: options.global ?? false });
}
