// Keeps text from being run as a formula when a spreadsheet opens the file.
// Each guard is an apostrophe. Text that already looks guarded gets one more, so undoing is exact.

/** What a spreadsheet makes of a long account number. Text that really is so gets a guard. */
const SHORTENED = String.raw`\d(?:[.,]\d+)?E\+\d\d$`;
const IS_SHORTENED = new RegExp(`^${SHORTENED}`);

const FORMULA = String.raw`'*(?:\s*[-=+@＝＋－＠]|[\t\r\n]|${SHORTENED})`;
const STARTS_FORMULA = new RegExp(`^${FORMULA}`);
const STARTS_GUARDED = new RegExp(`^'(?=${FORMULA})`);

// A spreadsheet that expects another separator cuts cells where ours does not, quotes or no quotes.
// There a sign counts only before what could call something, so that "1,-5" is left alone.
const SEPARATOR = String.raw`([,;\t\r\n])`;
const CALL = String.raw`(?='*[" ]*(?:=|[-+@].*[(|!]))`;
const INNER_FORMULA = new RegExp(SEPARATOR + CALL, "gs");
const INNER_GUARDED = new RegExp(`${SEPARATOR}'${CALL}`, "gs");
const SUSPECT = /[-=+@＝＋－＠\t\r\n]/;

export function guard(text: string): string {
  if (!SUSPECT.test(text)) return text;
  const guarded = text.replace(INNER_FORMULA, "$1'");
  return STARTS_FORMULA.test(guarded) ? `'${guarded}` : guarded;
}

export function isShortenedNumber(cell: string): boolean {
  return IS_SHORTENED.test(cell);
}

export function unguard(text: string): string {
  if (!text.includes("'")) return text;
  return text.replace(STARTS_GUARDED, "").replace(INNER_GUARDED, "$1");
}
