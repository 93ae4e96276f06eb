// The part of `icts run` that is loaded only when the cache cannot answer.
import { transformSync } from "esbuild";
import { analyze, hasErrors } from "../../transpiler/analyze.js";
import { emitModule } from "../../transpiler/emit/module.js";
import type { Host, SourceBytes } from "../../transpiler/source/host.js";
import { outwardCalls } from "../application.js";
import type { CompilerSettings } from "../compiler-switches.js";
import { withInlineMap } from "../source-maps.js";
import { formatMessages } from "../messages.js";

export interface Compiled {
  readonly messages: string;
  /** The programs that it calls by a literal name. */
  readonly callees: readonly string[];
  /** CommonJS. Absent after an error. */
  readonly script?: { readonly code: string; readonly sourceMap: string };
}

export function compile(source: SourceBytes, settings: CompilerSettings, host: Host): Compiled {
  const analysis = analyze(source, settings.options, host);
  const messages = formatMessages(source.path, analysis.diagnostics, settings);
  const callees = [...new Set(outwardCalls(analysis).flatMap(({ name }) => name ?? []))];
  if (hasErrors(analysis.diagnostics)) return { messages, callees };
  const { code, map } = transformSync(withInlineMap(emitModule(analysis)), {
    loader: "ts",
    format: "cjs",
    target: "node20",
    banner: '"use strict";',
    sourcemap: true,
    sourcesContent: false,
  });
  return { messages, callees, script: { code, sourceMap: map } };
}
