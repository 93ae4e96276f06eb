const ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\\\",
  '"': '\\"',
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\f": "\\f",
};

/** A string literal with every invisible character escaped. */
export function quote(text: string): string {
  const escaped = text.replace(/[^ !#-[\]-~\xa1-\xac\xae-\xfe]/g, (character) => {
    const code = character.charCodeAt(0).toString(16);
    if (code.length > 2) return `\\u${code.padStart(4, "0")}`;
    return ESCAPES[character] ?? `\\x${code.padStart(2, "0")}`;
  });
  return `"${escaped}"`;
}

/** Without the rules and boxes that COBOL draws, and harmless to TypeScript whatever it holds. */
function tidy(comments: readonly string[]): string[] {
  const lines = comments.map((comment) =>
    comment
      .replace(/[\p{Cc}\p{Cf}\p{Co}\p{Zl}\p{Zp}]/gu, " ")
      .replace(/^\*+|\s\*+\s*$/g, "")
      .replace(/^[\s*=_-]*$/, "")
      .replace(/@(?=ts-|jsx|license|preserve|__)/g, "@ ")
      .trimEnd(),
  );
  const first = lines.findIndex(Boolean);
  const kept = first < 0 ? [] : lines.slice(first, lines.findLastIndex(Boolean) + 1);
  const margin = kept.reduce(
    (least, line) => (line ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return kept.map((line) => line.slice(margin));
}

export function lineComments(comments: readonly string[]): string[] {
  if (comments.length === 0) return [];
  return tidy(comments).map((line) => `// ${line}`.trimEnd());
}

export function docComment(comments: readonly string[]): string[] {
  if (comments.length === 0) return [];
  const lines = tidy(comments).map((line) => line.replaceAll("*/", "*\\/"));
  if (lines.length < 2) return lines.map((line) => `/** ${line} */`);
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}
