// Large or asynchronous libraries run in a script of their own, as a child process. So the program
// stays synchronous, and its bundle has none of their code.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { childProcesses } from "./commands.js";

export interface SideScript {
  /** Its module, from the runtime's folder. */
  readonly source: string;
  /** A build includes the script if it has code from this module. */
  readonly usedBy: string;
  /** A package that its libraries import and it never needs, which builds leave out. */
  readonly without?: string;
}

export const SIDE_SCRIPTS = {
  mail: { source: "builtins/mail-script.js", usedBy: "builtins/mail.js" },
  // fontkit is for embedded fonts, and reads data files that a bundle would not have.
  pdf: { source: "printing/pdf-script.js", usedBy: "printing/pdf.js", without: "fontkit" },
} satisfies Record<string, SideScript>;

export type SideScriptName = keyof typeof SIDE_SCRIPTS;

/** Where a build puts it, from the bundle's folder. */
export function builtScriptPath(name: string): string {
  return `scripts/${name}.mjs`;
}

export class SideScriptFailure extends Error {}

export function findSideScript(name: SideScriptName): string | undefined {
  const { source } = SIDE_SCRIPTS[name];
  // This code runs from a build, from the library's modules, or as part of the icts command.
  return [builtScriptPath(name), `../${source}`, `../lib/runtime/${source}`]
    .map((place) => fileURLToPath(new URL(place, import.meta.url)))
    .find(existsSync);
}

/** The request and the reply travel as JSON. */
export function runSideScript<Reply>(name: SideScriptName, request: unknown): Reply {
  const script = findSideScript(name);
  if (!script) throw new SideScriptFailure(`${builtScriptPath(name)} is missing from the build`);
  const { stdout, stderr, error } = childProcesses().spawnSync(process.execPath, [script], {
    input: JSON.stringify(request),
    encoding: "utf8",
  });
  let answer: { reply: Reply; failure?: string };
  try {
    answer = JSON.parse(stdout) as typeof answer;
  } catch {
    const cause = error?.message ?? /^\w*Error.*/m.exec(stderr)?.[0] ?? "it gave no answer";
    throw new SideScriptFailure(`${script} failed: ${cause}`);
  }
  if (answer.failure !== undefined) throw new SideScriptFailure(answer.failure);
  return answer.reply;
}
