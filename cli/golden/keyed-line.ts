/** One record in a keyed file's text: `|data|`, led by whatever else tells it from the others. */
export interface KeyedLine {
  readonly lead: string;
  readonly data: string;
}

const hex = (byte: string): string => `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;

/** As printable ASCII, and without the characters of `also`. */
export function escaped(bytes: string, also?: RegExp): string {
  const printable = bytes.replace(/[^ -[\]-~]/g, hex);
  return also ? printable.replace(also, hex) : printable;
}

export function unescaped(text: string): string {
  return text.replace(/\\x([\da-f]{2})/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}
