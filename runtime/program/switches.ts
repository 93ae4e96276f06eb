import { runUnit } from "./run-unit.js";

export function isSwitchOn(name: string): boolean {
  return runUnit.switches.has(name.toUpperCase());
}

export function setSwitch(name: string, on: boolean): void {
  if (on) runUnit.switches.add(name.toUpperCase());
  else runUnit.switches.delete(name.toUpperCase());
}
