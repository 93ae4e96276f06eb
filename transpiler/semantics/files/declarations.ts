import { FILE_RULES } from "../../../runtime/files/dialect-rules.js";
import * as problems from "../../diagnostics/file-problems.js";
import { didYouMean } from "../../diagnostics/spelling.js";
import type { Name } from "../../syntax/ast/expressions.js";
import type { FileDescription, SelectEntry } from "../../syntax/ast/files.js";
import type { EnvironmentSyntax } from "../../syntax/ast/program.js";
import { type Records, shareStorage } from "../data/records.js";
import { type DataItem, storageOwner } from "../model/data.js";
import type { DataFile } from "../model/files.js";
import type { Value } from "../model/values.js";
import type { Scope } from "../scope.js";
import { checkInfosClauses, INFOS_STATUS, infosOnlyClause, isInfos } from "./infos.js";
import { CHARACTERS, checkFileItem, INTEGER, isInRecordArea, ofSize } from "./items.js";
import { checkKeys } from "./keys.js";
import { checkRecordSizes } from "./record-sizes.js";
import { checkRecordingMode, goesByRecordingMode } from "./recording-modes.js";
import { checkSequentialClauses, declareLinageCounter } from "./sequential.js";

interface Declared {
  readonly file: DataFile;
  readonly select: SelectEntry;
  readonly description: FileDescription;
}

/** Joins each SELECT to its FD or SD, and declares the file and its records. */
export class Files {
  private readonly declared: Declared[] = [];

  constructor(
    private readonly environment: EnvironmentSyntax,
    descriptions: readonly FileDescription[],
    records: Records,
    private readonly scope: Scope,
  ) {
    const selects = this.byName(environment.selects, "SELECT");
    const described = this.byName(descriptions, "FD");
    const undescribed = [...selects.values()].filter(({ name }) => !described.has(name.text));
    for (const description of described.values()) {
      const { name } = description;
      const missing: SelectEntry = { name, comments: [], alternateKeys: [], broken: true };
      if (!selects.has(name.text)) {
        const hint = didYouMean(
          name.text,
          undescribed.map((select) => select.name.text),
        );
        scope.report(name.origin, problems.missingSelect(name.text, hint));
      }
      this.declare(selects.get(name.text) ?? missing, description, records);
    }
    for (const select of undescribed) {
      const { name, broken } = select;
      if (!broken) scope.report(name.origin, problems.missingDescription(name.text));
      this.declare(select, { name, comments: [], sort: false, entries: [], broken: true }, records);
    }
  }

  /** Resolves what the entries say of other data. Call it once all data is declared. */
  finish(): DataFile[] {
    for (const names of this.environment.sameRecordAreas) this.shareRecordArea(names);
    for (const declared of this.declared) this.link(declared);
    return this.declared.map(({ file }) => file);
  }

  private byName<Entry extends { readonly name: Name }>(
    entries: readonly Entry[],
    kind: string,
  ): Map<string, Entry> {
    const found = new Map<string, Entry>();
    for (const entry of entries) {
      const { text, origin } = entry.name;
      if (found.has(text)) this.scope.report(origin, problems.repeatedFile(text, kind));
      else found.set(text, entry);
    }
    return found;
  }

  private declare(select: SelectEntry, description: FileDescription, records: Records): void {
    const { organization } = select;
    const isKeyed = organization === "indexed" || organization === "relative";
    const plain = isKeyed ? organization : "sequential";
    const { name, sort, global, external = false } = description;
    const file: DataFile = {
      kind: "file",
      name: name.text,
      origin: select.name.origin,
      comments: [...select.comments, ...description.comments],
      global,
      sort,
      external,
      broken: Boolean(select.broken || description.broken),
      organization: isInfos(select, description, this.scope.options) ? "infos" : plain,
      access: select.access ?? "sequential",
      optional: select.optional ?? false,
      deletion: select.delete,
      records: [],
      sizes: { varying: false, least: 0, most: 0 },
      medium: "disk",
      assign: { kind: "string", value: "" },
      keys: [],
      hasDeclarative: false,
    };
    this.scope.symbols.declare(file);
    file.records = records.declare(description.entries, { section: "file", owner: file });
    const [first, ...others] = file.records;
    if ((!first && !file.broken) || file.records.some(({ occurs }) => occurs)) {
      this.scope.report(name.origin, problems.missingRecord(name.text));
    }
    for (const record of others) shareStorage(first, record);
    if (first && external) first.external = file.name;
    if (description.linage) file.linageCounter = declareLinageCounter(file, records);
    this.declared.push({ file, select, description });
  }

  private shareRecordArea(names: readonly Name[]): void {
    const { symbols, report } = this.scope;
    const files = names.flatMap((name) => symbols.resolve(name, ["file"], "a file") ?? []);
    if (files.some(({ external }) => external)) {
      return report(names[0].origin, problems.conflictingClauses("SAME RECORD AREA", "EXTERNAL"));
    }
    const owners = new Set(files.flatMap(({ records }) => records.map(storageOwner)));
    const [first, ...others] = this.declared
      .flatMap(({ file }) => file.records)
      .filter((record) => owners.has(storageOwner(record)));
    for (const record of others) shareStorage(first, record);
  }

