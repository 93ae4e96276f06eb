import type { Source } from "../data/field.js";
import { writeAudit } from "../environment/audit.js";
import { EXCEPTION } from "../exceptions.js";
import { runUnit } from "../program/run-unit.js";
import { displayedText } from "./display.js";

/** DISPLAY UPON "@AUDIT". With no audit log it does nothing. */
export function displayAudit(...operands: Source[]): void {
  displayAuditNoAdvancing(...operands, "\n");
}

export function displayAuditNoAdvancing(...operands: Source[]): void {
  writeAudit(operands.map(displayedText).join(""));
  runUnit.exceptionStatus = EXCEPTION.none;
}
