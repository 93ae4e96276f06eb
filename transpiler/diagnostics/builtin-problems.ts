import type { Absence } from "../../runtime/builtins/availability.js";
import { type Problem, warning } from "./diagnostic.js";

// Codes 7500-7999: builtins.

export const absentBuiltin = (name: string, { needs, status }: Absence): Problem =>
  warning(
    7501,
    `${name} needs ${needs}, so here it always fails with exception status ${status}`,
    "Check that the program copes with the exception, or replace the call.",
  );
