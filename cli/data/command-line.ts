import { CommandFailure, EXIT } from "../failure.js";

/** Each switch as its help shows it, with a word for each value, such as `-K key`, and its job. */
export type SwitchTable = Readonly<Record<string, string>>;

export function usageFailure(message: string): CommandFailure {
  return new CommandFailure(message, EXIT.usage);
}

/** A utility's arguments. Switches and operands come in any order. */
export class CommandLine {
  readonly operands: string[] = [];
  private readonly given: { readonly name: string; readonly values: readonly string[] }[] = [];

  constructor(
    words: readonly string[],
    private readonly table: SwitchTable,
  ) {
    const rest = [...words];
    for (let word; (word = rest.shift()) !== undefined;) {
      if (word === "--") this.operands.push(...rest.splice(0));
      else if (word.startsWith("--")) this.takeLong(word, rest);
      else if (/^-./.test(word)) this.takeLetters(word.slice(1), rest);
      else this.operands.push(word);
    }
  }

  has(...names: string[]): boolean {
    return this.given.some(({ name }) => names.includes(name));
  }

  /** The last one given counts, so the command line overrides the utility's variable. */
  value(...names: string[]): string | undefined {
    return this.values(...names).at(-1);
  }

  values(...names: string[]): string[] {
    return this.uses(...names).map(([value = ""]) => value);
  }

  /** All the values of each use of a switch. */
  uses(...names: string[]): (readonly string[])[] {
    return this.given.filter(({ name }) => names.includes(name)).map(({ values }) => values);
  }

  number(name: string, least: number, most = Number.MAX_SAFE_INTEGER): number | undefined {
    const text = this.value(name);
    return text === undefined ? undefined : numberIn(text, `${name} ${text}`, least, most);
  }

  /** Refuses a line that has `name` and any of the others. */
  exclude(name: string, others: readonly string[]): void {
    const other = others.find((each) => this.has(each));
    if (other && this.has(name)) throw usageFailure(`${name} cannot be used with ${other}`);
  }

  private takeLong(word: string, rest: string[]): void {
    const [, name, value] = /^([^=]*)(?:=(.*))?$/s.exec(word)!;
    if (value !== undefined && this.valuesOf(name).length === 0) {
      throw usageFailure(`${name} takes no value`);
    }
    this.take(name, value === undefined ? [] : [value], rest);
  }

  /** Letters can be run together, and a value can follow its letter with or without a space. */
  private takeLetters(letters: string, rest: string[]): void {
    const [name, tail] = [`-${letters[0]}`, letters.slice(1)];
    const takesTail = this.valuesOf(name).length > 0 || (name === "-a" && tail.startsWith(":"));
    this.take(name, takesTail && tail ? [tail] : [], rest);
    if (tail && !takesTail) this.takeLetters(tail, rest);
  }

  private take(name: string, attached: readonly string[], rest: string[]): void {
    const wanted = this.valuesOf(name);
    const values = [...attached, ...rest.splice(0, Math.max(0, wanted.length - attached.length))];
    if (values.length < wanted.length) throw usageFailure(`${name} needs ${wanted.join(" ")}`);
    this.given.push({ name, values });
  }

  private valuesOf(name: string): string[] {
    const forms = Object.keys(this.table).map((form) => form.split(" "));
    const form = forms.find(([first]) => first.replace(/\[.*/, "") === name);
    if (!form) throw usageFailure(`${name} is not a switch`);
    return form.slice(1);
  }
}

/** `where` names the argument in a message. */
export function numberIn(text: string, where: string, least: number, most: number): number {
  const number = /^\d+$/.test(text) ? Number(text) : NaN;
  if (number >= least && number <= most) return number;
  const range = most === Number.MAX_SAFE_INTEGER ? `from ${least} up` : `from ${least} to ${most}`;
  throw usageFailure(`${where}: "${text}" should be a number ${range}`);
}
