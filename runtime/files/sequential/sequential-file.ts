import type { Field } from "../../data/field.js";
import type { Text } from "../../data/text.js";
import { integerOf, type Operand } from "../../decimal/decimal.js";
import { interruption } from "../../program/interruption.js";
import { waitFor } from "../../screen/time-outs.js";
import { type Condition, CONDITION } from "../conditions.js";
import type { OpenMode } from "../dialect-rules.js";
import { CobolFile, type Handled, type OpenRequest, type Outcome } from "../file.js";
import type { Target } from "../names.js";
import { OpenOptions } from "../open-options.js";
import { type Into, RecordArea } from "../record-area.js";
import { conditionOf } from "../system-errors.js";
import type { Channel } from "./channel.js";
import { CodeSet } from "./code-set.js";
import { removeDiskFile } from "./disk.js";
import { END_OF_FILE, type Framing } from "./framing.js";
import { linageLiterals, LogicalPage } from "./linage.js";
import { inPrinterFolder, openChannel } from "./opening.js";
import { formatOf, framingOf, type RecordFormat, type SequentialOptions } from "./options.js";
import { type Distance, SequentialSession } from "./session.js";

/** A number of lines, to the next page, or to one of a line printer's channels from 1 to 12. */
export type Advance = Operand | "page" | { readonly channel: number };

export interface ReadOptions {
  readonly into?: Into;
  /** The seconds to wait for a device. */
  readonly timeOut?: Operand;
}

export interface WriteOptions {
  readonly after?: Advance;
  readonly before?: Advance;
  /** Returns only once the record is safe on the disk. */
  readonly immediate?: boolean;
}

/** Both count from 0. */
export interface FilePosition {
  readonly record?: Operand;
  readonly character?: Operand;
}

export class SequentialFile extends CobolFile<SequentialSession> {
  private readonly options: SequentialOptions;
  private readonly format: RecordFormat;
  private framing: Framing;
  private readonly isText: boolean;

  /** @internal */
  constructor(options: SequentialOptions) {
    const area = new RecordArea(options);
    const format = formatOf(options);
    const { delimiters, codeSet, codeSetFields, linage } = options;
    const translated = codeSet && new CodeSet(area.whole, codeSetFields).ranges.toSorted();
    super(options, area, [format, delimiters, translated, linage && linageLiterals(linage)]);
    this.options = options;
    this.format = format;
    this.framing = framingOf(options, area.whole);
    this.isText = format === "line" || format === "print" || format === "keyboard";
  }

  read(options?: ReadOptions): Outcome {
    return this.readRecord(options, undefined);
  }

  tryRead(options?: ReadOptions): Outcome {
    return this.readRecord(options, "atEnd");
  }

  /** With LINAGE, the outcome of a write that reaches the footing or a new page is "endOfPage". */
  write(record: Field, options?: WriteOptions): Outcome {
    return this.writeRecord(this.sizeOf(record), options);
  }

  rewrite(record: Field, options?: { readonly immediate?: boolean }): Outcome {
    const condition = this.attempt(() => {
      const { session, mode, justRead } = this.connector;
      const size = this.sizeOf(record);
      if (!session || mode !== "i-o") return CONDITION.notOpenForUpdate;
      if (!justRead) return CONDITION.noRecordRead;
      if (!session.channel.seekable) return CONDITION.invalidOperation;
      if (this.area.varying && !this.area.allows(size)) return CONDITION.recordSizeOutOfRange;
      if (!this.replaces(size, session.recordSize)) return CONDITION.rewriteSizeDiffers;
      session.rewrite();
      if (options?.immediate) session.channel.sync();
      return CONDITION.success;
    });
    return this.conclude("REWRITE", condition);
  }

  start(position: FilePosition | "end"): Outcome {
    const condition = this.attempt(() => {
      const { session } = this.connector;
      if (!this.isReadable()) return CONDITION.notOpenForInput;
      if (!session?.input) return CONDITION.absentNoRecord;
      const offset = position === "end" ? session.channel.size() : this.offsetOf(position);
      session.positionLost = !(session.channel.seekable && Number.isSafeInteger(offset));
      if (session.positionLost) return CONDITION.seekFailed;
      session.input.seek(offset);
      this.connector.atEnd = false;
      return CONDITION.success;
    });
    return this.conclude("START", condition);
  }

  /** @internal */
  nextRecord(): Text | undefined {
    if (this.readRecord(undefined, "atEnd") !== "ok") return undefined;
    return this.area.varying ? this.area.first(this.sizeRead) : this.area.whole;
  }

  /** @internal */
  appendRecord(size: number): Outcome {
    return this.writeRecord(this.area.varying ? size : this.area.most, undefined);
  }

  private offsetOf({ record = 0, character = 0 }: FilePosition): number {
    const [records, characters] = [integerOf(record), integerOf(character)];
    return records >= 0 && characters >= 0 ? records * this.area.most + characters : NaN;
  }

  /** A line is as long as the record named, even where other records of the file are longer. */
  private sizeOf(record: Field): number {
    if (this.isText && !this.area.varying) return Math.min(record.length, this.area.most);
    return this.framing.extent(this.area.sizeToWrite(record));
  }

