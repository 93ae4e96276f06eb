import { displayedText } from "../console/display.js";
import type { Style } from "../console/style.js";
import type { Field, Source } from "../data/field.js";
import { Figurative } from "../data/figurative.js";
import { Edited, Numeric } from "../data/numeric.js";
import { Decimal, integerOf, type Operand } from "../decimal/decimal.js";
import { styled } from "./appearance.js";
import { erase, erasureOf } from "./erasure.js";
import { FieldBuffer } from "./field-buffer.js";
import { type Echo, FieldEditor } from "./field-editor.js";
import { itemEntry } from "./item-entry.js";
import { type AcceptPhrases, type DisplayPhrases, withControl } from "./phrases.js";
import { session } from "./session.js";
import { endAccept, LONGEST_SECONDS, waitFor, waitOf } from "./time-outs.js";
import { convertedNumber, numberRules, numberWidth } from "./validation.js";

/** DISPLAY with phrases such as LINE, COLUMN and ERASE. */
export function displayAt(source: Source, written: DisplayPhrases = {}): void {
  const phrases = withControl(written);
  const style = prepare(phrases);
  session().write(fitted(source, phrases.convert ?? false, sizeOf(phrases)), style);
  session().endDisplay();
}

/** ACCEPT with such phrases. False when it ends by ESC, a function key or a time-out. */
export function acceptAt(item: Field, written: AcceptPhrases = {}): boolean {
  const phrases = withControl({ bell: true, ...written });
  const { prompt, update, cursor, beforeTime } = phrases;
  const { image, terminal } = session();
  const style = prepare(phrases);
  const { place } = image;
  const isPlainNumber = item instanceof Numeric && !(item instanceof Edited);
  const converts = isPlainNumber ? update || phrases.convert !== false : phrases.convert === true;
  const entry = itemEntry(item, converts);
  const width = sizeOf(phrases) ?? entry.width;
  const offered = update ? fitted(item, converts, width) : "";
  const buffer = new FieldBuffer(prompt ? offered.replace(/ +$/, "") : offered, width);
  if (cursor !== undefined) buffer.cursor = Math.max(0, Math.min(integerOf(cursor), width) - 1);
  const echo = echoOf(phrases);
  const { entered, escapeKey } = new FieldEditor({
    place,
    buffer,
    style,
    echo,
    fill: prompt === true ? "_" : prompt || (update ? " " : undefined),
    auto: !phrases.tab,
    converting: phrases.converting,
    wait: beforeTime === undefined ? waitFor(phrases.timeOut) : waitOf(Infinity),
    firstWait: beforeTime === undefined ? undefined : millisecondsOfHundredths(beforeTime),
    check: () => entry.check(buffer.text),
  }).runAlone();
  if (entered) entry.store(buffer.text);
  if (cursor instanceof Numeric) cursor.set(Math.min(buffer.cursor + 1, width));
  if (echo === "characters" && phrases.echo) {
    image.place = place;
    session().write(fitted(item, converts && (isPlainNumber || update === true), width), style);
  } else if (prompt && echo !== "none") {
    const used = buffer.text.replace(/ +$/, "").length;
    image.draw(place + used, " ".repeat(width - used), style);
  }
  terminal.show();
  return endAccept(escapeKey);
}

/** Erases, moves the cursor and rings, and gives the style for the text. */
function prepare(phrases: DisplayPhrases): Style {
  const { image, pen, terminal } = session();
  const style = styled(pen, phrases);
  const erasure = erasureOf(phrases.erase);
  if (erasure === "screen") erase(erasure, style);
  const column = integerOf(phrases.column ?? 1);
  const defaultLine = phrases.erase === "screen" ? 1 : image.row + (column === 0 ? 1 : 2);
  const line = integerOf(phrases.line ?? 0) || defaultLine;
  // Text that follows a full row goes on at the start of the next.
  const followsFullRow = column === 0 && line === image.row + 1 && image.column === image.columns;
  image.moveTo(followsFullRow ? line : line - 1, column === 0 ? image.column : column - 1);
  if (erasure !== "screen") erase(erasure, style);
  if (phrases.bell) terminal.bell();
  return style;
}

function sizeOf({ size = 0 }: DisplayPhrases): number | undefined {
  const count = integerOf(size);
  return count > 0 ? Math.min(count, session().image.cells.length) : undefined;
}

function fitted(source: Source, converts: boolean, size: number | undefined): string {
  if (source instanceof Figurative) return "".padEnd(size ?? source.pattern.length, source.pattern);
  let text = displayedText(source);
  if (converts && source instanceof Numeric) {
    const rules = numberRules(source.format.picture);
    const width = source instanceof Edited ? source.length : numberWidth(rules);
    text = convertedNumber(source.plus(0), rules.decimals).padEnd(width);
  } else if (converts && source instanceof Decimal) {
    text = convertedNumber(source, source.scale);
  }
  return size === undefined ? text : text.slice(0, size).padEnd(size);
}

function echoOf({ secure }: AcceptPhrases): Echo {
  if (secure === "noEcho") return "none";
  if (secure === "off") return "spaces";
  return secure ? "asterisks" : "characters";
}

const FOREVER_IN_HUNDREDTHS = 4_294_967_295;

function millisecondsOfHundredths(time: Operand): number {
  const hundredths = integerOf(time);
  if (hundredths >= FOREVER_IN_HUNDREDTHS) return Infinity;
  return Math.min(hundredths * 10, LONGEST_SECONDS * 1000);
}
