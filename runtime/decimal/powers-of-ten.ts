export const MAX_SAFE = Number.MAX_SAFE_INTEGER;

/**
 * What doubles give where they cannot be exact; it sends the caller to a slower path. It has a name
 * because V8 knows nothing of the global `NaN` in a branch that has not run, and boxes the result.
 */
export const INEXACT = NaN;

// Doubles hold powers of ten exactly up to 1e22.
const EXACT = /* @__PURE__ */ new Float64Array([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
  1e18, 1e19, 1e20, 1e21, 1e22,
]);

/** INEXACT where a double would not be an exact integer. */
export function powerOfTen(exponent: number): number {
  return exponent >= 0 && exponent <= 22 ? EXACT[exponent] : INEXACT;
}

const WIDE: bigint[] = [1n];

export function widePowerOfTen(exponent: number): bigint {
  if (exponent > 200) return hugePowerOfTen(exponent);
  while (WIDE.length <= exponent) WIDE.push(WIDE[WIDE.length - 1] * 10n);
  return WIDE[exponent];
}

const huge = /* @__PURE__ */ new Map<number, bigint>();
/** So many take a few megabytes at most. */
const MOST_HUGE = 500;

/** Interest compounded over a term has as many places each time that the term comes up. */
function hugePowerOfTen(exponent: number): bigint {
  const known = huge.get(exponent);
  if (known !== undefined) return known;
  if (huge.size === MOST_HUGE) huge.clear();
  const power = 10n ** BigInt(exponent);
  huge.set(exponent, power);
  return power;
}
