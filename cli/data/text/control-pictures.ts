// CSV has no escapes, and spreadsheets drop control characters. Unicode has a picture for each.

const FIRST_PICTURE = 0x2400;
const PRINTABLE_ASCII = /^[ -~]*$/;
const DELETE = "\x7f";
const DELETE_PICTURE = "␡";

/** Stands in a row of nothing but blanks, which would otherwise pass for an empty one. */
export const SPACE_PICTURE = "␠";

/** Tabs and line ends are left as they are, within quotes. */
export function showControls(text: string): string {
  if (PRINTABLE_ASCII.test(text)) return text;
  return text.replace(/[^\P{Cc}\t\n\r\x80-\x9f]/gu, (control) =>
    control === DELETE
      ? DELETE_PICTURE
      : String.fromCharCode(FIRST_PICTURE + control.charCodeAt(0)),
  );
}

export function restoreControls(text: string): string {
  if (PRINTABLE_ASCII.test(text)) return text;
  return text.replace(/[␀-␡]/g, (picture) =>
    picture === DELETE_PICTURE
      ? DELETE
      : String.fromCharCode(picture.charCodeAt(0) - FIRST_PICTURE),
  );
}
