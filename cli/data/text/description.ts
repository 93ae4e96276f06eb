// Picks, from all that a copybook or program declares, the records of the one file at hand.
import type { ProgramSettings } from "../../../runtime/settings.js";
import { didYouMean } from "../../../transpiler/diagnostics/spelling.js";
import type { DataItem } from "../../../transpiler/semantics/model/data.js";
import type { DataFile } from "../../../transpiler/semantics/model/files.js";
import type { Program } from "../../../transpiler/semantics/model/program.js";
import { CommandFailure, EXIT } from "../../failure.js";

export interface Description {
  /** Several descriptions of the same bytes, if there is more than one. */
  readonly records: readonly DataItem[];
  readonly size: number;
  readonly settings: ProgramSettings;
  readonly file?: DataFile;
}

/** `wanted` names an FD or a record. */
export function describeFile(program: Program, path: string, wanted?: string): Description {
  const files = program.files.filter(({ records }) => records.length > 0);
  const loose = program.records.filter(({ level, section }) => level === 1 && section !== "file");
  const describe = (records: readonly DataItem[], file?: DataFile): Description => ({
    records,
    size: Math.max(file?.sizes.most ?? 0, ...records.map(({ size }) => size)),
    settings: program.options,
    file,
  });

  if (wanted === undefined) {
    const dataFiles = files.length > 1 ? files.filter(({ sort }) => !sort) : files;
    if (dataFiles.length === 1) return describe(dataFiles[0].records, dataFiles[0]);
    if (files.length === 0 && loose.length > 0) return describe(loose);
    if (files.length === 0) throw new CommandFailure(`${path} describes no record at level 01`);
    const names = files.map(({ name }) => name).join(", ");
    throw new CommandFailure(
      `${path} describes several files. Name one with --record: ${names}`,
      EXIT.usage,
    );
  }

  const name = wanted.toUpperCase();
  for (const file of files) {
    const records = file.records.filter((record) => file.name === name || record.name === name);
    if (records.length > 0) return describe(records, file);
  }
  const record = loose.find((each) => each.name === name);
  if (record) return describe([record]);
  const names = [...files.flatMap((file) => [file, ...file.records]), ...loose]
    .map((each) => each.name)
    .filter(Boolean);
  const hint = didYouMean(name, names) ?? (names.length > 0 ? `It has ${names.join(", ")}.` : "");
  throw new CommandFailure(`${path} has no record or FD named ${name}. ${hint}`.trim(), EXIT.usage);
}
