import type { Origin } from "../source/origin.js";
import type { Diagnostic } from "./diagnostic.js";

const WIDEST_EXCERPT = 120;
const CONTEXT_BEFORE = 40;
const LONGEST_MESSAGE = 600;
const LONGEST_CHAIN = 10;
const ELLIPSIS = "...";
const TAB = "    ";

/** The diagnostic as users see it, in several lines with no final line end. */
export function formatDiagnostic({ origin, severity, code, message, hint }: Diagnostic): string {
  return [
    `${place(origin)}: ${severity} ${code}: ${shortened(message)}`,
    ...excerpt(origin),
    ...(hint === undefined ? [] : [`  hint: ${shortened(hint)}`]),
    ...copyChain(origin),
  ]
    .map(harmless)
    .join("\n");
}

/** A message may quote a word or literal of any length. */
function shortened(text: string): string {
  if (text.length <= LONGEST_MESSAGE) return text;
  return text.slice(0, WIDEST_EXCERPT) + ELLIPSIS + text.slice(-WIDEST_EXCERPT);
}

function place({ file, line, column }: Origin): string {
  return `${file.path}:${line}:${column}`;
}

function excerpt({ file, line, column, length }: Origin): string[] {
  const text = file.lines[line - 1]?.trimEnd();
  if (!text) return [];
  const at = Math.min(column - 1, text.length);
  const fits = Math.min(at + length, text.length) <= WIDEST_EXCERPT;
  const start = fits ? 0 : Math.max(0, at - CONTEXT_BEFORE);
  const end = start + WIDEST_EXCERPT;
  const before = (start > 0 ? ELLIPSIS : "") + harmless(text.slice(start, at));
  const marked = harmless(text.slice(at, Math.min(at + length, end)));
  const after = text.slice(at + length, end) + (end < text.length ? ELLIPSIS : "");
  const gutter = `  ${line} `;
  return [
    `${gutter}| ${before}${marked}${after}`,
    `${" ".repeat(gutter.length)}| ${" ".repeat(before.length)}${"^".repeat(marked.length || 1)}`,
  ];
}

function copyChain(origin: Origin): string[] {
  const chain: string[] = [];
  for (let copy = origin.copiedBy; copy; copy = copy.origin.copiedBy) {
    chain.push(`  copied from ${place(copy.origin)}${copy.replaces ? ", with replacements" : ""}`);
  }
  const excess = chain.length - LONGEST_CHAIN;
  if (excess > 1) chain.splice(LONGEST_CHAIN - 1, excess, `  through ${excess} more copybooks`);
  return chain;
}

/** Nothing from a source may move the cursor, recolour the terminal or reorder the line. */
function harmless(text: string): string {
  return text.replaceAll("\t", TAB).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, "\ufffd");
}
