import { DIALECTS } from "../../runtime/dialect.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import * as problems from "../diagnostics/source-problems.js";
import type { Options } from "../options.js";

export interface Literal {
  readonly type: "string" | "integer";
  readonly value: string;
  readonly problem?: Problem;
}

const LONGEST_HEXADECIMAL_NUMBER = 8;
const LARGEST_BYTE = 0xff;
const ESCAPES = {
  ansi: /<<|<(o?[0-7]{1,3}|d\d{1,3}|x[\da-f]{1,2})>/gi,
  vx: /<<|<(o?[0-7]{1,3})>/gi,
};
const RADIXES: Readonly<Record<string, number>> = { o: 8, d: 10, x: 16 };

/** The value of a quoted literal. A faulty one still gets a value, so that parsing can go on. */
export function readLiteral(text: string, options: Options): Literal {
  const start = text.search(/["']/);
  const quote = text[start];
  const quoted = text.slice(start + 1);
  if (!quoted.replaceAll(quote + quote, "").endsWith(quote)) {
    return { type: "string", value: quoted || " ", problem: problems.unclosedLiteral(quote) };
  }
  const body = quoted.slice(0, -1).replaceAll(quote + quote, quote);
  if (start === 0) return readCharacters(body, options);
  const type = text[0].toUpperCase() === "H" ? "integer" : "string";
  if (!/^[\da-f]+$/i.test(body)) return { type, value: "0", problem: problems.badHexadecimal() };
  if (type === "string") {
    const digits = body.length % 2 === 0 ? body : `0${body}`;
    return { type, value: Buffer.from(digits, "hex").toString("latin1") };
  }
  return body.length > LONGEST_HEXADECIMAL_NUMBER
    ? { type, value: "0", problem: problems.hexadecimalTooLong(LONGEST_HEXADECIMAL_NUMBER) }
    : { type, value: String(parseInt(body, 16)) };
}

function readCharacters(body: string, options: Options): Literal {
  if (body === "" && !options.sql) {
    return { type: "string", value: " ", problem: problems.emptyLiteral() };
  }
  let value = body;
  let problem: Problem | undefined;
  const wide = /[\u0100-\u{10ffff}]/u;
  // Some systems store an accented letter as the letter and a separate accent.
  if (wide.test(value)) value = value.normalize();
  const character = wide.exec(value)?.[0];
  if (character) {
    value = Buffer.from(body).toString("latin1");
    problem = problems.wideLiteral(character, value.length);
  }
  if (options.byteEscapes) {
    const escapes = ESCAPES[DIALECTS[options.dialect].vocabulary];
    value = value.replace(escapes, (escape, code: string | undefined) => {
      if (code === undefined) return "<";
      const radix = RADIXES[code[0].toLowerCase()];
      const byte = radix ? parseInt(code.slice(1), radix) : parseInt(code, RADIXES.o);
      if (byte > LARGEST_BYTE) problem = problems.escapeOutOfRange(escape);
      return String.fromCharCode(byte & LARGEST_BYTE);
    });
  }
  return { type: "string", value, problem };
}
