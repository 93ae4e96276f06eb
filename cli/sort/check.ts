import { resolve } from "node:path";
import type { Report } from "../../transpiler/diagnostics/diagnostic.js";
import type { Origin } from "../../transpiler/source/origin.js";
import { compileCondition } from "./conditions.js";
import { compileEdit } from "./edits.js";
import { pathOf } from "./file-names.js";
import { checkInfosOutput, checkInfosPath } from "./infos-paths.js";
import type { FileOutput, Job, RecordFormat, Step } from "./job.js";
import { Operands } from "./operands.js";
import * as problems from "./problems.js";
import type * as Syntax from "./syntax.js";
import { Tables } from "./tables.js";

/** AOS kept a file's format with the file. Here one that is not described is taken as text. */
const DEFAULT_FORMAT: RecordFormat = { kind: "dataSensitive", size: 136 };

/** Makes a job of statements. It may be run only if no error was reported. */
export function checkJob(
  statements: readonly Syntax.Statement[],
  start: Origin,
  report: Report,
): Job | undefined {
  const checker = new JobChecker(report);
  for (const statement of statements) checker.add(statement);
  const last = statements.at(-1);
  if (last?.kind !== "end") report(last?.origin ?? start, problems.missingEnd());
  return checker.finish(last?.origin ?? start);
}

class JobChecker {
  private readonly operands: Operands;
  private readonly tables: Tables;
  private readonly inputs: Job["inputs"][number][] = [];
  private readonly keys: Job["keys"][number][] = [];
  private readonly workFiles: Syntax.Literal[] = [];
  private readonly skipFiles = new Map<string, Syntax.Literal>();
  private readonly inputSteps: Step[] = [];
  private readonly outputSteps: Step[] = [];
  private output?: FileOutput | Syntax.InfosOutputDeclaration;
  private imperative?: Syntax.Imperative & { readonly origin: Origin };

  constructor(private readonly report: Report) {
    this.operands = new Operands(report);
    this.tables = new Tables(this.operands);
  }

  add(statement: Syntax.Statement): void {
    switch (statement.kind) {
      case "end":
        return;
      case "imperative":
        if (this.imperative) this.report(statement.origin, problems.secondImperative());
        this.imperative ??= statement;
        return;
      case "input":
      case "output":
      case "infosInput":
      case "infosOutput":
      case "table":
      case "key":
      case "work":
        if (this.imperative || this.inputSteps.length > 0) {
          this.report(statement.origin, problems.lateDeclaration());
        }
        return this.declare(statement);
      default:
        (this.imperative ? this.outputSteps : this.inputSteps).push(this.compile(statement));
    }
  }

  finish(end: Origin): Job | undefined {
    const { imperative, inputs, keys, workFiles, inputSteps, outputSteps, report } = this;
    if (inputs.length === 0) report(end, problems.missingFile("input"));
    if (!this.output) report(end, problems.missingFile("output"));
    if (!imperative) report(end, problems.missingImperative());
    if (!imperative || !this.output) return undefined;

    const { operation, tag, origin } = imperative;
    if (operation === "MERGE" && inputs.length === 1) report(origin, problems.mergeOfOne());
    const clash = this.skipFiles.get(resolve(pathOf(this.output.file.value)));
    if (clash) report(clash.origin, problems.skipFileInUse(clash.value));
    const output =
      this.output.kind === "file"
        ? this.output
        : checkInfosOutput(this.output, inputs, keys.at(0)?.range, this.operands);
    if (keys.length === 0) keys.push(this.key({ range: { first: 1, last: Infinity, origin } }));
    const files = { inputs, output, workFiles, skipFiles: [...this.skipFiles.values()] };
    return { operation, tag, origin, keys, inputSteps, outputSteps, ...files };
  }

  private declare(declaration: Syntax.Declaration): void {
    if (declaration.kind === "table") {
      return this.tables.declare(declaration.name, declaration.definition);
    }
    if (declaration.kind === "key") return void this.keys.push(this.key(declaration));
    const { kind, file } = declaration;
    if (file.value === "") this.report(file.origin, problems.emptyLiteral("a file's name"));
    if (kind === "work") {
      this.workFiles.push(file);
    } else if (kind === "infosInput") {
      const path = checkInfosPath(declaration, this.operands);
      this.inputs.push({ kind: "infos", file, path, format: this.format(declaration.records) });
    } else if (kind === "infosOutput") {
      this.setOutput(declaration);
    } else {
      const format = declaration.records && this.format(declaration.records);
      if (kind === "output") return this.setOutput({ kind: "file", file, format });
      this.inputs.push({ kind: "file", file, format: format ?? DEFAULT_FORMAT, assumed: !format });
    }
  }

  private setOutput(output: FileOutput | Syntax.InfosOutputDeclaration): void {
    if (this.output) this.report(output.file.origin, problems.secondOutput());
    this.output ??= output;
  }

  private format(records: Syntax.RecordsClause): RecordFormat {
    const written = records.kind === "dataSensitive" ? records.delimiters : undefined;
    return {
      kind: records.kind,
      size: this.operands.number(records.size, "a record's length"),
      delimiters: written && this.operands.bytes(written, "the list of delimiters"),
    };
  }

  private key(key: Partial<Syntax.KeyDeclaration> & { range: Syntax.Range }): Job["keys"][number] {
    const { range, type = { type: "text" }, table, descending } = key;
    const { first, last, origin } = this.operands.range(range);
    const place = { start: first - 1, length: last - first + 1, descending, range };
    if (type.type === "text") return { ...type, ...place, ranks: table && this.tables.find(table) };
    if (last === Infinity) this.report(origin, problems.openTypedKey());
    if (table) this.report(table.origin, problems.collatedNumber());
    return { ...type, ...place };
  }

  private compile(massage: Syntax.Massage | Syntax.Action): Step {
    switch (massage.kind) {
      case "if": {
        const holds = compileCondition(massage.condition, this.operands);
        const action = this.compile(massage.action);
        return (record) => (holds(record) ? action(record) : undefined);
      }
      case "stop":
        return () => massage;
      case "skip": {
        const verdict = { kind: massage.kind, file: massage.file && this.skipFile(massage.file) };
        return () => verdict;
      }
      default:
        if (massage.kind === "insert" && massage.what === "TAG" && this.imperative) {
          this.report(massage.origin, problems.meaninglessTag());
        }
        return compileEdit(massage, this.operands, this.tables);
    }
  }

  /** Every mention of one file gives the same literal. */
  private skipFile(file: Syntax.Literal): Syntax.Literal {
    if (file.value === "") this.report(file.origin, problems.emptyLiteral("a file's name"));
    const path = resolve(pathOf(file.value));
    if (!this.skipFiles.has(path)) this.skipFiles.set(path, file);
    return this.skipFiles.get(path)!;
  }
}
