import { Fault } from "../fault.js";

/** The value of a variable that must be one of a few words, in any letter case. */
export function variableChoice<Choice extends string>(
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const value = process.env[name]?.trim().toLowerCase();
  if (!value) return undefined;
  const choice = choices.find((it) => it === value);
  if (choice) return choice;
  throw new Fault(`${name} must be one of ${choices.join(", ")}, not "${value}"`);
}
