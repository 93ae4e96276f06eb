/** A constant that repeats to the length of whatever it is moved to or compared with. */
export class Figurative {
  /** @internal */
  constructor(
    readonly pattern: string,
    /** Whether it was written with ALL, which matters to UNSTRING. */
    readonly isAll: boolean,
  ) {}

  /** @internal */
  exactUnitsAt(): number {
    return this.pattern === "0" ? 0 : NaN;
  }

  /** @internal */
  pairAt(): number {
    return this.exactUnitsAt();
  }
}

export const SPACES = /* @__PURE__ */ new Figurative(" ", false);
export const ZEROS = /* @__PURE__ */ new Figurative("0", false);
export const QUOTES = /* @__PURE__ */ new Figurative('"', false);
export const HIGH_VALUES = /* @__PURE__ */ new Figurative("\xff", false);
export const LOW_VALUES = /* @__PURE__ */ new Figurative("\x00", false);

export function all(pattern: string): Figurative {
  return new Figurative(pattern || " ", true);
}
