let source: () => Date = () => new Date();

/** The one clock that every date and time comes from. */
export function now(): Date {
  return source();
}

export function setClock(clock: () => Date): void {
  source = clock;
}

const MILLISECONDS_A_DAY = 86_400_000;

export function dayOfYear(date: Date): number {
  const year = date.getFullYear();
  const sinceNewYear = Date.UTC(year, date.getMonth(), date.getDate()) - Date.UTC(year, 0, 1);
  return sinceNewYear / MILLISECONDS_A_DAY + 1;
}
