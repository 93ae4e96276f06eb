import type { Origin } from "../source/origin.js";

export interface Problem {
  /** Fixed for good, such as `IC2001`. */
  readonly code: string;
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly hint?: string;
}

export interface Diagnostic extends Problem {
  readonly origin: Origin;
}

export type Report = (origin: Origin, problem: Problem) => void;

export function error(code: number, message: string, hint?: string): Problem {
  return { code: `IC${code}`, severity: "error", message, hint };
}

export function warning(code: number, message: string, hint?: string): Problem {
  return { code: `IC${code}`, severity: "warning", message, hint };
}
