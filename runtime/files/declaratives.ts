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
 * The USE procedure that applies: the file's own before that of its mode, and the running
 * program's before the GLOBAL ones of the programs around it.
 */
function findDeclarative(
  file: object,
  mode: OpenMode | undefined,
): { declarative: Declarative; program: Program } | undefined {
  const { active } = runUnit;
  for (let program = active; program; program = program.container) {
    const visible = declaratives.get(program)?.filter(({ global }) => global || program === active);
    const declarative =
      visible?.find(({ subjects }) => subjects.includes(file)) ??
      visible?.find(({ subjects }) => mode !== undefined && subjects.includes(mode));
    // An error inside the procedure itself would otherwise call it without end.
    if (declarative) return declarative.running ? undefined : { declarative, program };
  }
  return undefined;
}

export function hasDeclarative(file: object, mode: OpenMode | undefined): boolean {
  return findDeclarative(file, mode) !== undefined;
}

/** False if none applies. */
export function runDeclarative(file: object, mode: OpenMode | undefined): boolean {
  const found = findDeclarative(file, mode);
  if (!found) return false;
  const { declarative, program } = found;
  const { active } = runUnit;
  declarative.running = true;
  runUnit.active = program;
  try {
    declarative.procedure();
  } finally {
    declarative.running = false;
    runUnit.active = active;
  }
  return true;
}
