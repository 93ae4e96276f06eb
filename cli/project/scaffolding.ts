import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_FOLDER } from "../installation.js";

/** Where a project keeps its copy of the runtime, since the package is on no registry. */
export const VENDOR_FOLDER = "icts";

/** The packages that the runtime imports. */
const RUNTIME_PACKAGES = ["big.js", "fs-native-extensions", "nodemailer", "pdf-lib", "pdfkit"];
const TOOL_PACKAGES = ["@types/node", "esbuild", "typescript"];

const json = (value: object): string => `${JSON.stringify(value, undefined, 2)}\n`;

type Versions = Record<string, string>;

function versionsOf(packages: readonly string[]): Versions {
  const own = JSON.parse(readFileSync(join(PACKAGE_FOLDER, "package.json"), "utf8")) as Record<
    string,
    Versions
  >;
  return Object.fromEntries(
    packages.map((name) => [name, own.dependencies[name] ?? own.devDependencies[name]]),
  );
}

export function vendorManifest(): string {
  const exports = { "./runtime": "./runtime/index.js" };
  return json({
    name: "icts",
    version: VERSION,
    license: "MIT",
    type: "module",
    sideEffects: false,
    exports,
  });
}

/** The files of a project that do not come from its COBOL. */
export function scaffolding(main: string): Record<string, string> {
  return {
    "package.json": json({
      name: main.replace(/[^a-z0-9]+/g, "-"),
      private: true,
      type: "module",
      engines: { node: ">=20" },
      scripts: {
        build: `node ${VENDOR_FOLDER}/build.js`,
        check: "tsc",
        start: `node ${VENDOR_FOLDER}/build.js && node dist/app.mjs`,
      },
      dependencies: { icts: `file:${VENDOR_FOLDER}`, ...versionsOf(RUNTIME_PACKAGES) },
      devDependencies: versionsOf(TOOL_PACKAGES),
    }),
    "tsconfig.json": json({
      compilerOptions: {
        target: "ES2022",
        module: "NodeNext",
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        types: ["node"],
      },
      include: ["*.ts", "src"],
    }),
    ".gitignore": "node_modules\ndist\n",
    ".vscode/settings.json": json({ "debug.allowBreakpointsEverywhere": true }),
    ".vscode/launch.json": json({
      version: "0.2.0",
      configurations: [
        {
          name: `Debug ${main}`,
          type: "node",
          request: "launch",
          preLaunchTask: "npm: build",
          program: "${workspaceFolder}/dist/app.mjs",
          console: "integratedTerminal",
          skipFiles: ["<node_internals>/**", `\${workspaceFolder}/${VENDOR_FOLDER}/**`],
        },
      ],
    }),
    "README.md": `# ${main}

Migrated from Interactive COBOL by icts. It needs Node 20 or later, and no COBOL.

    npm install
    npm run check    # type-check
    npm start        # build and run; arguments go after --

| Path | Holds |
|-|-|
| \`start.ts\` | The program that starts, and the list of those that can be called |
| \`src/\` | A module per program, each with a map back to its COBOL |
| \`src/copybooks/\` | The record layouts that programs share |
| \`${VENDOR_FOLDER}/\` | The runtime. Do not edit it; \`${VENDOR_FOLDER}/generated-code.md\` explains how to use it |
| \`dist/\` | What \`npm run build\` makes, and all that needs deploying |
`,
  };
}
