import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { CommandFailure } from "../failure.js";

/** Builds a transpiled project as it now stands, and gives the script that starts it. */
export function buildProject(folder: string): string {
  if (!existsSync(join(folder, "package.json"))) {
    throw new CommandFailure(`${folder} has no package.json; icts transpile writes a project`);
  }
  const { status, stdout, stderr, error } = spawnSync("npm run --silent build", {
    cwd: folder,
    shell: true,
    encoding: "utf8",
  });
  if (status !== 0) {
    const hint = existsSync(join(folder, "node_modules")) ? "" : "Run npm install there first.";
    const said = [error?.message, stdout, stderr, hint].map((it) => it?.trim()).filter(Boolean);
    throw new CommandFailure([`npm run build failed in ${folder}`, ...said].join("\n"));
  }
  const script = resolve(folder, "dist/app.mjs");
  if (existsSync(script)) return script;
  throw new CommandFailure(`npm run build did not write ${join(folder, "dist/app.mjs")}`);
}
