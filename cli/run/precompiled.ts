import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { PACKAGE_FOLDER } from "../installation.js";

type Definition = (module: object, require: (name: string) => unknown, url: string) => void;

/** Each takes milliseconds to load, and most runs never use it. */
const SLOW_MODULES = /^node:(child_process|crypto|inspector|net|os|tty|v8|worker_threads|zlib)$/;

/**
 * Loads one of the bundles that scripts/build.js makes, along with V8's bytecode for it. Another
 * version of Node ignores the bytecode and compiles the text.
 */
export function loadPrecompiled<Exports>(name: string): Exports {
  const filename = join(PACKAGE_FOLDER, "dist/cli", `${name}.js`);
  const cachedData = readFileSync(`${filename}.bytecode`);
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
  const require = createRequire(filename);
  const requireLazily = (id: string): unknown =>
    SLOW_MODULES.test(id) ? new Proxy({}, { get: (_, key) => require(id)[key] }) : require(id);
  const module = { exports: {} };
  (script.runInThisContext() as Definition)(module, requireLazily, pathToFileURL(filename).href);
  return module.exports as Exports;
}
