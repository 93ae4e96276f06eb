import { analyze, hasErrors } from "./analyze.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import { emitModule, type Module } from "./emit/module.js";
import { printStructures } from "./emit/structures.js";
import type { Options } from "./options.js";
import type { Host, SourceBytes } from "./source/host.js";

export interface Transpilation {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent when any diagnostic is an error. */
  readonly module?: Module;
}

/** Turns one COBOL source file into one TypeScript module. */
export function transpile(source: SourceBytes, options: Options, host: Host): Transpilation {
  const analysis = analyze(source, options, host);
  const { diagnostics } = analysis;
  return hasErrors(diagnostics)
    ? { diagnostics }
    : { diagnostics, module: emitModule(analysis, printStructures) };
}
