import { Buffer } from "node:buffer";
import { RecordCopier, type RecordSlice } from "../../runtime/sort/records.js";
import { numberIn, type SwitchTable, usageFailure } from "./command-line.js";
import { holdsLineEnd, lineEndTable } from "./files/line-ends.js";
import { LONGEST_RECORD } from "./files/records.js";

export const FIELD_SWITCH: SwitchTable = {
  "-F pos:len|text:count": "the output record's next field: from the input, or a repeated text",
};

/** Gives each `\nnn` its character. One above `\377` comes out wider than a byte. */
export function withOctalCodes(text: string): string {
  return text.replace(/\\([0-7]{3})/g, (_, octal: string) =>
    String.fromCharCode(Number.parseInt(octal, 8)),
  );
}

export function bytesOf(text: string, where: string): Buffer {
  const characters = withOctalCodes(text);
  if (/[^\0-\xff]/.test(characters)) throw usageFailure(`${where}: only 8-bit characters fit`);
  return Buffer.from(characters, "latin1");
}

interface Slice {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

/** The record that the -F switches make of each input record. */
export class Fields implements RecordSlice {
  readonly bytes = Buffer.alloc(LONGEST_RECORD);
  readonly start = 0;
  length = 0;
  /** Whether its own texts break lines, as those of a report do. */
  breaksLines = false;
  private readonly slices: Slice[] = [];
  private readonly copier = new RecordCopier();

  /** `fill` stands in for what lies beyond an input record's end. */
  constructor(
    specifiers: readonly string[],
    private readonly fill: number,
  ) {
    for (const specifier of specifiers) this.add(specifier, `-F ${specifier}`);
  }

  /** The result is good until the next call. */
  of({ bytes, start, length }: RecordSlice): RecordSlice {
    for (let index = 0; index < this.slices.length; index++) {
      const slice = this.slices[index];
      const present = Math.max(0, Math.min(slice.length, length - slice.from));
      if (present > 0) this.copier.copy(bytes, start + slice.from, this.bytes, slice.to, present);
      if (present < slice.length) {
        this.bytes.fill(this.fill, slice.to + present, slice.to + slice.length);
      }
    }
    return this;
  }

  private add(specifier: string, where: string): void {
    const [, quote, inQuotes, bare, last] =
      /^(?:(['"])(.+)\1|([^:'"][^:]*)):([^:]*)$/s.exec(specifier) ?? [];
    if (last === undefined) throw usageFailure(`${where} should be pos:len or text:count`);
    const count = numberIn(last, where, 1, LONGEST_RECORD);
    const text = quote || !/^\d/.test(bare) ? bytesOf(inQuotes ?? bare, where) : undefined;
    const to = this.length;
    this.length += count * (text?.length ?? 1);
    if (this.length > LONGEST_RECORD) {
      throw usageFailure(`the fields come to more than ${LONGEST_RECORD} bytes`);
    }
    if (text) {
      this.bytes.fill(text, to, this.length);
      this.breaksLines ||= holdsLineEnd(lineEndTable(), text);
    } else {
      this.slices.push({ from: numberIn(bare, where, 1, LONGEST_RECORD) - 1, to, length: count });
    }
  }
}
