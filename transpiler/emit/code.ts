import type { Origin } from "../source/origin.js";

/** A line of TypeScript, and the COBOL that it came from. */
export interface Line {
  readonly text: string;
  readonly depth: number;
  readonly origin?: Origin;
}

/** Lines in any nesting of arrays. */
export type Code = string | Line | readonly Code[];

export function linesOf(code: Code, lines: Line[] = []): Line[] {
  if (typeof code === "string") lines.push({ text: code, depth: 0 });
  else if ("text" in code) lines.push(code);
  else for (const part of code) linesOf(part, lines);
  return lines;
}

export function indent(code: Code): Line[] {
  return linesOf(code).map(({ text, depth, origin }) => ({ text, depth: depth + 1, origin }));
}

/** Gives an origin to the lines that have none yet. */
export function from(origin: Origin, code: Code): Line[] {
  return linesOf(code).map((line) =>
    line.origin ? line : { text: line.text, depth: line.depth, origin },
  );
}

/** Puts text before the first line and after the last. */
export function surround(before: string, code: Code, after: string): Line[] {
  const lines = linesOf(code);
  const last = lines.length - 1;
  lines[0] = { ...lines[0], text: before + lines[0].text };
  lines[last] = { ...lines[last], text: lines[last].text + after };
  return lines;
}

const SHORT_LINE = 80;

/** `head { body }`, on one line when the body is a single short statement. */
export function braced(head: string, body: Code): Code {
  const lines = linesOf(body);
  const [only, second] = lines;
  const isSimple = only && !second && !/^(if|for|while|const|let|\/\/)\b|^\/\//.test(only.text);
  if (isSimple && head.length + only.text.length < SHORT_LINE) return `${head} ${only.text}`;
  return [`${head} {`, indent(lines), "}"];
}

export interface Arm {
  readonly test: string;
  readonly body: Code;
  readonly origin?: Origin;
}

/** A chain of `if`, `else if` and `else`. */
export function conditional(arms: readonly Arm[], otherwise: Code = []): Code {
  const rest = linesOf(otherwise);
  if (arms.length === 0) return rest;
  if (arms.length === 1 && rest.length === 0) return braced(`if (${arms[0].test})`, arms[0].body);
  const chain = arms.map(({ test, body, origin }, index) => [
    { text: `${index > 0 ? "} else " : ""}if (${test}) {`, depth: 0, origin },
    indent(body),
  ]);
  return [chain, rest.length > 0 ? ["} else {", indent(rest)] : [], "}"];
}

/** An object literal of the properties that have a value. */
export function objectLiteral(
  properties: Readonly<Record<string, string | false | undefined>>,
): string {
  const entries = Object.entries(properties).flatMap(([name, value]) => {
    if (!value) return [];
    return value === name ? name : `${name}: ${value}`;
  });
  return entries.length > 0 ? `{ ${entries.join(", ")} }` : "{}";
}

/** A call that leaves out trailing arguments that are absent or empty objects. */
export function callOf(callee: string, ...args: (string | undefined)[]): string {
  while (args.length > 0 && (args.at(-1) ?? "{}") === "{}") args.pop();
  return `${callee}(${args.map((argument) => argument ?? "undefined").join(", ")})`;
}
