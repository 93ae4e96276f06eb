import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Every file of the command lies in dist/cli or dist/commands once built. */
export const PACKAGE_FOLDER = fileURLToPath(new URL("../..", import.meta.url));

/** The runtime as plain modules. */
export const RUNTIME_FOLDER = join(PACKAGE_FOLDER, "dist/lib/runtime");
