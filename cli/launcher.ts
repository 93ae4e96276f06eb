#!/usr/bin/env node
// The `icts` command. `run` is wanted again and again, so it has a quick way in of its own.
import { linkedTool } from "./links.js";
import { loadPrecompiled } from "./run/precompiled.js";
import type * as Runner from "./run/runner.js";

const tool = linkedTool(process.argv[1]);
if (tool && tool !== "run") process.argv.splice(2, 0, "data", tool);

if (tool === "run") loadPrecompiled<typeof Runner>("runner").runAsIcrun();
else if (process.argv[2] === "run") loadPrecompiled<typeof Runner>("runner").runCommand();
else void import(COMMANDS_MODULE);
