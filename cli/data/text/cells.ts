/** A number from JSON, as it was written. Its point is never a thousands separator. */
export interface JsonNumber {
  readonly written: string;
}

/** One value of a row that is being imported. Undefined where the row has no such column. */
export type Cell = string | JsonNumber | undefined;

/** Why a value cannot be stored, in words that follow the value. */
export class Misfit {
  constructor(readonly reason: string) {}
}

const LONGEST_SHOWN = 60;

/** A value for a message, which no control character in it can disturb. */
export function quoted(cell: Cell = ""): string {
  const text = typeof cell === "string" ? cell : cell.written;
  const shown = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text;
  return JSON.stringify(shown).replace(/[\p{Cc}\p{Cf}]/gu, "\ufffd");
}