  /** The spaces that a short line was padded with need no room in the file. */
  private replaces(size: number, oldSize: number): boolean {
    if (size <= oldSize || !this.isText || this.area.varying) return size === oldSize;
    return this.area.whole.slice(oldSize + 1, size - oldSize).equals("");
  }

  private readRecord(options: ReadOptions | undefined, handled: Handled): Outcome {
    let condition: Condition;
    try {
      condition = this.fetch(options);
    } catch (error) {
      condition = conditionOf(error);
      const { session } = this.connector;
      if (session && condition !== CONDITION.timedOut) session.positionLost = true;
    }
    return this.conclude("READ", condition, handled);
  }

  private fetch(options: ReadOptions | undefined): Condition {
    const { connector, area } = this;
    const { session } = connector;
    if (!session?.input) {
      return this.isReadable() ? this.reachEnd(CONDITION.absentAtEnd) : CONDITION.notOpenForInput;
    }
    if (session.positionLost) return CONDITION.noNextRecord;
    const wanted = this.format === "size" ? area.sizeToWrite(area.whole) : area.most;
    if (!area.allows(wanted)) return CONDITION.recordSizeOutOfRange;
    session.recordPosition = session.input.position;
    if (session.channel.interactive)
      session.channel.patience = patienceOf(options?.timeOut, session.channel);
    const size = session.framing.read(session.input, wanted);
    if (size === END_OF_FILE) return this.reachEnd(CONDITION.endOfFile);
    connector.atEnd = false;
    session.recordSize = size;
    const fixedLine = this.isText && !area.varying;
    if (size > area.most && fixedLine && this.format === "keyboard") return CONDITION.lineTooLong;
    this.sizeRead = Math.min(size, area.most);
    const isCut = size > area.most && this.format === "dataSensitive";
    area.deliver(this.sizeRead, isCut ? undefined : options?.into);
    if (isCut) return CONDITION.lineTooLong;
    const conforms = fixedLine ? size <= area.most : area.allows(size);
    return conforms ? CONDITION.success : CONDITION.recordSizeUnexpected;
  }

  private writeRecord(size: number, options: WriteOptions | undefined): Outcome {
    let condition: Condition;
    interruption.held++;
    try {
      condition = this.put(size, options);
    } catch (error) {
      condition = conditionOf(error);
    } finally {
      interruption.held--;
    }
    const outcome = this.conclude("WRITE", condition);
    return outcome === "ok" && this.connector.session?.page?.ended ? "endOfPage" : outcome;
  }

  private put(size: number, options: WriteOptions | undefined): Condition {
    const { session } = this.connector;
    if (!session?.output) return CONDITION.notOpenForOutput;
    if (this.area.varying && !this.area.allows(size)) return CONDITION.recordSizeOutOfRange;
    const { output, channel } = session;
    const advance = options?.before ?? options?.after ?? (this.format === "print" ? 1 : undefined);
    if (advance === undefined) {
      session.framing.write(output, size);
    } else {
      const distance = distanceOf(advance);
      session.print(output, size, distance, options?.before !== undefined, this.rules.carriage);
    }
    output.commit(channel.interactive || options?.immediate === true);
    if (options?.immediate) channel.sync();
    return CONDITION.success;
  }

  /** @internal */
  protected connect(request: OpenRequest): SequentialSession {
    const { linage } = this.options;
    const writes = request.mode === "output" || request.mode === "extend";
    const page = linage && writes ? new LogicalPage(linage) : undefined;
    const options = new OpenOptions(request.target.options);
    if (this.isExternal) options.refuse("ri", "an external file");
    this.limitRecords(options.number("r", 1, this.declaredArea.most) ?? this.declaredArea.most);
    const { existingOutput } = this.rules.sequential;
    const { channel, position } = openChannel(request, options, this.options, existingOutput);
    const session = new SequentialSession(channel, request.mode, this.framing, page);
    if (position) session.input?.seek(position);
    return session;
  }

  private limitRecords(most: number): void {
    if (most === this.area.most) return;
    this.area = this.declaredArea.limitedTo(most);
    this.framing = framingOf(this.options, this.area.whole);
  }

  /** @internal */
  protected creatingModes(): readonly OpenMode[] {
    return this.rules.sequential.creating;
  }

  /** @internal */
  protected remove(target: Target): void {
    if (target.kind === "disk") removeDiskFile(inPrinterFolder(target, this.options).path);
  }
}

function distanceOf(advance: Advance): Distance {
  if (advance === "page" || (typeof advance === "object" && "channel" in advance)) return advance;
  return Math.max(0, integerOf(advance) || 0);
}

function patienceOf(timeOut: Operand | undefined, { usualPatience = Infinity }: Channel): number {
  return timeOut === undefined ? usualPatience : waitFor(timeOut).milliseconds;
}

/** Declares a file of sequential organization. */
export function sequentialFile(options: SequentialOptions): SequentialFile {
  return new SequentialFile(options);
}
