export abstract class Comparable<Other> {
  /** Negative, zero or positive, as this is below, equal to or above `other`. */
  abstract compare(other: Other): number;

  equals(other: Other): boolean {
    return this.compare(other) === 0;
  }

  greaterThan(other: Other): boolean {
    return this.compare(other) > 0;
  }

  lessThan(other: Other): boolean {
    return this.compare(other) < 0;
  }

  atLeast(other: Other): boolean {
    return this.compare(other) >= 0;
  }

  atMost(other: Other): boolean {
    return this.compare(other) <= 0;
  }
}
