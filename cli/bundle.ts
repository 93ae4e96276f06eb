import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import * as esbuild from "esbuild";
import {
  builtScriptPath,
  SIDE_SCRIPTS,
  type SideScript,
  type SideScriptName,
} from "../runtime/environment/side-scripts.js";
import { nativeLockFiles } from "../runtime/store/native-locks.js";

type BundleOptions = esbuild.BuildOptions & { outfile: string };
type Bundle = esbuild.BuildResult<{ metafile: true; write: false }>;

/** Bundles an application into `outfile`, and puts beside it all else that it needs to run. */
export async function writeBundle(
  options: BundleOptions,
  needless: readonly SideScriptName[] = [],
): Promise<void> {
  const enclosed = await bundle(enclosedInFunction(options));
  const { outputFiles, metafile } = needsTopLevel(enclosed) ? await bundle(options) : enclosed;
  for (const { path, contents } of outputFiles) replace(path, contents);
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.entries(inputs));
  const uses = (module: string): string | undefined =>
    bundled.find(([path, { bytesInOutput }]) => path.endsWith(module) && bytesInOutput > 0)?.[0];
  if (uses("native-locks.js")) {
    for (const { from, to } of nativeLockFiles()) {
      replace(join(dirname(options.outfile), to), readFileSync(from));
    }
  }
  for (const [name, { source, usedBy, without }] of Object.entries<SideScript>(SIDE_SCRIPTS)) {
    const user = uses(usedBy);
    if (!user || needless.some((it) => it === name)) continue;
    const outfile = join(dirname(options.outfile), builtScriptPath(name));
    await writeSideScript(user.slice(0, -usedBy.length) + source, outfile, without);
  }
}

async function writeSideScript(source: string, outfile: string, without?: string): Promise<void> {
  const { outputFiles } = await bundle({
    entryPoints: [resolve(source)],
    outfile,
    sourcemap: false,
    minifyWhitespace: true,
    plugins: without ? [emptied(without)] : [],
    // Libraries in CommonJS expect to have it.
    banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
  });
  for (const { path, contents } of outputFiles) replace(path, contents);
}

function emptied(name: string): esbuild.Plugin {
  return {
    name: "emptied",
    setup(bundler) {
      bundler.onResolve({ filter: new RegExp(`^${name}$`) }, () => ({
        path: name,
        namespace: "empty",
      }));
      bundler.onLoad({ filter: /./, namespace: "empty" }, () => ({
        contents: "module.exports = {};",
      }));
    },
  };
}

function bundle(options: BundleOptions): Promise<Bundle> {
  return esbuild.build({
    platform: "node",
    target: "node20",
    format: "esm",
    sourcemap: "linked",
    logLevel: "silent",
    ...options,
    bundle: true,
    metafile: true,
    write: false,
  });
}

/**
 * esbuild turns top-level constants into variables. V8 reads those afresh at each use, unless they
 * belong to a function, where it can see that they never change.
 */
function enclosedInFunction(options: BundleOptions): BundleOptions {
  return {
    ...options,
    banner: {
      js: 'import { createRequire } from "node:module";\nawait (async function (require) {',
    },
    footer: { js: "})(createRequire(import.meta.url));" },
    plugins: [requiredBuiltins, ...(options.plugins ?? [])],
  };
}

/** A function cannot import. `require` is also quicker: an import loads all that a module offers. */
const requiredBuiltins: esbuild.Plugin = {
  name: "required-builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path, kind }) =>
      kind === "import-statement" ? { path, namespace: "builtin", sideEffects: false } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: builtinModule(path),
    }));
  },
};

/** Each export is a constant of its own, so that a bundle fetches only those that it uses. */
function builtinModule(path: string): string {
  const builtin = createRequire(import.meta.url)(path) as object;
  const names = Object.keys(builtin).filter((name) => /^\w+$/.test(name) && name !== "default");
  const variable = (name: string): string => `node_${name}`;
  return [
    `const builtin = /* @__PURE__ */ require(${JSON.stringify(path)});`,
    "export default builtin;",
    ...names.map(
      (name) => `const ${variable(name)} = /* @__PURE__ */ (() => builtin.${name})();
        export { ${variable(name)} as ${name} };`,
    ),
  ].join("\n");
}

/** Code that people have added can export, or import what is not bundled. */
function needsTopLevel({ metafile }: Bundle): boolean {
  return Object.values(metafile.outputs).some(
    ({ exports, imports }) =>
      exports.length > 0 || imports.some(({ kind }) => kind === "import-statement"),
  );
}

/** A running application may be using the old file. */
function replace(path: string, contents: Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  const fresh = `${path}.${process.pid}.new`;
  writeFileSync(fresh, contents);
  renameSync(fresh, path);
}
