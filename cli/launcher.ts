#!/usr/bin/env node
// The `icts` command. `run` is wanted again and again, so it has a quick way in of its own.
import { loadPrecompiled } from "./run/precompiled.js";
import type * as Runner from "./run/runner.js";

if (process.argv[2] === "run") loadPrecompiled<typeof Runner>("runner").runCommand();
else void import(COMMANDS_MODULE);
