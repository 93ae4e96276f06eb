// Saves V8's bytecode for the bundles in dist/cli. Loading bytecode takes time too, so the runner's
// has only the functions that a short run needs, which a run of the billing sample finds out.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

const inRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const [compilerPath, runnerPath] = ["compiler", "runner"].map((it) => inRoot(`dist/cli/${it}.js`));
const scriptOf = (filename) => new Script(readFileSync(filename, "utf8"), { filename });

// The compiler needs most of its functions. The flag must be back as it was when they are stamped.
setFlagsFromString("--no-lazy");
const compiler = scriptOf(compilerPath);
setFlagsFromString("--lazy");
writeFileSync(`${compilerPath}.bytecode`, compiler.createCachedData());

const folder = mkdtempSync(join(tmpdir(), "icts-build-"));
cpSync(inRoot("fixtures/billing"), folder, { recursive: true });
process.chdir(folder);
process.env = { XDG_CACHE_HOME: folder };

const runner = scriptOf(runnerPath);
const module = { exports: {} };
runner.runInThisContext()(module, createRequire(runnerPath), pathToFileURL(runnerPath).href);
module.exports.runCommand(() => ["run", "billing.cob"]);
writeFileSync(`${runnerPath}.bytecode`, runner.createCachedData());
process.chdir(tmpdir());
rmSync(folder, { recursive: true });
