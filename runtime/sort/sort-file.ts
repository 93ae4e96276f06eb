import { writeError } from "../console/streams.js";
import { SPACE } from "../data/ascii.js";
import type { Field } from "../data/field.js";
import { fillBytes } from "../data/storage.js";
import type { Text } from "../data/text.js";
import { EXCEPTION } from "../exceptions.js";
import { Fault } from "../fault.js";
import { CONDITION } from "../files/conditions.js";
import type { CobolFile, Outcome } from "../files/file.js";
import { type Into, RecordArea, type RecordOptions } from "../files/record-area.js";
import { describeFault } from "../program/fault-report.js";
import { runUnit } from "../program/run-unit.js";
import { type CollatingSequence, type KeyField, sortKeysOf } from "./field-keys.js";
import { RecordCopier, type RecordCursor } from "./records.js";
import { Sorter } from "./sorter.js";

interface Order {
  /** The most significant first. Records with equal keys stay in the order in which they came. */
  readonly keys: readonly KeyField[];
  readonly collating?: CollatingSequence;
}

interface Using {
  readonly using: readonly CobolFile[];
}

type Input = Using | { readonly inputProcedure: () => void };
type Output = { readonly giving: readonly CobolFile[] } | { readonly outputProcedure: () => void };

/** A SORT or MERGE that is under way. A run has at most one. */
interface Operation {
  readonly file: SortFile;
  readonly sorter: Sorter;
  /** Set once all records are in. */
  sorted?: RecordCursor;
  /** The exception status of something that went wrong. */
  failure?: number;
}

let active: Operation | undefined;

/** A file described by an SD entry. */
export class SortFile {
  private readonly area: RecordArea;
  private readonly copier = new RecordCopier();

  /** @internal */
  constructor(options: RecordOptions) {
    this.area = new RecordArea(options);
  }

  /** If a USING file fails, no output is made. The exception status says how it ended. */
  sort(statement: Order & Input & Output): void {
    if (active) return void refuse(EXCEPTION.sortActive, "another SORT or MERGE is under way");
    const sorter = new Sorter(sortKeysOf(statement.keys, this.area.whole, statement.collating));
    const operation: Operation = (active = { file: this, sorter });
    try {
      if ("inputProcedure" in statement) statement.inputProcedure();
      if (!("using" in statement) || statement.using.every((file) => this.take(file, operation))) {
        operation.sorted = sorter.sorted();
        if ("giving" in statement) this.give(statement.giving, operation.sorted, operation);
        else statement.outputProcedure();
      }
      runUnit.exceptionStatus = operation.failure ?? EXCEPTION.none;
    } finally {
      active = undefined;
      sorter.close();
    }
  }

  /**
   * A stable sort of ordered files is their merge. Done so, the output can safely replace an input,
   * and an input that is out of order does no harm.
   */
  merge(statement: Order & Using & Output): void {
    this.sort(statement);
  }

  /** Hands a record to the sort, from its input procedure. */
  release(record: Field): void {
    const { area } = this;
    if (active?.file !== this || active.sorted) {
      throw new Fault("RELEASE is allowed only in the input procedure of a SORT of its file");
    }
    const size = area.sizeToWrite(record);
    if (area.allows(size)) active.sorter.add(area.whole.bytes, area.whole.offset, size);
    else active.failure = refuseSize(size, area);
  }

  /** RETURN: brings the next record in order into the record area, in the output procedure. */
  tryReturn(options?: { readonly into?: Into }): Extract<Outcome, "ok" | "atEnd"> {
    const sorted = active?.file === this ? active.sorted : undefined;
    if (!sorted) {
      throw new Fault(
        "RETURN is allowed only in the output procedure of a SORT or MERGE of its file",
      );
    }
    if (!sorted.next()) return "atEnd";
    this.fill(this.area.whole, sorted.bytes, sorted.start, sorted.length);
    this.area.deliver(sorted.length, options?.into);
    return "ok";
  }

  /** False unless every record of the file went into the sort. */
  private take(file: CobolFile, operation: Operation): boolean {
    if (!succeeds(file.open("input"), file, operation)) return false;
    const { area } = this;
    for (;;) {
      const record = file.nextRecord();
      if (!record) {
        if (!isEndOfFile(file.exceptionStatus)) operation.failure = file.exceptionStatus;
        break;
      }
      if (area.allows(record.length)) {
        operation.sorter.add(record.bytes, record.offset, record.length);
      } else if (!area.varying && record.length < area.most) {
        area.whole.copy(record);
        operation.sorter.add(area.whole.bytes, area.whole.offset, area.most);
      } else {
        operation.failure = refuseSize(record.length, area);
        break;
      }
    }
    return succeeds(file.close(), file, operation) && operation.failure === undefined;
  }

  private give(files: readonly CobolFile[], sorted: RecordCursor, operation: Operation): void {
    const opened = files.filter((file) => succeeds(file.open("output"), file, operation));
    let writing = opened;
    while (writing.length > 0 && sorted.next()) {
      for (const file of writing) {
        this.fill(file.area.whole, sorted.bytes, sorted.start, sorted.length);
        const outcome = file.appendRecord(sorted.length);
        // A refused key costs one record; after anything else the file can take no more.
        if (!succeeds(outcome, file, operation) && outcome !== "invalidKey") {
          writing = writing.filter((other) => other !== file);
        }
      }
    }
    for (const file of opened) succeeds(file.close(), file, operation);
  }

  private fill(area: Text, bytes: Uint8Array, start: number, length: number): void {
    const count = Math.min(length, area.length);
    this.copier.copy(bytes, start, area.bytes, area.offset, count);
    fillBytes(area.bytes, area.offset + count, area.length - count, SPACE);
  }
}

/** The run goes on. No USE procedure hears of it and few programs ask, so the operator is told. */
function refuse(status: number, reason: string): number {
  const fault = new Fault(`the sort failed: ${reason}`, status);
  writeError(`${describeFault(fault)}\n`);
  return (runUnit.exceptionStatus = status);
}

function refuseSize(size: number, { least, most }: RecordArea): number {
  const range = least === most ? most : `${least} to ${most}`;
  const reason = `a record has ${size} characters, not ${range}`;
  return refuse(CONDITION.recordSizeOutOfRange.exceptionStatus, reason);
}

function isEndOfFile(status: number): boolean {
  return status === EXCEPTION.endOfFile || status === CONDITION.absentAtEnd.exceptionStatus;
}

function succeeds(outcome: Outcome, file: CobolFile, operation: Operation): boolean {
  if (outcome === "ok" || outcome === "endOfPage") return true;
  operation.failure ??= file.exceptionStatus;
  return false;
}

export function sortFile(options: RecordOptions): SortFile {
  return new SortFile(options);
}
