import { fileURLToPath } from "node:url";

/** The runtime as plain modules. Every file of the command lies in dist/cli once built. */
export const RUNTIME_FOLDER = fileURLToPath(new URL("../lib/runtime", import.meta.url));
