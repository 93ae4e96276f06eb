import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { emitModule } from "../../transpiler/emit/module.js";
import { chooseMain, readApplication, reportUnits } from "../application.js";
import type { CompilerSettings } from "../compiler-switches.js";
import { entryModule } from "../entry-module.js";
import { RUNTIME_FOLDER } from "../installation.js";
import type { BuildOptions } from "./build.js";

const json = (value: object): string => `${JSON.stringify(value, undefined, 2)}\n`;

export function transpile(
  paths: readonly string[],
  { output, main }: BuildOptions,
  settings: CompilerSettings,
): void {
  const units = readApplication(paths, settings);
  reportUnits(units, settings);
  const start = chooseMain(units, paths, main);
  const files = new Map([
    ["start.ts", entryModule(units, start, ({ name }) => `./src/${name}.js`)],
    ["package.json", json(manifest(start.name))],
    ["tsconfig.json", json(TSCONFIG)],
    ["icts/package.json", json(RUNTIME_MANIFEST)],
    ...units.map(
      ({ name, analysis }) => [`src/${name}.ts`, emitModule(analysis).typescript] as const,
    ),
  ]);
  for (const [name, text] of files) {
    mkdirSync(dirname(join(output, name)), { recursive: true });
    writeFileSync(join(output, name), text);
  }
  cpSync(RUNTIME_FOLDER, join(output, "icts/runtime"), { recursive: true });
}

function manifest(name: string): object {
  return {
    name,
    private: true,
    type: "module",
    scripts: {
      check: "tsc",
      prestart:
        "esbuild start.ts --bundle --platform=node --format=esm --log-level=error --outfile=dist/app.mjs",
      start: "node dist/app.mjs",
    },
    dependencies: { icts: "file:icts", "big.js": "^7.0.1" },
    devDependencies: { "@types/node": "^20.0.0", esbuild: "^0.28.0", typescript: "~6.0.0" },
  };
}

const RUNTIME_MANIFEST = {
  name: "icts",
  version: VERSION,
  type: "module",
  sideEffects: false,
  exports: { "./runtime": "./runtime/index.js" },
};

const TSCONFIG = {
  compilerOptions: {
    target: "ES2022",
    module: "NodeNext",
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: ["node"],
  },
  include: ["start.ts", "src"],
};
