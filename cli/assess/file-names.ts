import { resolveName } from "../../runtime/files/names.js";
import type { DataItem } from "../../transpiler/semantics/model/data.js";
import type { DataFile } from "../../transpiler/semantics/model/files.js";
import type { Program } from "../../transpiler/semantics/model/program.js";
import type { Value } from "../../transpiler/semantics/model/values.js";
import { statementsOf } from "./statements.js";

/** The texts that a value is seen to take: a literal, or an item's VALUE and literals moved to it. */
export function textsOf(value: Value, program: Program): string[] {
  if (value.kind === "string") return [value.value];
  if (value.kind !== "item" || value.slice) return [];
  const moved = statementsOf(program).flatMap((statement) =>
    statement.kind === "move" && statement.target.item === value.item && !statement.target.slice
      ? statement.source
      : [],
  );
  const texts = [initialText(value.item), ...moved.map((it) => it.kind === "string" && it.value)];
  return [...new Set(texts.flatMap((text) => (text && text.trim()) || []))];
}

function initialText({ value, children, size }: DataItem): string | undefined {
  if (value) return value.kind === "string" ? value.value.padEnd(size) : undefined;
  const parts = children.filter(({ redefines }) => !redefines).map(initialText);
  return parts.length > 0 && parts.every(Boolean) ? parts.join("") : undefined;
}

/** The paths and devices that a file is seen to be assigned to, as the runtime understands them. */
export function assignedNames(file: DataFile, program: Program): string[] {
  return textsOf(file.assign, program).map((text) => {
    // What these stand for depends on the environment of the run.
    if (/^@(DATA|LIST)$/i.test(text)) return text.toUpperCase();
    try {
      const target = resolveName(text);
      if (target.kind === "pipe") return `|${target.command}`;
      return target.kind === "disk" ? target.path : target.name;
    } catch {
      return text;
    }
  });
}
