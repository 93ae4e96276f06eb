import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { node, ROOT } from "./cobol.js";

/** Does what `npm install` would in a transpiled project, from this checkout's packages. */
export function linkPackages(project: string) {
  const packages = join(project, "node_modules");
  mkdirSync(packages);
  for (const name of readdirSync(join(ROOT, "node_modules"))) {
    symlinkSync(join(ROOT, "node_modules", name), join(packages, name));
  }
  symlinkSync("../icts", join(packages, "icts"));
}

/** `npm run check` */
export const typeCheck = (project: string) => node(project, ["node_modules/typescript/bin/tsc"]);

/** `npm run build` */
export const buildProject = (project: string, ...entry: string[]) =>
  node(project, ["icts/build.js", ...entry]);
