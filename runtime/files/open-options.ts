import { CONDITION, explained, FileFailure } from "./conditions.js";

/**
 * The options that follow a file's name, such as `r=80`. A letter means different things for
 * different files, so each kind of file takes those that it knows, and the rest are refused.
 */
export class OpenOptions {
  private rest: readonly string[];

  constructor(written: readonly string[] = []) {
    this.rest = written;
  }

  get isEmpty(): boolean {
    return this.rest.length === 0;
  }

  /** The values given for a letter, in order. */
  all(letter: string, form: RegExp): string[] {
    const isWanted = (option: string): boolean => option.toLowerCase().startsWith(`${letter}=`);
    const wanted = this.rest.filter(isWanted);
    this.rest = this.rest.filter((option) => !isWanted(option));
    const wrong = wanted.find((option) => !form.test(option.slice(2)));
    if (wrong) throw invalidOption(`"${wrong}" has a value that is not allowed`);
    return wanted.map((option) => option.slice(2));
  }

  text(letter: string, form: RegExp): string | undefined {
    const [value, another] = this.all(letter, form);
    if (another !== undefined) throw invalidOption(`"${letter}=" is given twice`);
    return value;
  }

  /** One of some letters, in lower case. */
  choice(letter: string, choices: string): string | undefined {
    return this.text(letter, new RegExp(`^[${choices}]$`, "i"))?.toLowerCase();
  }

  flag(letter: string): boolean | undefined {
    const choice = this.choice(letter, "yn");
    return choice === undefined ? undefined : choice === "y";
  }

  number(letter: string, least: number, most: number): number | undefined {
    const digits = this.text(letter, /^\d+$/);
    if (digits === undefined) return undefined;
    if (Number(digits) >= least && Number(digits) <= most) return Number(digits);
    throw invalidOption(`"${letter}=" must be from ${least} to ${most}`);
  }

  refuse(letters: string, file: string): void {
    const found = this.rest.find((option) => letters.includes(option[0]?.toLowerCase()));
    if (found) throw invalidOption(`"${found}" is not allowed for ${file}`);
  }

  /** Call it before anything is changed on the disk. */
  refuseRest(): void {
    if (this.rest.length > 0) throw invalidOption(`"${this.rest[0]}" is not one for this file`);
  }
}

export function invalidOption(reason: string): FileFailure {
  return new FileFailure(explained(CONDITION.invalidOption, `the open option ${reason}`));
}
