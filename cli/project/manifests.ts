import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_FOLDER } from "../installation.js";

/** Where a project keeps its copy of the runtime, since the package is on no registry. */
export const VENDOR_FOLDER = "icts";

/** The packages that the runtime imports. */
const RUNTIME_PACKAGES = ["big.js", "fs-native-extensions", "nodemailer", "pdf-lib", "pdfkit"];
const TOOL_PACKAGES = ["@types/node", "esbuild", "typescript"];

export const json = (value: object): string => `${JSON.stringify(value, undefined, 2)}\n`;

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

export function projectManifest(main: string): string {
  return json({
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
  });
}

/** A project's package.json, with the packages that this release's runtime needs. */
export function withRuntimePackages(manifest: string): string {
  const parsed = JSON.parse(manifest) as { dependencies?: Versions };
  const dependencies = { ...parsed.dependencies, ...versionsOf(RUNTIME_PACKAGES) };
  const isCurrent = json(dependencies) === json(parsed.dependencies ?? {});
  return isCurrent ? manifest : json({ ...parsed, dependencies });
}
