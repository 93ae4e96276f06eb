// The part of `icts run` that is loaded only when the cache cannot answer.
import { createRequire } from "node:module";
import type * as Esbuild from "esbuild";
import { analyze, hasErrors } from "../../transpiler/analyze.js";
import { emitModule } from "../../transpiler/emit/module.js";
import { printForBundling } from "../../transpiler/emit/printer.js";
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

/** As it loads, esbuild looks here to see whether to start a thread, which one call never repays. */
const WORKER_VARIABLE = "ESBUILD_WORKER_THREADS";

function esbuild(): typeof Esbuild {
  const before = process.env[WORKER_VARIABLE];
  process.env[WORKER_VARIABLE] = "0";
  try {
    return createRequire(import.meta.url)("esbuild") as typeof Esbuild;
  } finally {
    if (before === undefined) delete process.env[WORKER_VARIABLE];
    else process.env[WORKER_VARIABLE] = before;
  }
}

export function compile(source: SourceBytes, settings: CompilerSettings, host: Host): Compiled {
  const analysis = analyze(source, settings.options, host);
  const messages = formatMessages(source.path, analysis.diagnostics, settings);
  const callees = [...new Set(outwardCalls(analysis).flatMap(({ name }) => name ?? []))];
  if (hasErrors(analysis.diagnostics)) return { messages, callees };
  const { code, map } = esbuild().transformSync(
    withInlineMap(emitModule(analysis, printForBundling)),
    {
      loader: "ts",
      format: "cjs",
      target: "node20",
      banner: '"use strict";',
      sourcemap: true,
      sourcesContent: false,
    },
  );
  return { messages, callees, script: { code, sourceMap: map } };
}
