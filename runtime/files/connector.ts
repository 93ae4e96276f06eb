import type { Storage } from "../data/storage.js";
import { EXCEPTION } from "../exceptions.js";
import { Fault } from "../fault.js";
import { LoadFailure, runUnit } from "../program/run-unit.js";
import type { OpenMode } from "./dialect-rules.js";
import { conditionOf } from "./system-errors.js";

/** What an organization keeps of a file while it is open. */
export interface Session {
  /** The file is closed even if this throws. */
  close(): void;
  /** After `close`, that of the command behind a pipe. */
  readonly exitCode?: number;
}

/** The state of a file. All programs that declare the file EXTERNAL have the same one. */
export class Connector<Open extends Session> {
  mode: OpenMode | undefined = undefined;
  /** Undefined while closed, and for an optional file that is absent. */
  session: Open | undefined = undefined;
  /** The name that it was opened under. */
  name = "";
  closedWithLock = false;
  /** Whether the last statement was a successful READ. */
  justRead = false;
  /** Whether the last READ or START met the end of the file. */
  atEnd = false;

  attach(name: string, mode: OpenMode, session: Open | undefined): void {
    this.name = name;
    this.mode = mode;
    this.session = session;
    this.atEnd = false;
    runUnit.cleanups.add(this.closeImplicitly);
  }

  close(): void {
    const { session } = this;
    this.mode = this.session = undefined;
    runUnit.cleanups.delete(this.closeImplicitly);
    session?.close();
  }

  /** No statement is there to take a status, so a failure ends the run. */
  readonly closeImplicitly = (): void => {
    try {
      this.close();
    } catch (error) {
      const { message, exceptionStatus } = conditionOf(error);
      throw new Fault(`closing "${this.name}" failed: ${message}`, exceptionStatus);
    }
  };
}

interface ExternalFile {
  readonly description: string;
  readonly connector: Connector<Session>;
}

const externalFiles = /* @__PURE__ */ new WeakMap<Storage, ExternalFile>();

/** An external file is known by its record area, which is external too. */
export function externalConnector<Open extends Session>(
  area: Storage,
  description: string,
): Connector<Open> {
  const known = externalFiles.get(area) ?? { description, connector: new Connector() };
  if (known.description !== description) {
    const message = "two programs describe an external file differently";
    throw new LoadFailure(message, EXCEPTION.externalMismatch);
  }
  externalFiles.set(area, known);
  return known.connector as Connector<Open>;
}
