// The file that an import goes to, and what becomes of the records that it has.
import { existsSync, statSync } from "node:fs";
import { CommandFailure, EXIT } from "../../failure.js";
import { openOutput } from "../files/record-files.js";
import { type OutputOptions, type RecordOutput, REFUSAL } from "../files/records.js";
import { keyedPath, stemOf } from "../files/stores.js";
import type { DescribedFile } from "./data-file.js";
import type { ImportOptions } from "./options.js";

function treatmentOf(
  name: string,
  file: DescribedFile,
  options: ImportOptions,
): OutputOptions["existing"] {
  if (options.replace) return "replace";
  if (file.attributes) return options.update ? "merge" : "add";
  if (options.update) {
    throw new CommandFailure(
      `--update is for indexed and relative files, and ${name} is neither`,
      EXIT.usage,
    );
  }
  const found = statSync(name, { throwIfNoEntry: false });
  if (!options.append && found?.isFile() && found.size > 0) {
    throw new CommandFailure(
      `${name} has records already. Add --append to keep them, or --replace to drop them`,
    );
  }
  file.checkContents();
  // Also for an empty file, in case another user writes to it before it is held.
  return "add";
}

export class Destination {
  readonly path: string;
  private readonly output: RecordOutput;
  /** Under --update, a scratch file of this import's keys, so that no row overwrites another. */
  private readonly keysSeen?: RecordOutput;
  private readonly mayUpdate: boolean;

  constructor(name: string, file: DescribedFile, options: ImportOptions) {
    if (name === "-") {
      throw new CommandFailure(
        "import needs a file: standard output cannot be taken back",
        EXIT.usage,
      );
    }
    const { type, layout, attributes, delimiters } = file;
    const existing = treatmentOf(name, file, options);
    this.mayUpdate = existing === "add" && existsSync(keyedPath(name));
    this.output = openOutput(name, { type, size: layout.size, attributes, existing, delimiters });
    this.path = this.output.path;
    if (existing !== "merge" || !attributes) return;
    try {
      this.keysSeen = openOutput(`${stemOf(name)}-keys-of-import`, {
        type,
        attributes: { ...attributes, keys: attributes.keys.slice(0, 1) },
        existing: "refuse",
      });
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Why the record is refused, if it is. */
  write(record: Uint8Array, length: number, number?: number): string | undefined {
    const isKeyless = number === undefined && this.output.attributes?.organization === "relative";
    const repeat = isKeyless ? undefined : this.keysSeen?.write(record, 0, length, { number });
    if (repeat === REFUSAL.primaryKey || repeat === REFUSAL.number) {
      return "it has the same key as an earlier one";
    }
    const refusal = this.output.write(record, 0, length, { number });
    if (!refusal) return undefined;
    if (refusal !== REFUSAL.primaryKey && refusal !== REFUSAL.number) return `it ${refusal}`;
    const hint = this.mayUpdate ? ". --update replaces the file's own records" : "";
    return `it ${refusal} or further up${hint}`;
  }

  commit(): void {
    this.output.commit();
  }

  close(): void {
    this.keysSeen?.close();
    this.output.close();
  }
}
