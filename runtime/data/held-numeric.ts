import { MAX_SAFE } from "../decimal/powers-of-ten.js";
import { Numeric } from "./numeric.js";
import type { Text } from "./text.js";

/**
 * A numeric item that is a record by itself. Until something takes a lasting view of its bytes,
 * it holds its value as a number and writes the bytes only when they are asked for.
 */
export class HeldNumeric extends Numeric<string> {
  private held = false;
  private shared = false;
  /** NaN when only `wideValue` has the value. */
  private value = NaN;
  private wideValue = 0n;

  override units(): number {
    return this.held ? this.value : super.units();
  }

  override wideUnits(): bigint {
    if (!this.held) return super.wideUnits();
    return Number.isNaN(this.value) ? this.wideValue : BigInt(this.value);
  }

  protected override write(units: number): void {
    if (this.shared) return super.write(units);
    this.held = true;
    this.value = units;
  }

  protected override writeWide(units: bigint): void {
    if (this.shared) return super.writeWide(units);
    this.held = true;
    this.wideValue = units;
    this.value = units <= MAX_SAFE && units >= -MAX_SAFE ? Number(units) : NaN;
  }

  override raw(): Text {
    if (this.held) {
      if (Number.isNaN(this.value)) super.writeWide(this.wideValue);
      else super.write(this.value);
      this.held = false;
    }
    return super.raw();
  }

  override share(): Text {
    this.shared = true;
    return this.raw();
  }
}