  private link({ file, select, description }: Declared): void {
    const { scope } = this;
    if (file.broken || file.records.length === 0) {
      // The keys' own names must still be known to the statements that use them.
      file.keys = checkKeys(file, select, { ...scope, report: () => {} });
      return;
    }
    this.checkAssign(file, select);
    const byMode = goesByRecordingMode(file, select, description, scope);
    file.sizes = (byMode ? checkRecordingMode : checkRecordSizes)(file, select, description, scope);
    const owner: DataItem = storageOwner(file.records[0]);
    owner.storageSize = Math.max(owner.storageSize, file.sizes.most);
    file.status = checkFileItem(select.status, ofSize(2), file, scope);
    file.infosStatus = checkFileItem(select.infosStatus, INFOS_STATUS, file, scope);
    if (file.sort) return;
    checkFitness(file, select, description, scope);
    if (file.organization === "indexed") file.keys = checkKeys(file, select, scope);
    else if (file.organization === "infos")
      file.infos = checkInfosClauses(file, select, description, scope);
    else if (file.organization === "relative") this.checkRelativeKey(file, select);
    else file.sequential = checkSequentialClauses(file, select, description, scope);
  }

  private checkAssign(file: DataFile, { assign = [], assignsIndex, name }: SelectEntry): void {
    const media = assign.filter((target) => target.kind === "medium");
    const names = assign.filter((target) => target.kind !== "medium");
    const hasVolumes = assignsIndex || file.sort;
    if (media.length > 1 || (names.length > 1 && !hasVolumes))
      this.scope.report(name.origin, problems.badAssign());
    file.medium = media[0]?.medium ?? "disk";
    const [given] = names;
    let value: Value | undefined;
    if (given?.kind === "string") value = { kind: "string", value: given.value };
    // A sort file's name is only documentation, so it need not be defined.
    if (given?.kind === "identifier" && !file.sort) {
      value = checkFileItem(given.name, CHARACTERS, file, this.scope);
    }
    file.assign = value ?? { kind: "string", value: defaultName(file, this.scope) };
  }

  private checkRelativeKey(file: DataFile, { relativeKey, name }: SelectEntry): void {
    const { report } = this.scope;
    file.relativeKey = checkFileItem(relativeKey, INTEGER, file, this.scope);
    if (!relativeKey && file.access !== "sequential") {
      report(name.origin, problems.missingClause(file.name, "RELATIVE KEY"));
    } else if (file.relativeKey && isInRecordArea(file.relativeKey.item, file)) {
      const { item, origin } = file.relativeKey;
      report(origin, problems.badFileItem(item.name, "outside the file's records"));
    }
  }
}

function defaultName({ name, medium, organization }: DataFile, { options }: Scope): string {
  const { defaultDevices, defaultNameLength } = FILE_RULES[options.dialect];
  if (medium !== "disk" && medium !== "input" && medium !== "output") return defaultDevices[medium];
  const kept = organization === "sequential" ? name.slice(0, defaultNameLength) : name;
  return options.keepHyphensInFileNames ? kept : kept.replaceAll("-", "$");
}

/** Reports the clauses that are for another organization. */
function checkFitness(
  file: DataFile,
  select: SelectEntry,
  description: FileDescription,
  scope: Scope,
): void {
  const { report } = scope;
  const organization = file.organization === "infos" ? "indexed" : file.organization;
  const clauses: readonly (readonly [clause: string, present: unknown, ...suits: string[]])[] = [
    ["RECORD KEY", select.recordKey, "indexed"],
    ["ALTERNATE RECORD KEY", select.alternateKeys[0], "indexed"],
    ["RELATIVE KEY", select.relativeKey, "relative"],
    ["DELETE IS", select.delete, "indexed", "relative"],
    [`${file.access.toUpperCase()} access`, file.access !== "sequential", "indexed", "relative"],
    ["this ASSIGN clause", file.medium !== "disk", "sequential"],
    ["RECORD DELIMITER", select.recordDelimiter, "sequential"],
    ["QUEUE", select.queue, "sequential"],
    ["LINAGE", description.linage, "sequential"],
    ["CODE-SET", description.codeSet, "sequential"],
    ["ASSIGN INDEX or DATA", select.assignsIndex ?? select.assignData, "indexed"],
    ["FEEDBACK", description.feedback, "indexed"],
  ];
  for (const [clause, present, ...suits] of clauses) {
    if (!present || suits.includes(organization)) continue;
    report(file.origin, problems.needsFile(clause, `${suits.join(" or ")} organization`));
  }
  const misplaced = file.organization !== "infos" && infosOnlyClause(select, description);
  if (misplaced) report(file.origin, problems.needsFile(misplaced, "an INFOS file"));
  const { recordingMode = "fixed", recordLength, delimiter } = description;
  const isPlain = ["fixed", "variable"].includes(recordingMode) && !recordLength && !delimiter;
  if (!isPlain && !goesByRecordingMode(file, select, description, scope)) {
    const needs = "VXCOBOL, and no other clause for the records' form";
    report(file.origin, problems.needsFile("this RECORDING MODE", needs));
  }
}
