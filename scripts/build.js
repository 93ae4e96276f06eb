// Compiles the grammars, then writes dist/lib (the library, file for file) and dist/cli (bundled,
// so that the command starts quickly).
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

// CommonJS, because a CALL can need it in the middle of synchronous code.
const compiler = "dist/cli/compiler.cjs";
await build({ ...common, entryPoints: ["cli/run/compiler.ts"], bundle: true, outfile: compiler });

await build({
  ...common,
  entryPoints: ["cli/project/build-tool.ts"],
  bundle: true,
  format: "esm",
  outfile: "dist/project/build.js",
});

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const compilerHash = createHash("sha256").update(readFileSync(compiler)).digest("hex");
await build({
  ...common,
  entryPoints: { main: "cli/main.ts", "golden-case": "cli/golden/case-process.ts" },
  bundle: true,
  splitting: true,
  format: "esm",
  outdir: "dist/cli",
  define: { VERSION: JSON.stringify(version), COMPILER_HASH: JSON.stringify(compilerHash) },
});
chmodSync("dist/cli/main.js", 0o755);
