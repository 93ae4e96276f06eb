import * as problems from "../../diagnostics/file-problems.js";
import type { FileStatementSyntax } from "../../syntax/ast/files.js";
import type { SyntaxOf } from "../../syntax/ast/statements.js";
import type { DataFile, FileCondition, FileOperation } from "../model/files.js";
import type { StatementModel } from "../model/statements.js";
import type { StatementScope } from "../scope.js";
import { checkHandlers } from "../statements/handlers.js";

export type FileSyntax = SyntaxOf<FileStatementSyntax["kind"]>;

const PHRASE_NAMES: Readonly<Record<string, string>> = {
  atEnd: "AT END",
  invalidKey: "INVALID KEY",
  endOfPage: "END-OF-PAGE",
};

const PHRASE_NEEDS: Readonly<Record<string, string>> = {
  atEnd: "a READ of the next or previous record",
  invalidKey: "a statement that goes by a key",
  endOfPage: "a file with LINAGE",
};

/** The checks of one statement on one file. */
export class FileCheck {
  constructor(
    readonly file: DataFile,
    private readonly syntax: FileSyntax,
    readonly scope: StatementScope,
  ) {}

  get isKeyed(): boolean {
    return this.file.organization !== "sequential";
  }

  require(holds: unknown, subject: string, needs: string, hint?: string): void {
    if (holds || this.file.broken) return;
    this.scope.report(this.syntax.origin, problems.needsFile(subject, needs, hint));
  }

  /** ASSIGN TO INPUT or OUTPUT limits what a file is used for. */
  requireUse(verb: string, use: string): void {
    const { medium } = this.file;
    const isLimited = medium === "input" || medium === "output";
    this.require(
      !isLimited || medium === use,
      verb,
      `a file not assigned to ${medium.toUpperCase()}`,
    );
  }

  /** `condition` is the one that the statement can have phrases for. */
  statement(operation: FileOperation, condition?: FileCondition, hint?: string): StatementModel {
    const { file, syntax, scope } = this;
    for (const { kind } of syntax.phrases) {
      this.require(kind === condition, PHRASE_NAMES[kind], PHRASE_NEEDS[kind], hint);
    }
    const handlers = checkHandlers(syntax, scope);
    const isCovered =
      handlers?.onFailure || file.status || file.infosStatus || file.hasDeclarative || file.broken;
    const changesRecordRead =
      file.access === "sequential" && /^(delete|rewrite)/.test(operation.verb);
    const canArise = condition && condition !== "endOfPage" && !changesRecordRead;
    if (canArise && !isCovered && !scope.options.noErrorPhraseRequired) {
      scope.report(syntax.origin, problems.unhandledCondition(file.name, PHRASE_NAMES[condition]));
    }
    return { kind: "file", file, operation, condition, handlers };
  }
}
