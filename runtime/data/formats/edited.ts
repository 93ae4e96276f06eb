import { powerOfTen } from "../../decimal/powers-of-ten.js";
import { ASTERISK, isDigit, MINUS, PLUS, SPACE, ZERO } from "../ascii.js";
import type { Picture, PictureSettings } from "../picture.js";
import { copyStorage, lastingStorage, type Storage } from "../storage.js";
import {
  BILLION,
  DigitFormat,
  DIGITS_OF_INTEGER,
  joinDigits,
  signedOrNaN,
} from "./numeric-format.js";

const DIGIT = 0;
const SUPPRESSED_DIGIT = 1;
/** The first symbol of a floating string, which holds no digit. */
const FLOAT_START = 2;
const INSERTION = 3;
const POINT = 4;
/** V, which ends suppression but takes no room. */
const ASSUMED_POINT = 5;
/** A sign or currency symbol that stays where it is. */
const FIXED = 6;

interface Step {
  readonly action: number;
  /** The character for a positive and for a negative value. */
  readonly positive: number;
  readonly negative: number;
}

const digitBuffer = /* @__PURE__ */ new Uint8Array(18);

/** A numeric edited picture, compiled once into a step per position. */
export class EditedFormat extends DigitFormat {
  private readonly steps: readonly Step[];
  private readonly fill: number;
  private readonly float: Step | undefined;
  private readonly vanishesWhenZero: boolean;
  /** Where each digit goes, the lowest first. */
  private readonly places: readonly number[];
  /** By sign and count of significant digits: all that the item then shows but for those digits. */
  private readonly backgrounds: (Storage | undefined)[];

  constructor(picture: Picture, settings: PictureSettings, blankWhenZero: boolean) {
    super(picture, picture.size);
    this.steps = compile(picture, settings);
    this.fill = picture.symbols.includes("*") && !blankWhenZero ? ASTERISK : SPACE;
    this.float = this.steps.find((step) => step.action === FLOAT_START);
    this.vanishesWhenZero = blankWhenZero || !picture.symbols.includes("9");
    this.places = this.steps
      .filter(({ action }) => action !== ASSUMED_POINT)
      .flatMap(({ action }, place) => (action <= SUPPRESSED_DIGIT ? place : []))
      .reverse();
    this.backgrounds = new Array(2 * (picture.digits + 1)).fill(undefined);
  }

  override writeInto(storage: Storage, start: number, units: number): void {
    const magnitude = Math.abs(units);
    const count = digitCount(magnitude);
    const index = 2 * count + (units < 0 ? 1 : 0);
    const background = this.backgrounds[index] ?? this.prepareBackground(index, units);
    copyStorage(background, 0, storage, start, this.size);
    const { places } = this;
    const { bytes } = storage;
    const at = storage.base + start;
    const high = count > DIGITS_OF_INTEGER ? Math.floor(magnitude / BILLION) : 0;
    let rest = (magnitude - high * BILLION) | 0;
    for (let digit = 0; digit < count; digit++) {
      if (digit === DIGITS_OF_INTEGER) rest = high | 0;
      const above = (rest / 10) | 0;
      bytes[at + places[digit]] = ZERO + rest - above * 10;
      rest = above;
    }
  }

  private prepareBackground(index: number, sample: number): Storage {
    const background = lastingStorage(this.size, SPACE);
    super.writeInto(background, 0, sample);
    return (this.backgrounds[index] = background);
  }

