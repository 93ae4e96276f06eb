import { error, type Problem } from "../../../transpiler/diagnostics/diagnostic.js";

// The messages that only ICSORT scripts have, from 8300. The rest are those of `icts sort`.

export const emptyScript = (): Problem => error(8301, "a script starts with DEFINE");
export const missingFile = (direction: string): Problem =>
  error(8302, `the script has no ${direction} FILE`, "Add one before END-DEFINE.");
export const secondOutput = (): Problem =>
  error(8303, "a script has only one OUTPUT FILE", "SEND RECORD writes to other files.");
export const keyedOutput = (): Problem =>
  error(8304, "the output of a sort is sequential", "Load it afterwards with icts data reorg.");
export const strayDelimiters = (): Problem =>
  error(8305, "only DATA-SENSITIVE records can be DELIMITED");
export const unknownName = (what: string, name: string, hint?: string): Problem =>
  error(8306, `no ${what} is named ${name}`, hint ?? "Define it before END-DEFINE.");
export const badTable = (message: string): Problem => error(8307, message);
export const notANumber = (record: string, text: string): Problem =>
  error(8308, `${record} has ${text} here, which is not a number`, "Compare it with a string.");
export const unorderedStops = (): Problem => error(8309, "tab stops must rise");
