// IBM's EBCDIC code pages, which iconv-lite lacks.
import { EBCDIC_TO_ASCII } from "../../../runtime/ebcdic.js";
import { CODE_PAGE_037 } from "../../../transpiler/source/decode.js";

const SPACE = 0x40;

/** The control characters, below the space, are the same in every page. */
const BASE = String.fromCharCode(...EBCDIC_TO_ASCII.subarray(0, SPACE)) + CODE_PAGE_037;

/** Page 037 with each character of `old` giving its byte to the one at the same place in `own`. */
function variant(old: string, own: string): string {
  return Array.from(BASE, (character) => own[old.indexOf(character)] ?? character).join("");
}

/** The character of each byte, by the page's number. */
export const EBCDIC_PAGES: ReadonlyMap<number, string> = new Map([
  [37, BASE],
  [273, variant("ä¢|ß!¬Ä¦@~^§[]{ö}ü\\ÖÜ", "{Ä!~Ü^[ö§ß¢@¬|ä¦ü}Ö\\]")],
  [285, variant("¢$~^£[¯", "$£‾¢[^~")],
  [297, variant("àç¢|éè!¬¦`#@°µ~^£§[]¨{}ù\\", "@\\°!{}§^ùµ£à[`¨¢#]¬|~éè¦ç")],
  [500, variant("¢|!¬^[]", "[!]^¢¬|")],
  [1047, variant("¬Ý^[]¨", "^[¬Ý¨]")],
  [1140, variant("¤", "€")],
  [1141, variant("ä¢|ß!¬Ä¦@¤~^§[]{ö}ü\\ÖÜ", "{Ä!~Ü^[ö§€ß¢@¬|ä¦ü}Ö\\]")],
  [1146, variant("¢$¤~^£[¯", "$£€¯¢[^~")],
  [1147, variant("àç¢|éè!¬¦`#@°¤µ~^£§[]¨{}ù\\", "@\\°!{}§^ùµ£à[€`¨¢#]¬|~éè¦ç")],
  [1148, variant("¢|!¬¤^[]", "[!]^€¢¬|")],
]);
