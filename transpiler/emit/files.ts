import type { DataFile, Declarative, FileKey } from "../semantics/model/files.js";
import { type Program, withContained } from "../semantics/model/program.js";
import type { Value } from "../semantics/model/values.js";
import { callOf, type Code, from, objectLiteral } from "./code.js";
import type { Context, ProgramContext } from "./context.js";
import { emitItem, emitValue } from "./expressions.js";
import { infosOptions } from "./infos.js";
import { docComment, quote } from "./literals.js";
import { camelCase } from "./names.js";
import { rangeCallback } from "./statements/transfer.js";

type Properties = Readonly<Record<string, string | false | undefined>>;

export function fileName(file: DataFile, { names }: Context): string {
  return names.of(file, camelCase(file.name, "file"));
}

export function keyName(key: FileKey, { names }: Context): string {
  return names.of(key, camelCase(key.name, "key"));
}

export function reserveFileNames({ files }: Program, context: Context): void {
  for (const file of files) {
    fileName(file, context);
    for (const key of file.keys) if (key.name) keyName(key, context);
  }
}

/** A value that may be absent, as a property of an object literal. */
export function emitOptional(value: Value | undefined, context: Context): string | undefined {
  return value && emitValue(value, context);
}

function list(items: readonly string[]): string | undefined {
  return items.length > 0 ? `[${items.join(", ")}]` : undefined;
}

function listOf(values: readonly Value[], context: Context): string | undefined {
  return list(values.map((value) => emitValue(value, context)));
}

export function emitFile(file: DataFile, context: ProgramContext): Code {
  const namedKeys = file.keys
    .filter(({ name }) => name)
    .map((key) => from(key.origin, `const ${keyName(key, context)} = ${emitKey(key, context)};`));
  const options = objectLiteral({
    assign: emitValue(file.assign, context),
    database: emitOptional(file.infos?.database, context),
    access: file.access !== "sequential" && quote(file.access),
    ...recordOptions(file, context),
    ...sequentialOptions(file, context),
    ...(file.infos ? infosOptions(file.infos, context) : keyOptions(file, context)),
    status: emitOptional(file.status, context),
    infosStatus: emitOptional(file.infosStatus, context),
    optional: file.optional && "true",
    external: file.external && "true",
  });
  const maker = context.names.runtime(`${file.organization}File`);
  const declaration = `const ${fileName(file, context)} = ${maker}(${options});`;
  return [namedKeys, docComment(file.comments), from(file.origin, declaration)];
}

/** The options that describe the record area, of a sort file too. */
export function recordOptions({ records, sizes, infos }: DataFile, context: Context): Properties {
  const { varying, least, most } = sizes;
  const names = records.map((record) => context.names.record(record));
  const dependingOn = emitOptional(sizes.dependingOn, context);
  const record = names.length > 1 ? list(names) : names[0];
  if (infos) return { record, recordLength: dependingOn };
  return {
    record,
    recordSize: !varying && records.every(({ size }) => size < most) && String(most),
    varying: varying && objectLiteral({ least: String(least), most: String(most), dependingOn }),
  };
}

function sequentialOptions(file: DataFile, context: Context): Properties {
  if (!file.sequential) return {};
  const { format, delimiters, delimiterInto, linage, ebcdic, printer, queue } = file.sequential;
  const pageSizes = Object.entries(linage ?? {}).map(([part, size]) => [
    part,
    emitOptional(size, context),
  ]);
  const counter = file.linageCounter && context.names.record(file.linageCounter);
  return {
    format: format !== "fixed" && quote(format),
    delimiters: delimiters && quote(delimiters),
    delimiterInto: emitOptional(delimiterInto, context),
    linage: linage && objectLiteral({ ...Object.fromEntries(pageSizes), counter }),
    printer: printer?.toString(),
    queue: emitOptional(queue, context),
    codeSet: ebcdic && quote("ebcdic"),
    codeSetFields: listOf(ebcdic?.fields ?? [], context),
  };
}

function keyOptions(file: DataFile, context: ProgramContext): Properties {
  const [primary, ...alternates] = file.keys.map((key) =>
    key.name ? keyName(key, context) : emitKey(key, context),
  );
  return {
    key: primary ?? emitOptional(file.relativeKey, context),
    alternateKeys: list(alternates),
    delete: file.deletion && quote(file.deletion),
    reportDuplicates: showsDuplicatesByException(file, context.program) && "true",
  };
}

/** Whether the exception status is the program's only way to learn of a duplicate key. */
function showsDuplicatesByException(file: DataFile, program: Program): boolean {
  if (file.status || file.infosStatus || !file.keys.some((key) => key.duplicates)) return false;
  const paragraphs = withContained(program).flatMap((it) => it.paragraphs);
  return paragraphs.some((paragraph) => paragraph.acceptsExceptionStatus);
}

function emitKey(key: FileKey, context: Context): string {
  const root = emitValue(key.root, context);
  const clauses = objectLiteral({
    plus: listOf(key.plus, context),
    also: listOf(key.also, context),
    occurs: key.table && emitItem(key.table, [], context),
    duplicates: key.duplicates && "true",
    descending: key.descending && "true",
    upperCase: key.upperCase && "true",
    suppress: emitOptional(key.suppress, context),
  });
  if (clauses === "{}" && !key.name) return root;
  return callOf(context.names.runtime("recordKey"), root, clauses);
}

export function emitDeclarative(declarative: Declarative, context: ProgramContext): Code {
  const { subject, range, global, origin } = declarative;
  const subjects =
    typeof subject === "string"
      ? quote(subject)
      : list(subject.map((file) => fileName(file, context)));
  const options = objectLiteral({ global: global && "true" });
  const use = context.names.runtime("useAfterError");
  return from(origin, `${callOf(use, subjects, rangeCallback(range, context), options)};`);
}
