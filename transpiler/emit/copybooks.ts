import type { DataItem } from "../semantics/model/data.js";
import type { CopyStatement, Origin } from "../source/origin.js";
import { type Code, linesOf, surround } from "./code.js";
import type { Context } from "./context.js";
import { camelCase, Names } from "./names.js";

/** The module that a copybook's data entries become. */
export interface CopybookModule {
  /** Its file's name without an extension. */
  readonly name: string;
  readonly context: Context;
  readonly declarations: Code[];
  /** Each export's name by its text, so that programs that agree on a layout share it. */
  readonly exports: Map<string, string>;
}

/** The copybooks of one application, each declared once however many programs copy it. */
export class SharedCopybooks {
  private readonly byIdentity = new Map<string, CopybookModule>();

  /** `identify` gives the same answer for all paths that lead to one file. */
  constructor(private readonly identify: (path: string) => string) {}

  get modules(): CopybookModule[] {
    return [...this.byIdentity.values()];
  }

  /**
   * Exports what `emit` writes from the module of the file that `origin` lies in, and returns the
   * name under which `importer` has it.
   */
  share(
    origin: Origin,
    wanted: string | undefined,
    comments: readonly string[],
    importer: Context,
    emit: (context: Context) => Code,
  ): string {
    const module = this.moduleOf(origin.file.path);
    const value = linesOf(emit({ ...module.context, within: origin.copiedBy }));
    const name = wanted ?? `${camelCase(module.name, "copied")}Fields`;
    const text = [name, ...value.map((line) => line.text)].join("\n");
    let exported = module.exports.get(text);
    if (!exported) {
      exported = module.context.names.of({}, name);
      module.exports.set(text, exported);
      module.declarations.push([comments, surround(`export const ${exported} = `, value, ";")]);
    }
    const folder = importer.within ? "." : "./copybooks";
    return importer.names.imported(`${folder}/${module.name}.js`, exported);
  }

  private moduleOf(path: string): CopybookModule {
    const identity = this.identify(path);
    let module = this.byIdentity.get(identity);
    if (!module) {
      const file = path.replace(/^.*[\\/]/s, "").replace(/\.(cpy|copy|cbl|cob|co|sr)$/i, "");
      const stem = file.toLowerCase().replace(/[^a-z0-9]+/g, "-");
      let name = stem;
      for (let count = 2; this.modules.some((it) => it.name === name); count++)
        name = `${stem}-${count}`;
      const context = { names: new Names(), temporaries: new Map(), copybooks: this };
      module = { name, context, declarations: [], exports: new Map() };
      this.byIdentity.set(identity, module);
    }
    return module;
  }
}

/** The COPY that brought in an item whole and unchanged, unless we are emitting that copybook. */
export function copiedWhole(
  item: DataItem,
  { copybooks, within }: Context,
): CopyStatement | undefined {
  const copy = item.origin.copiedBy;
  if (!copybooks || !copy || copy === within) return undefined;
  return liesIn(item, copy) ? copy : undefined;
}

/** Comments above a COPY arrive with the first entry copied. Tells them from the copybook's own. */
export function partComments({ comments, origin }: DataItem): { own: string[]; copier: string[] } {
  const isOwn = (comment: string): boolean =>
    origin.file.lines
      .slice(0, origin.line)
      .some((line) => line.includes(comment.replace(/[^ -~].*/s, "").trim()));
  const start = comments.findLastIndex((comment) => !isOwn(comment)) + 1;
  return { copier: comments.slice(0, start), own: comments.slice(start) };
}

function liesIn(item: DataItem, copy: CopyStatement): boolean {
  const entries = [item, ...item.conditions];
  return (
    entries.every(({ origin }) => isInside(origin, copy)) &&
    item.children.every((child) => liesIn(child, copy))
  );
}

function isInside({ copiedBy }: Origin, copy: CopyStatement): boolean {
  if (!copiedBy || copiedBy.replaces) return false;
  return copiedBy === copy || isInside(copiedBy.origin, copy);
}
