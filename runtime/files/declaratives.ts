import type { Program } from "../program/program.js";
import { definingProgram, runUnit } from "../program/run-unit.js";
import type { OpenMode } from "./dialect-rules.js";

interface Declarative {
  /** Files, or one open mode. */
  readonly subjects: readonly (object | OpenMode)[];
  readonly procedure: () => void;
  readonly global: boolean;
  running: boolean;
}

const declaratives = /* @__PURE__ */ new WeakMap<Program, Declarative[]>();

export function addDeclarative(declarative: Omit<Declarative, "running">): void {
  const program = definingProgram();
  const earlier = declaratives.get(program) ?? [];
  declaratives.set(program, [...earlier, { ...declarative, running: false }]);
}

/**
 * Runs the USE procedure that applies: the file's own before that of its mode, and the running
 * program's before the GLOBAL ones of the programs around it. False if there is none.
 */
export function runDeclarative(file: object, mode: OpenMode | undefined): boolean {
  const { active } = runUnit;
  for (let program = active; program; program = program.container) {
    const visible = declaratives.get(program)?.filter(({ global }) => global || program === active);
    const found =
      visible?.find(({ subjects }) => subjects.includes(file)) ??
      visible?.find(({ subjects }) => mode !== undefined && subjects.includes(mode));
    if (!found) continue;
    // An error inside the procedure itself would otherwise call it without end.
    if (found.running) return false;
    found.running = true;
    runUnit.active = program;
    try {
      found.procedure();
    } finally {
      found.running = false;
      runUnit.active = active;
    }
    return true;
  }
  return false;
}
