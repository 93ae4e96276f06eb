// What generated programs import. Everything here is kept working in later releases.
export * from "./builtins/catalogue.js";
export { allBuiltins } from "./builtins/table.js";
export { accept, pause } from "./console/accept.js";
export { displayAudit, displayAuditNoAdvancing } from "./console/audit-display.js";
export { display, displayNoAdvancing } from "./console/display.js";
export { addressOf } from "./data/addresses.js";
export {
  characterClass,
  isAlphabetic,
  isAlphabeticLower,
  isAlphabeticUpper,
  isNumeric,
} from "./data/classes.js";
export { through } from "./data/conditions.js";
export { field, linkage, record, redefine, renames } from "./data/declarations.js";
export type { Field, Source } from "./data/field.js";
export { all, HIGH_VALUES, LOW_VALUES, QUOTES, SPACES, ZEROS } from "./data/figurative.js";
export { float } from "./data/float.js";
export type { Group } from "./data/group.js";
export { initialize } from "./data/initialize.js";
export {
  binary,
  comp,
  comp3,
  comp5,
  edited,
  group,
  index,
  type Layout,
  numeric,
  occurs,
  packedDecimal,
  pointer,
  redefines,
  text,
} from "./data/layouts.js";
export type { Edited, Numeric } from "./data/numeric.js";
export { remainderOf } from "./data/remainder.js";
export { searchAll } from "./data/search.js";
export type { Table } from "./data/table.js";
export { type Text, textValue } from "./data/text.js";
export { type Decimal, decimal, type Operand } from "./decimal/decimal.js";
export { power } from "./decimal/power.js";
export * from "./functions/index.js";
export * from "./files/index.js";
export { alterableGoTo, segments } from "./program/alter.js";
export { type Application, runApplication } from "./program/application.js";
export { byContent, call, cancel, isCalled, registerPrograms } from "./program/call.js";
export { callProgram } from "./program/chain.js";
export { goBack, type Next, perform, stopRun } from "./program/flow.js";
export { invoke, subprogram } from "./program/interop.js";
export { type Procedure, type Program, program } from "./program/program.js";
export { isSwitchOn, setSwitch } from "./program/switches.js";
export { system } from "./program/system-values.js";
export { type SortFile, sortFile } from "./sort/sort-file.js";
export { inspectConverting } from "./strings/converting.js";
export { inspect, inspectReplacing, inspectTallying } from "./strings/inspect.js";
export { delimited, stringInto } from "./strings/string-into.js";
export { unstring } from "./strings/unstring.js";
export { acceptAt, displayAt } from "./screen/positioned.js";
export { minus, plus } from "./screen/screen-entry.js";
export { type Screen, screen, type ScreenEntry } from "./screen/screen.js";
