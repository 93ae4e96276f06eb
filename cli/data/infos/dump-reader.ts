import { Buffer } from "node:buffer";
import { HIGHEST_NUMBER, NONE } from "../../../runtime/files/infos/layout.js";
import { CommandFailure } from "../../failure.js";
import type { Progress } from "../../progress.js";
import type { RecordInput } from "../files/records.js";

/** The lines of a dump, which may have been edited or made by a script, and their checked values. */
export class DumpReader {
  line: Readonly<Record<string, unknown>> = {};
  readonly path: string;

  /** Starts on the first line. */
  constructor(
    private readonly input: RecordInput,
    private readonly progress: Progress,
  ) {
    this.path = input.path;
    this.next();
  }

  next(): void {
    const text = this.nextText();
    if (text === undefined)
      throw new CommandFailure(`${this.path} is cut short: it has no end line`);
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      this.fail("it is not JSON in UTF-8");
    }
    if (typeof value !== "object" || value === null) this.fail("it is not a JSON object");
    this.line = value as Record<string, unknown>;
    this.progress.step();
  }

  expectEnd(): void {
    if (this.nextText() !== undefined) this.fail("it follows the end line");
  }

  number(property: string, least: number, most = HIGHEST_NUMBER): number {
    const value = this.line[property];
    if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) {
      return value;
    }
    this.fail(`"${property}" must be a whole number from ${least} to ${most}`);
  }

  optionalNumber(property: string, most?: number, otherwise = NONE): number {
    return property in this.line ? this.number(property, NONE, most) : otherwise;
  }

  flag(property: string): boolean {
    const value = this.line[property] ?? false;
    return typeof value === "boolean" ? value : this.fail(`"${property}" must be true or false`);
  }

  bytes(property: string, most: number): Buffer {
    const value = this.line[property];
    if (typeof value !== "string" || value === "" || /[^\0-\xff]/.test(value)) {
      this.fail(`"${property}" must be a string of one or more 8-bit characters`);
    }
    if (value.length > most) this.fail(`"${property}" is longer than ${most} bytes`);
    return Buffer.from(value, "latin1");
  }

  /** A dump says what its files are called, but not where they go. */
  name(property: string): string {
    const value = this.line[property];
    if (typeof value === "string" && /^[^/\\\0]+$/.test(value)) return value;
    this.fail(`"${property}" must be a file's name, without a folder`);
  }

  fail(problem: string): never {
    throw new CommandFailure(`line ${this.input.number} of ${this.path}: ${problem}`);
  }

  /** Passes over blank lines and a byte-order mark. */
  private nextText(): string | undefined {
    const { input } = this;
    while (input.next()) {
      const text = input.bytes.toString("utf8", input.start, input.start + input.length).trim();
      if (text !== "") return text;
    }
    return undefined;
  }
}
