import { Buffer } from "node:buffer";
import { variableChoice } from "./variable-choice.js";

const FIRST_UPPER_BYTE = 0x80;

/** What the bytes from 80 upwards look like. Bytes past the end of a list are Latin-1. */
export const UPPER_HALVES = {
  latin1: "€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ",
  cp437:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
    "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■ ",
  dgi:
    "                                 ¬½µ²³¤¢£ªº¡¿©®‡»«¶™ƒ¥±≤≥·`§°¨´↑" +
    "ÁÀÂÄÃÅÆÇÉÈÊËÍÌÎÏÑÓÒÔÖÕØŒÚÙÛÜ Ÿ  áàâäãåæçéèêëíìîïñóòôöõøœúùûüßÿ  ",
};

/** Stands between a program's 8-bit text and the terminal's. */
export class CharacterSet {
  private readonly upperHalf: string;
  /** A terminal is taken to speak UTF-8 unless the locale names another encoding. */
  readonly speaksUtf8: boolean;

  constructor() {
    const name = variableChoice("ICTS_CHARSET", ["latin1", "cp437", "dgi"]) ?? "latin1";
    const { LC_ALL, LC_CTYPE, LANG } = process.env;
    this.upperHalf = UPPER_HALVES[name];
    this.speaksUtf8 = !/\.(?!utf-?8)/i.test(LC_ALL || LC_CTYPE || LANG || "");
  }

  /** A program's text as Unicode. */
  toUnicode(text: string): string {
    return text.replace(
      /[\x80-\xff]/g,
      (byte) => this.upperHalf[byte.charCodeAt(0) - FIRST_UPPER_BYTE] ?? byte,
    );
  }

  /** The program's byte for a character, if it has one. */
  fromUnicode(character: string): string | undefined {
    const code = character.charCodeAt(0);
    if (code < FIRST_UPPER_BYTE) return character;
    const index = this.upperHalf.indexOf(character);
    if (index >= 0) return String.fromCharCode(FIRST_UPPER_BYTE + index);
    const isLatin1 = code <= 0xff && code >= FIRST_UPPER_BYTE + this.upperHalf.length;
    return isLatin1 ? character : undefined;
  }

  /** The bytes that show a program's text on the terminal, one character each. */
  encode(text: string): string {
    if (!this.speaksUtf8) return plainLines(text);
    return Buffer.from(this.toUnicode(text)).toString("latin1");
  }
}

/** Redraws in ASCII the lines of boxes, which are all that a screen holds beyond 8 bits. */
export function plainLines(text: string): string {
  return text.replace(/[\u0100-\uffff]/g, (line) => ({ "─": "-", "│": "|" })[line] ?? "+");
}