  protected writeDigits(
    bytes: Uint8Array,
    at: number,
    high: number,
    low: number,
    negative: boolean,
  ): void {
    if (high === 0 && low === 0 && this.vanishesWhenZero) return this.writeBlank(bytes, at);
    spreadDigits(high, low, this.picture.digits);
    const { steps, fill, float } = this;
    let position = at;
    let nextDigit = 0;
    let significant = false;
    let suppressing = false;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      const { action } = step;
      const digit = action <= SUPPRESSED_DIGIT ? digitBuffer[nextDigit++] : 0;
      if (action === FIXED) {
        bytes[position++] = negative ? step.negative : step.positive;
      } else if (action === INSERTION) {
        bytes[position++] = suppressing ? fill : step.positive;
      } else if (
        action === FLOAT_START ||
        (action === SUPPRESSED_DIGIT && !significant && !digit)
      ) {
        suppressing = true;
        bytes[position++] = fill;
      } else {
        if (suppressing && float) bytes[position - 1] = negative ? float.negative : float.positive;
        significant = true;
        suppressing = false;
        if (action === POINT) bytes[position++] = step.positive;
        else if (action !== ASSUMED_POINT) bytes[position++] = ZERO + digit;
      }
    }
  }

  private writeBlank(bytes: Uint8Array, at: number): void {
    let position = at;
    for (const { action, positive } of this.steps) {
      if (action === ASSUMED_POINT) continue;
      bytes[position++] = action === POINT && this.fill === ASTERISK ? positive : this.fill;
    }
  }

  /** De-editing. */
  read(bytes: Uint8Array, at: number): number {
    const magnitude = this.readDigits(bytes, at, 0, this.places.length);
    return signedOrNaN(magnitude, this.isNegative(bytes, at));
  }

  readWide(bytes: Uint8Array, at: number): bigint {
    const split = Math.min(DIGITS_OF_INTEGER, this.places.length);
    const high = this.readDigits(bytes, at, split, this.places.length);
    return joinDigits(high, this.readDigits(bytes, at, 0, split), this.isNegative(bytes, at));
  }

  /** The digits are counted from the lowest. */
  private readDigits(bytes: Uint8Array, at: number, from: number, to: number): number {
    let value = 0;
    for (let digit = to - 1; digit >= from; digit--) {
      const byte = bytes[at + this.places[digit]];
      value = value * 10 + (isDigit(byte) ? byte - ZERO : 0);
    }
    return value;
  }

  private isNegative(bytes: Uint8Array, at: number): boolean {
    const { steps } = this;
    for (let index = 0, position = at; index < steps.length; index++) {
      const { action, positive, negative } = steps[index];
      if (action === ASSUMED_POINT) continue;
      const byte = bytes[position++];
      if (byte === MINUS || (negative !== positive && byte === negative)) return true;
    }
    return false;
  }

  isValid(bytes: Uint8Array, at: number): boolean {
    return bytes.subarray(at, at + this.size).every(isDigit);
  }
}

/** 1233 / 4096 is just under the digits that a bit is worth. */
function digitCount(magnitude: number): number {
  let count = magnitude < BILLION ? ((32 - Math.clz32(magnitude)) * 1233) >> 12 : DIGITS_OF_INTEGER;
  while (magnitude >= powerOfTen(count)) count++;
  return count;
}

function spreadDigits(high: number, low: number, count: number): void {
  let rest = low | 0;
  for (let index = count - 1; index >= 0; index--) {
    if (index === count - 10) rest = high | 0;
    const above = (rest / 10) | 0;
    digitBuffer[index] = rest - above * 10;
    rest = above;
  }
}

function compile({ symbols, floating }: Picture, settings: PictureSettings): Step[] {
  const step = (action: number, positive = SPACE, negative = positive): Step => ({
    action,
    positive,
    negative,
  });
  const code = (character: string): number => character.charCodeAt(0);
  const [point, comma] = settings.decimalComma ? ",." : ".,";
  const firstFloat = floating ? symbols.indexOf(floating) : -1;

  return [...symbols].flatMap((symbol, index) => {
    if (symbol === floating && index > firstFloat) return step(SUPPRESSED_DIGIT);
    const placed = index === firstFloat ? FLOAT_START : FIXED;
    switch (symbol) {
      case "9":
        return step(DIGIT);
      case "Z":
      case "*":
        return step(SUPPRESSED_DIGIT);
      case "$":
        return step(placed, code(settings.currency ?? "$"));
      case "+":
        return step(placed, PLUS, MINUS);
      case "-":
        return step(placed, SPACE, MINUS);
      case "C":
      case "D":
        return [...(symbol === "C" ? "CR" : "DB")].map((letter) =>
          step(FIXED, SPACE, code(letter)),
        );
      case ".":
        return step(POINT, code(point));
      case "V":
        return step(ASSUMED_POINT);
      case "S":
      case "P":
        return [];
      case ",":
        return step(INSERTION, code(comma));
      case "B":
        return step(INSERTION);
      default:
        return step(INSERTION, code(symbol));
    }
  });
}
