import { Buffer } from "node:buffer";
import { SPACE } from "../data/ascii.js";
import type { Field } from "../data/field.js";
import { edited, type Layout, numeric, text } from "../data/layouts.js";
import { Numeric } from "../data/numeric.js";
import { parsePicture } from "../data/picture.js";
import type { ElementaryShape } from "../data/shape.js";
import { Storage } from "../data/storage.js";
import type { Text } from "../data/text.js";
import { dialectOf, type ProgramSettings } from "../settings.js";
import { EMPTY, FieldBuffer } from "./field-buffer.js";
import type { Echo } from "./field-editor.js";
import { resolve, type ScreenClauses } from "./screen-entry.js";
import {
  checkText,
  decimalPoint,
  ENTRY_MESSAGE,
  type EntryError,
  type NumberRules,
  numberRules,
  readNumber,
} from "./validation.js";

/** A screen item with a picture. It has storage of its own, between the screen and its data. */
export class ScreenField {
  readonly width: number;
  readonly takesInput: boolean;
  readonly echo: Echo;
  private readonly content: Text | Numeric;
  /** One picture symbol to a position. */
  private readonly symbols: string;
  private readonly rules: NumberRules | undefined;
  /** Whether it holds the underscores that stand for no entry. */
  private prompting = false;

  /** `clauses` include those that its groups pass on. */
  constructor(
    readonly clauses: ScreenClauses,
    private readonly occurrences: readonly number[],
    settings: ProgramSettings,
  ) {
    const { picture = "", secure } = clauses;
    const shape = layoutOf(clauses, settings).resolve(settings) as ElementaryShape;
    this.width = shape.size;
    this.content = shape.view(new Storage(Buffer.alloc(shape.size, SPACE), 0), 0);
    this.takesInput = (clauses.to ?? clauses.using) !== undefined;
    const echoes = secure !== "noEcho" && dialectOf(settings).secureEchoes;
    this.echo = !secure || !this.takesInput ? "characters" : echoes ? "asterisks" : "none";
    this.symbols = picture
      .toUpperCase()
      .replace(/(.)\((\d+)\)/g, (_, symbol: string, count: string) => symbol.repeat(Number(count)));
    this.rules = this.content instanceof Numeric ? this.rulesOf(this.content) : undefined;
    this.reset();
  }

  private rulesOf({ format: { picture } }: Numeric): NumberRules {
    const rules = numberRules(picture);
    if (rules.sign === "none") return rules;
    if (picture.symbols.startsWith("S")) return { ...rules, sign: this.clauses.sign ?? "none" };
    return { ...rules, sign: /^\$?[-+]/.test(picture.symbols) ? "leading" : "trailing" };
  }

  private get isInputOnly(): boolean {
    return (this.clauses.from ?? this.clauses.using) === undefined;
  }

  /** What a position with nothing in it shows during entry. */
  get fill(): string {
    if (this.echo === "asterisks") return "*";
    return this.isInputOnly ? "_" : " ";
  }

  reset(): void {
    this.prompting = this.isInputOnly;
    this.content.raw().repeat(this.prompting ? "_" : " ");
  }

  /** DISPLAY's move into the field. */
  load(): void {
    const source = this.clauses.from ?? this.clauses.using;
    if (source === undefined) this.reset();
    else this.content.set(resolve(source, this.occurrences));
  }

  /** The text to show for it, which never gives a secret away. */
  get shownText(): string {
    if (this.prompting || this.echo === "characters") return this.content.text();
    return (this.echo === "asterisks" ? "*" : " ").repeat(this.width);
  }

  /** Its contents as the operator edits them: a number loses its editing characters. */
  toBuffer(): FieldBuffer {
    const { content, width } = this;
    if (this.prompting) return new FieldBuffer("", width);
    if (!(content instanceof Numeric)) return new FieldBuffer(content.text(), width);
    const point = decimalPoint();
    const kept = [...content.text()].filter(
      (character, at) =>
        this.symbols[at] !== "0" && (character === point || /[-+\d]/.test(character)),
    );
    // Check protection leaves only the point of a zero.
    const number = kept.join("") === point ? "" : kept.join("");
    return new FieldBuffer(number.padEnd(width), width);
  }

  check(buffer: FieldBuffer): EntryError | undefined {
    const { text, characters } = buffer;
    const { required, full } = this.clauses;
    const reading = this.rules ? readNumber(text, this.rules) : checkText(text, this.symbols);
    if (reading && "message" in reading) return reading;
    if (required && text.trim() === "") return { message: ENTRY_MESSAGE.required, at: 0 };
    const gap = characters.indexOf(EMPTY);
    const isPartial = gap >= 0 && characters.some((character) => character !== EMPTY);
    return full && isPartial ? { message: ENTRY_MESSAGE.full, at: gap } : undefined;
  }

  /** Takes an entry that has passed the check. */
  enter({ text }: FieldBuffer): void {
    const reading = this.rules && readNumber(text, this.rules);
    this.prompting = false;
    if (reading && "value" in reading) this.content.set(reading.value);
    else if (this.clauses.justified) this.content.set(text.replace(/ +$/, ""));
    else this.content.raw().copyString(text);
  }

  /** ACCEPT's move out of the field. Underscores mean zero to a number. */
  store(): void {
    const destination = this.clauses.to ?? this.clauses.using;
    if (destination === undefined) return;
    const item: Field = resolve(destination, this.occurrences);
    if (!this.prompting) item.set(this.content);
    else item.set(item instanceof Numeric ? 0 : this.content.raw());
  }
}

function layoutOf(clauses: ScreenClauses, settings: ProgramSettings): Layout<unknown> {
  const { picture = "", justified, blankWhenZero, sign } = clauses;
  const { category } = parsePicture(picture, settings);
  if (category.startsWith("alpha")) return text(picture, { justified });
  // An S counts for nothing without a SIGN clause.
  const unsigned = picture.replace(/^S/i, "");
  if (category === "numericEdited" || blankWhenZero) return edited(unsigned, { blankWhenZero });
  if (!sign || unsigned === picture) return numeric(unsigned);
  return numeric(picture, { sign: `${sign} separate` });
}
