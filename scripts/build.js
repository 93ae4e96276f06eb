// Compiles the grammars, then writes dist/lib (the library, file for file), dist/cli (the
// command and what `icts run` needs, precompiled) and dist/commands (the other commands).
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
process.chdir(root);

const filesIn = (...folders) =>
  folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );

const nearleyc = createRequire(import.meta.url).resolve("nearley/bin/nearleyc.js");
for (const grammar of filesIn("transpiler", "cli").filter((it) => /[\\/]grammar\.ne$/.test(it))) {
  // nearleyc forgets the @lexer inside an @include, so it gets the files already joined.
  const input = readFileSync(grammar, "utf8").replace(/^@include "(.+)"/gm, (_, name) =>
    readFileSync(join(dirname(grammar), name), "utf8"),
  );
  const compiled = execFileSync(process.execPath, [nearleyc, "--quiet"], { input });
  // nearleyc writes a script that exports to `module` or `window`; give it a module of its own.
  const module = `const module = { exports: {} };\n${compiled}\nexport default module.exports;\n`;
  writeFileSync(grammar.replace(/\.ne$/, ".generated.js"), module);
}

rmSync("dist", { recursive: true, force: true });
const common = {
  absWorkingDir: root,
  platform: "node",
  target: "node20",
  logLevel: "error",
  packages: "external",
};

await build({
  ...common,
  entryPoints: filesIn("runtime", "transpiler").filter((it) => /(?<!\.test|\.d)\.[jt]s$/.test(it)),
  format: "esm",
  outbase: ".",
  outdir: "dist/lib",
});

await build({
  ...common,
  entryPoints: ["cli/project/build-tool.ts"],
  bundle: true,
  format: "esm",
  outfile: "dist/project/build.js",
});

/** Writes a bundle in the form that cli/run/precompiled.ts loads, and returns its text. */
async function precompile(name, define) {
  const filename = `dist/cli/${name}.js`;
  await build({
    ...common,
    entryPoints: [`cli/run/${name}.ts`],
    bundle: true,
    packages: "bundle",
    // Loading takes time by the byte. Names stay, for the stacks of internal errors.
    minifyWhitespace: true,
    lineLimit: 500,
    banner: { js: '(function (module, require, moduleUrl) { "use strict";' },
    footer: { js: "})" },
    define: { ...define, "import.meta.url": "moduleUrl" },
    outfile: filename,
  });
  return readFileSync(filename, "utf8");
}

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const compilerHash = createHash("sha256")
  .update(await precompile("compiler"))
  .digest("hex");
const define = { VERSION: JSON.stringify(version), COMPILER_HASH: JSON.stringify(compilerHash) };
await precompile("runner", define);

await build({
  ...common,
  entryPoints: { main: "cli/main.ts", "golden-case": "cli/golden/case-process.ts" },
  bundle: true,
  splitting: true,
  format: "esm",
  outdir: "dist/commands",
  define,
});

// CommonJS, which Node starts sooner than a module.
await build({
  ...common,
  entryPoints: ["cli/launcher.ts"],
  bundle: true,
  external: ["../commands/main.js"],
  banner: { js: '"use strict"; const moduleUrl = require("node:url").pathToFileURL(__filename);' },
  define: { COMMANDS_MODULE: '"../commands/main.js"', "import.meta.url": "moduleUrl" },
  outfile: "dist/cli/main.js",
});
writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
chmodSync("dist/cli/main.js", 0o755);

execFileSync(process.execPath, ["scripts/record-bytecode.js"]);
