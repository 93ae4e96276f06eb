import type { Field } from "../data/field.js";
import { Numeric } from "../data/numeric.js";
import { integerOf } from "../decimal/decimal.js";
import { EXCEPTION } from "../exceptions.js";
import { numval, testNumval } from "../functions/numval.js";
import { activeSettings } from "../program/run-unit.js";
import { bytesOf } from "./arguments.js";
import { builtin, CallFailure } from "./builtin.js";
import { isNumber, numberOf, setNumber } from "./numbers.js";
import { BUILTIN_STATUS } from "./statuses.js";

export const IC_ENCODE_CSV = /* @__PURE__ */ builtin("IC_ENCODE_CSV", "any", (...args) =>
  eachValue(args, (line, value) => line.append(value)),
);

export const IC_DECODE_CSV = /* @__PURE__ */ builtin("IC_DECODE_CSV", "any", (...args) =>
  eachValue(args, (line, value) => line.take(value)),
);

const QUOTE = '"';

/** Whatever happens to a value, the position is left where the work stopped. */
function eachValue(args: Field[], transfer: (line: Line, value: Field) => void): void {
  const [buffer, position, delimiter, ...values] = args;
  if (values.length === 0 || delimiter.length !== 1) {
    throw new CallFailure(EXCEPTION.parameterMismatch);
  }
  const start = integerOf(numberOf(position));
  if (!(start >= 1) || delimiter.text() === QUOTE) {
    throw new CallFailure(BUILTIN_STATUS.invalidArgument);
  }
  if (start > buffer.length) throw new CallFailure(BUILTIN_STATUS.positionTooBig);
  const line = new Line(buffer, delimiter.text(), start - 1);
  try {
    for (const value of values) transfer(line, value);
  } finally {
    setNumber(position, line.place + 1);
  }
}

const isBlank = (character: string | undefined): boolean => character === " " || character === "\t";

class Line {
  private readonly text: string;

  constructor(
    private readonly buffer: Field,
    private readonly delimiter: string,
    /** Counts from 0. */
    public place: number,
  ) {
    this.text = buffer.text();
  }

  /** A value goes in whole, with its delimiter, or not at all. */
  append(value: Field): void {
    const plain = isNumber(value) ? numberText(value) : value.text();
    const written = this.needsQuotes(plain) ? `"${plain.replaceAll(QUOTE, '""')}"` : plain;
    const piece = this.place > 0 ? this.delimiter + written : written;
    if (this.place + piece.length > this.text.length) throw new CallFailure(BUILTIN_STATUS.noSpace);
    this.place += bytesOf(this.buffer).write(piece, this.place, "latin1");
  }

  take(target: Field): void {
    if (this.place >= this.text.length) throw new CallFailure(BUILTIN_STATUS.noData);
    this.skipBlanks();
    const isQuoted = this.text[this.place] === QUOTE;
    const start = isQuoted ? this.place + 1 : this.place;
    const value = isQuoted ? this.takeQuoted() : this.takePlain();
    if (this.place < this.text.length) this.place++;
    if (!(target instanceof Numeric)) return target.set(value);
    const wrongAt = integerOf(testNumval(value));
    if (wrongAt === 0) return target.set(numval(value));
    this.place = start + wrongAt - 1;
    throw new CallFailure(EXCEPTION.invalidData);
  }

  private needsQuotes(text: string): boolean {
    const hasBlankEnd = isBlank(text[0]) || isBlank(text.at(-1));
    return hasBlankEnd || text[0] === QUOTE || text.includes(this.delimiter) || /[\r\n]/.test(text);
  }

  private skipBlanks(): void {
    const { text, delimiter } = this;
    while (isBlank(text[this.place]) && text[this.place] !== delimiter) this.place++;
  }

  private takePlain(): string {
    const { text, place: start } = this;
    const delimiterAt = text.indexOf(this.delimiter, start);
    let end = (this.place = delimiterAt < 0 ? text.length : delimiterAt);
    while (end > start && isBlank(text[end - 1])) end--;
    return text.slice(start, end);
  }

  private takeQuoted(): string {
    const { text } = this;
    const pieces: string[] = [];
    while (text[this.place] === QUOTE) {
      const closing = text.indexOf(QUOTE, this.place + 1);
      if (closing < 0) {
        this.place = text.length;
        // ICOBOL calls this an end of file, but gives it this number.
        throw new CallFailure(BUILTIN_STATUS.noSpace);
      }
      pieces.push(text.slice(this.place + 1, closing));
      this.place = closing + 1;
    }
    this.skipBlanks();
    if (this.place < text.length && text[this.place] !== this.delimiter) {
      throw new CallFailure(EXCEPTION.invalidData);
    }
    return pieces.join(QUOTE);
  }
}

function numberText(number: Numeric): string {
  const text = number.toString();
  return activeSettings().decimalComma ? text.replace(".", ",") : text;
}
