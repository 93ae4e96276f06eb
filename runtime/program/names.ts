import { invocation } from "../environment/invocation.js";

export interface ProgramName {
  /** As it was written, without the switches. */
  readonly name: string;
  readonly switches: readonly string[];
}

/** The name under which a program is known: its file's, in lower case, with no `.cx`. */
export function programKey(name: string): string {
  return name.trim().toLowerCase().replace(/\.cx$/, "");
}

/** What counts of a program's name or a system call: the first line, without the outer spaces. */
export function firstLine(text: string): string {
  return text.split(/[\r\n\f\0]/, 1)[0].replace(/^ +| +$/g, "");
}

/** Tells the switches from the name, in which `/` can also separate folders. */
export function splitSwitches(text: string): ProgramName {
  const line = invocation.spacesInNames ? firstLine(text) : firstLine(text).split(/ (?! *\/)/)[0];
  const cut = startOfSwitches(line);
  const switches = line.slice(cut).split("/").slice(1);
  return { name: line.slice(0, cut).trim(), switches: switches.flatMap((it) => it.trim() || []) };
}

function startOfSwitches(line: string): number {
  const separatesOtherwise = /^[=^]|[:\\]/.test(line);
  const marked = line.indexOf(invocation.strictSwitches || separatesOtherwise ? "/" : " /");
  if (marked >= 0) return marked;
  let cut = line.length;
  while (cut > 2 && line[cut - 2] === "/" && line[cut - 1] !== "/") cut -= 2;
  return cut;
}

/** A file's or program's name with `/` for every separator, `=` and `^`. */
export function asPath(name: string): string {
  return name
    .replace(/^=/, "./")
    .replace(/^\^+/, (carets) => "../".repeat(carets.length))
    .replace(/[:\\]/g, "/");
}

export function simplePart(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function hasIllegalCharacter(path: string): boolean {
  return /[^ -~]|['`"[\]*#+|<>;?]/.test(path) || (!invocation.spacesInNames && path.includes(" "));
}

/** Such as `#W` and `10`. */
export function splitSystemCall(line: string): { code: string; text: string } {
  const length = line.startsWith("##") ? 3 : 2;
  return { code: line.slice(0, length).toUpperCase(), text: line.slice(length).trim() };
}
