import { dirname, parse } from "node:path";
import { copybookNotFound } from "../../transpiler/diagnostics/source-problems.js";
import type { Host, SourceBytes } from "../../transpiler/source/host.js";
import { createFileHost } from "../file-host.js";
import type { Tree } from "./tree.js";

/** What one program's COPY statements came to. */
export interface CopyLog extends Host {
  readonly found: Set<string>;
  /** From the compiler's message about each to its name. */
  readonly missing: Map<string, string>;
  /** From each copybook that the copy path does not lead to, to the folder that has it. */
  readonly strays: Map<string, string>;
}

/**
 * Finds copybooks as the compiler does, and failing that anywhere in the tree. So a forgotten -C
 * is one small problem, and hides no others.
 */
export class Copybooks {
  private readonly host: Host;
  private readonly foldersByStem = new Map<string, Set<string>>();
  private readonly hosts = new Map<string, Host>();

  constructor(copyPaths: readonly string[], { sources, others }: Tree) {
    this.host = createFileHost(copyPaths);
    for (const path of [...others, ...sources]) {
      const folders = this.foldersByStem.get(stemOf(path)) ?? new Set();
      this.foldersByStem.set(stemOf(path), folders.add(dirname(path)));
    }
  }

  newLog(): CopyLog {
    const log: CopyLog = {
      found: new Set(),
      missing: new Map(),
      strays: new Map(),
      findCopybook: (...lookup) => {
        const [name, library] = lookup;
        const found = this.host.findCopybook(...lookup) ?? this.findStray(lookup, log);
        if (found) log.found.add(found.path);
        else log.missing.set(copybookNotFound(name, library).message, name);
        return found;
      },
    };
    return log;
  }

  private findStray(
    lookup: Parameters<Host["findCopybook"]>,
    log: CopyLog,
  ): SourceBytes | undefined {
    const holders = [...(this.foldersByStem.get(stemOf(lookup[0])) ?? [])];
    // The name, or its library, may include the folder that holds it.
    for (const folder of [...holders, ...holders.map((it) => dirname(it))]) {
      const host = this.hosts.get(folder) ?? createFileHost([folder]);
      this.hosts.set(folder, host);
      const found = host.findCopybook(...lookup);
      if (!found) continue;
      log.strays.set(found.path, folder);
      return found;
    }
    return undefined;
  }
}

const stemOf = (path: string): string => parse(path.replace(/.*[:\\]/, "")).name.toLowerCase();
