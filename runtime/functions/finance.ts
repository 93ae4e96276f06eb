import { type Decimal, integerOf, type Operand, signOf } from "../decimal/decimal.js";
import { power } from "../decimal/power.js";
import { applied, badArgument, flattened, type Series, whole } from "./arguments.js";

/** The payment, at the end of each period, that pays off a loan of 1. */
export function annuity(interestRate: Operand, periods: Operand): Decimal {
  return applied(interestRate, (rate) => {
    const count = integerOf(periods);
    if (signOf(rate) < 0 || !(count > 0)) return badArgument();
    if (signOf(rate) === 0) return whole(1).dividedBy(count);
    return rate.dividedBy(whole(1).minus(power(rate.plus(1), -count)));
  });
}

/** What amounts due at the end of successive periods are worth now. */
export function presentValue(discountRate: Operand, ...amounts: Series<Operand>): Decimal {
  return applied(discountRate, (rate) => {
    const growth = rate.plus(1);
    if (signOf(growth) <= 0) return badArgument();
    return flattened(amounts).reduceRight<Decimal>(
      (later, amount) => later.plus(amount).dividedBy(growth),
      whole(0),
    );
  });
}
