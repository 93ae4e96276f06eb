// The transpiler as a library. Everything here is kept working in later releases.
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export { formatDiagnostic } from "./diagnostics/format.js";
export type { Options } from "./options.js";
export type { Host, SourceBytes } from "./source/host.js";
export { type Transpilation, transpile } from "./transpile.js";
