import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { PACKAGE_FOLDER, RUNTIME_FOLDER } from "../installation.js";
import { VENDOR_FOLDER, vendorManifest } from "./manifests.js";

/** A project's own copy of the runtime: each file's name and text. */
export function vendorFiles(): [string, string][] {
  const copy = (name: string, path: string): [string, string] => [
    `${VENDOR_FOLDER}/${name}`,
    readFileSync(path, "utf8"),
  ];
  const runtime = readdirSync(RUNTIME_FOLDER, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.[jt]s$/.test(name))
    .sort()
    .map((name) => copy(`runtime/${name.replaceAll(sep, "/")}`, join(RUNTIME_FOLDER, name)));
  return [
    [`${VENDOR_FOLDER}/package.json`, vendorManifest()],
    copy("build.js", join(PACKAGE_FOLDER, "dist/project/build.js")),
    copy("generated-code.md", join(PACKAGE_FOLDER, "docs/generated-code.md")),
    copy("LICENSE", join(PACKAGE_FOLDER, "LICENSE")),
    ...runtime,
  ];
}
