import { isGroupMember } from "../../runtime/data/group.js";
import { isFiller } from "../../runtime/data/shape.js";
import type { ConditionName, DataItem } from "../semantics/model/data.js";

const JAVASCRIPT_WORDS = new Set(
  `arguments async await break case catch class const continue debugger default delete do else enum
  eval export exports extends false finally for function globalThis if implements import in
  instanceof interface let module new null package private protected public require return static
  super switch this throw true try typeof undefined var void while with yield`.split(/\s+/),
);

/** CUSTOMER-NO is `customerNo`. A leading number moves to the end: 100-START is `start100`. */
export function camelCase(cobolName: string, noun = "item"): string {
  const words = cobolName.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const firstWord = words.findIndex((word) => /^[a-z]/.test(word));
  const numbered = firstWord < 0 ? words : words.slice(0, firstWord);
  const rest = firstWord < 0 ? [noun] : words.slice(firstWord);
  return [...rest, ...numbered].reduce((name, word) => {
    const separator = /\d$/.test(name) && /^\d/.test(word) ? "_" : "";
    return name + separator + capitalized(word);
  });
}

export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** Hands out names that differ from each other and from those that `isReserved`. */
class Namespace {
  readonly taken = new Set<string>();
  private readonly suffixes = new Map<string, number>();

  constructor(private readonly isReserved: (name: string) => boolean) {}

  isFree(name: string): boolean {
    return !this.taken.has(name) && !this.isReserved(name);
  }

  take(wanted: string): string {
    let name = this.isReserved(wanted) ? `${wanted}_` : wanted;
    let suffix = this.suffixes.get(wanted) ?? 1;
    while (!this.isFree(name)) name = `${wanted}_${++suffix}`;
    this.suffixes.set(wanted, suffix);
    this.taken.add(name);
    return name;
  }
}

/** All the names of one module. The COBOL's own are given out first, so the others give way. */
export class Names {
  private readonly localsEverUsed = new Set<string>();
  private readonly module = new Namespace(
    (name) => JAVASCRIPT_WORDS.has(name) || this.localsEverUsed.has(name),
  );
  private readonly given = new Map<object, string>();
  private readonly members = new Map<DataItem | ConditionName, string>();
  /** The runtime's exports in use, and what each is called here. */
  readonly imports = new Map<string, string>();
  /** The same for each other module that it imports from. */
  readonly moduleImports = new Map<string, Map<string, string>>();

  /** The variable or function for something, as near to `wanted` as is free. */
  of(owner: object, wanted: string): string {
    const name = this.given.get(owner) ?? this.module.take(wanted);
    this.given.set(owner, name);
    return name;
  }

  record(item: DataItem): string {
    return this.given.get(item) ?? this.of(item, camelCase(item.name || "filler"));
  }

  /** Imports an export of the runtime. A path such as `system.date` imports its first part. */
  runtime(path: string): string {
    const [exported, ...members] = path.split(".");
    let local = this.imports.get(exported);
    if (!local) {
      const isFree = this.module.isFree(exported);
      local = this.module.take(isFree ? exported : `runtime${capitalized(exported)}`);
      this.imports.set(exported, local);
    }
    return [local, ...members].join(".");
  }

  /** Imports an export of another generated module. */
  imported(module: string, exported: string): string {
    const locals = this.moduleImports.get(module) ?? new Map<string, string>();
    const local = locals.get(exported) ?? this.module.take(exported);
    this.moduleImports.set(module, locals.set(exported, local));
    return local;
  }

  /** Gives out the names of one function's local variables. */
  locals(): (wanted: string) => string {
    const used = new Set<string>();
    return (wanted) => {
      let name = wanted;
      for (let suffix = 2; used.has(name) || this.module.taken.has(name); suffix++)
        name = wanted + suffix;
      used.add(name);
      this.localsEverUsed.add(name);
      return name;
    };
  }

  /** The property of its group that an item is. */
  member(item: DataItem): string {
    if (!this.members.has(item)) {
      const namespace = new Namespace((name) => isGroupMember(name) || isFiller(name));
      let fillers = 0;
      // Copied entries go first, so that they have the same names in every program.
      const isCopied = ({ origin }: DataItem): number =>
        Number(origin.file !== item.parent?.origin.file);
      const siblings = item.parent?.children.toSorted((a, b) => isCopied(b) - isCopied(a));
      for (const sibling of siblings ?? []) {
        const name = sibling.name && namespace.take(camelCase(sibling.name));
        this.members.set(sibling, name || `filler${++fillers > 1 ? fillers : ""}`);
      }
    }
    return this.members.get(item) ?? "";
  }

  condition(condition: ConditionName): string {
    if (!this.members.has(condition)) {
      const namespace = new Namespace((name) => name in Object.prototype);
      for (const sibling of condition.variable.conditions) {
        this.members.set(sibling, namespace.take(camelCase(sibling.name)));
      }
    }
    return this.members.get(condition) ?? "";
  }
}
