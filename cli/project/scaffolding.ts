import { json, projectManifest, VENDOR_FOLDER } from "./manifests.js";

/** The files of a project that do not come from its COBOL. */
export function scaffolding(main: string): Record<string, string> {
  return {
    "package.json": projectManifest(main),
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
