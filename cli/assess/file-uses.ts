// Which program does what to which file.
import type { DataFile } from "../../transpiler/semantics/model/files.js";
import type { Program } from "../../transpiler/semantics/model/program.js";
import type { Statement } from "../../transpiler/semantics/model/statements.js";
import { assignedNames } from "./file-names.js";
import { type Access, ACCESSES, type FileReport, type Finding, placeOf } from "./report.js";
import { statementsOf } from "./statements.js";

/** By the verb, or for OPEN by its mode. */
const ACCESS_OF: Readonly<Record<string, Access | undefined>> = {
  input: "read",
  output: "create",
  extend: "write",
  read: "read",
  readNext: "read",
  readPrevious: "read",
  start: "read",
  retrieve: "read",
  write: "write",
  defineSubindex: "write",
  linkSubindex: "write",
  expungeSubindex: "delete",
  rewrite: "rewrite",
  undelete: "rewrite",
  delete: "delete",
  deleteFile: "remove",
};

function accessesOf(statement: Statement): [DataFile, Access | undefined][] {
  if (statement.kind === "file") {
    const { file, operation } = statement;
    return [[file, ACCESS_OF[operation.verb === "open" ? operation.mode : operation.verb]]];
  }
  if (statement.kind !== "sort") return [];
  const [inputs, outputs] = [statement.input, statement.output].map((end) =>
    "files" in end ? end.files : [],
  );
  const all = (files: readonly DataFile[], access: Access): [DataFile, Access][] =>
    files.map((file) => [file, access]);
  return [...all(inputs, "read"), ...all(outputs, "create"), ...all(outputs, "write")];
}

/** One entry for each name that each file of a source can have. */
export function fileUses(path: string, programs: readonly Program[]): FileReport[] {
  const accesses = programs.flatMap(statementsOf).flatMap(accessesOf);
  return programs.flatMap((program) =>
    program.files.flatMap((file) => {
      if (file.sort) return [];
      const own = new Set(accesses.filter(([it]) => it === file).map(([, access]) => access));
      const use = {
        program: path,
        select: file.name,
        recordSize: file.sizes.most,
        access: ACCESSES.filter((access) => own.has(access)),
        place: placeOf(file.origin),
      };
      const known = assignedNames(file, program);
      const holder = file.assign.kind === "item" ? file.assign.item.name : file.name;
      return (known.length > 0 ? known : [holder]).map((name) => ({
        name,
        namedAtRunTime: known.length === 0,
        organization: file.organization,
        uses: [use],
      }));
    }),
  );
}

export function mergeFiles(entries: readonly FileReport[]): FileReport[] {
  const files = new Map<string, FileReport>();
  for (const entry of entries) {
    const { name, organization, namedAtRunTime, uses } = entry;
    // Items of one name in two programs may hold different names, unless the SELECTs agree too.
    const key = JSON.stringify([name, organization, namedAtRunTime && uses[0].select]);
    files.set(key, { ...entry, uses: [...(files.get(key)?.uses ?? []), ...uses] });
  }
  return [...files].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, file]) => file);
}

const BOUND_NAMES: readonly (readonly [RegExp, string, string])[] = [
  [/^\|/, "a file that is a pipe to a command", "The command must exist on the new system."],
  [
    /^@(PCQ\d*|PRN[01]?)$/,
    "a file on a printer",
    'It goes to lp, or failing that to a spool folder, unless icts.config.json has "queues" or "printers".',
  ],
  [
    /^@(PRN\d+|SER\d*|CON\d+)$/,
    "a file on a further printer, a serial line or another terminal",
    'OPEN fails until icts.config.json has it under "printers", "serialLines" or "consoles".',
  ],
  [
    /^@PTS$/,
    "a file on the terminal's own printer",
    "The terminal must have one, or the variable PTS must name a device or a pipe.",
  ],
  [
    /^@(DATA|LIST)$/,
    "a file that is named @DATA or @LIST",
    "OPEN fails unless the variable DATAFILE or LISTFILE names the file.",
  ],
  [
    /^(\/|[a-z]\/)/,
    "a file with an absolute path or a drive letter",
    "The folder must exist on the new system, and a test that writes there leaves its scratch folder.",
  ],
];

export function platformBoundFiles(files: readonly FileReport[]): Finding[] {
  return files.flatMap(({ name, namedAtRunTime, uses: [{ place, access }] }) => {
    const bound = !namedAtRunTime && BOUND_NAMES.find(([form]) => form.test(name));
    if (!bound || access.length === 0) return [];
    return [{ kind: "platform", summary: bound[1], advice: bound[2], place }];
  });
}

/** A keyed file knows its record size, and OPEN fails for a program that expects another. */
export function conflictsOf(file: FileReport): [program: string, Finding][] {
  const uses = file.uses.filter(({ access }) => access.length > 0);
  const sizes = [...new Set(uses.map(({ recordSize }) => recordSize))].sort((a, b) => a - b);
  const hasOneSize = file.organization === "indexed" || file.organization === "relative";
  if (!hasOneSize || file.namedAtRunTime || sizes.length < 2 || sizes[0] === 0) return [];
  const summary = `programs give ${file.name} records of ${sizes.join(" and ")} bytes`;
  const advice = "OPEN fails in those that disagree with the file. One may have an old copybook.";
  return uses.map(({ program, place }) => [
    program,
    { kind: "file-conflict", subject: file.name, summary, advice, place },
  ]);
}
