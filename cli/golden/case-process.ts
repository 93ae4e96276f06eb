// The process of one case.
import { loadPrecompiled } from "../run/precompiled.js";
import type * as Runner from "../run/runner.js";

loadPrecompiled<typeof Runner>("runner").runCase();
