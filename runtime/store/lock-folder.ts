import {
  chmodSync,
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  statSync,
  unlinkSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { errorCode } from "./disk.js";
import { bootTime, processStamp } from "./machine.js";
import type { NativeLocks } from "./native-locks.js";
import { newUser, processOf } from "./sharing.js";

/** Whoever leaves notes. */
export interface Author {
  readonly user: number;
  /** How to tell that it is alive: `HELD`, or its process's stamp. */
  readonly stamp: string;
  /** Holds the whole-file lock, if there is one. */
  readonly descriptor?: number;
}

/** An empty file named USER.STAMP.KIND. */
export interface Note extends Author {
  readonly kind: string;
}

/** The stamp of an author that holds a whole-file lock on its `PRESENCE` note. */
const HELD = "held";
const PRESENCE = "here";
const ARRIVING = "arriving";
const NOTE_NAME = /^(\d+)\.(\w*)\.([\w-]+)$/;

/** How far the clock may have been set since the machine started. */
const CLOCK_SLACK = 60_000;

/**
 * A folder beside a file, in which its users leave notes. No name is ever used by two authors, so
 * anyone may remove a dead author's notes without a race.
 */
export class LockFolder {
  private readonly path: string;

  constructor(
    file: string,
    private readonly locks: NativeLocks | undefined,
  ) {
    this.path = `${file}.locks`;
  }

  arrive(): Author {
    const user = newUser();
    const author = { user, stamp: processStamp(process.pid) ?? "" };
    const descriptor = this.createFirst(this.pathOf(author, ARRIVING));
    const isHeld = this.tryHold(descriptor);
    if (!isHeld) closeSync(descriptor);
    const arrived = isHeld ? { user, stamp: HELD, descriptor } : author;
    renameSync(this.pathOf(author, ARRIVING), this.pathOf(arrived, PRESENCE));
    return arrived;
  }

  leave(author: Author): void {
    try {
      for (const note of this.notes()) if (note.user === author.user) this.remove(note, note.kind);
      rmdirSync(this.path);
    } catch {
      // Others are still here.
    }
    if (author.descriptor !== undefined) closeSync(author.descriptor);
  }

  add(author: Author, kind: string): void {
    closeSync(openSync(this.pathOf(author, kind), "w"));
  }

  remove(author: Author, kind: string): void {
    try {
      unlinkSync(this.pathOf(author, kind));
    } catch (error) {
      if (errorCode(error) !== "ENOENT") throw error;
    }
  }

  notes(): Note[] {
    let names: string[];
    try {
      names = readdirSync(this.path);
    } catch (error) {
      if (["ENOENT", "ENOTDIR", "ENAMETOOLONG"].includes(errorCode(error) ?? "")) return [];
      throw error;
    }
    return names.flatMap((name) => {
      const match = NOTE_NAME.exec(name);
      return match ? [{ user: Number(match[1]), stamp: match[2], kind: match[3] }] : [];
    });
  }

  /** Whether the note's author lives. If not, the note is cleared away. */
  stands(note: Note): boolean {
    if (this.isAlive(note)) return true;
    try {
      this.remove(note, note.kind);
    } catch {
      // Not ours to remove. It does no harm there.
    }
    return false;
  }

  private isAlive(note: Note): boolean {
    try {
      if (note.stamp === HELD && this.locks) {
        const descriptor = openSync(this.pathOf(note, PRESENCE), "r");
        try {
          return !this.locks.isFree(descriptor, 0, 0, false);
        } finally {
          closeSync(descriptor);
        }
      }
      const stamp = processStamp(processOf(note.user));
      if (stamp === undefined) return false;
      if (stamp !== "" && note.stamp !== "" && note.stamp !== HELD) return stamp === note.stamp;
      return statSync(this.pathOf(note, note.kind)).mtimeMs > bootTime() - CLOCK_SLACK;
    } catch (error) {
      if (errorCode(error) === "ENOENT") return false;
      throw error;
    }
  }

  private tryHold(descriptor: number): boolean {
    try {
      return this.locks?.take(descriptor, 0, 0, true) ?? false;
    } catch {
      return false;
    }
  }

  /** The last user to leave removes the folder, and may do so at any moment before this is in it. */
  private createFirst(path: string): number {
    for (;;) {
      const { mode } = statSync(dirname(this.path));
      try {
        mkdirSync(this.path);
        chmodSync(this.path, mode);
      } catch (error) {
        if (errorCode(error) !== "EEXIST" && errorCode(error) !== "ENOENT") throw error;
      }
      try {
        const descriptor = openSync(path, "wx");
        chmodSync(path, 0o444);
        return descriptor;
      } catch (error) {
        if (errorCode(error) !== "ENOENT") throw error;
      }
    }
  }

  private pathOf({ user, stamp }: Author, kind: string): string {
    return join(this.path, `${user}.${stamp}.${kind}`);
  }
}
