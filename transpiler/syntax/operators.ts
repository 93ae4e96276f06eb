import type { Token } from "./token.js";

const OPERAND_KEYWORDS = new Set(["ZERO", "ZEROS", "ZEROES", "LINAGE-COUNTER"]);

function endsOperand(token: Token | undefined): boolean {
  if (!token) return false;
  if (token.type === "symbol") return token.text === ")";
  return token.type !== "keyword" || OPERAND_KEYWORDS.has(token.text);
}

/**
 * Renames "(" as "(subscripts" or "(slice", a sign as "unary+" or "unary-", and ALL in a list as
 * "ALLsubscript", by what stands around it. Lists need no commas in COBOL, so without this the
 * grammar would be ambiguous.
 */
export function markOperators(tokens: readonly Token[]): Token[] {
  const marked = [...tokens];
  const open: number[] = [];
  tokens.forEach((token, index) => {
    const previous = tokens[index - 1];
    const innermost = open.at(-1);
    const inList = innermost !== undefined && marked[innermost].text === "(subscripts";
    if (inList && token.type === "keyword" && token.text === "ALL") {
      if (tokens[index + 1]?.type !== "string") marked[index] = { ...token, text: "ALLsubscript" };
    }
    if (token.type !== "symbol") return;
    const startsElement = inList && token.afterComma;
    if (token.text === "(") {
      open.push(index);
      if (previous?.type === "word" && !startsElement) {
        marked[index] = { ...token, text: "(subscripts" };
      }
    } else if (token.text === ")") {
      open.pop();
    } else if (token.text === ":" && innermost !== undefined) {
      marked[innermost] = { ...tokens[innermost], text: "(slice" };
    } else if ("+-".includes(token.text) && (startsElement || !endsOperand(previous))) {
      marked[index] = { ...token, text: `unary${token.text}` };
    }
  });
  return marked;
}

export function deepestParentheses(tokens: readonly Token[]): number {
  let depth = 0;
  let deepest = 0;
  for (const { type, text } of tokens) {
    if (type === "symbol" && text === "(") deepest = Math.max(deepest, ++depth);
    else if (type === "symbol" && text === ")") depth--;
  }
  return deepest;
}

/** How deep a statement's arithmetic can be: ADD and SUBTRACT have an operator for each operand. */
export function operatorCount(tokens: readonly Token[]): number {
  const isSum = tokens[0]?.text === "ADD" || tokens[0]?.text === "SUBTRACT";
  let depth = 0;
  let count = 0;
  for (const { type, text } of tokens) {
    if (type !== "symbol") count += Number(isSum && depth === 0 && type !== "keyword");
    else if (text === "(") depth++;
    else if (text === ")") depth--;
    else if (/^[-+*/]/.test(text)) count++;
  }
  return count;
}
