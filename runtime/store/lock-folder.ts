import type * as ChildProcess from "node:child_process";
import {
  chmodSync,
  closeSync,
  constants,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  statSync,
  unlinkSync,
} from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { errorCode } from "./disk.js";
import { bootTime, processStamp } from "./machine.js";
import type { NativeLocks } from "./native-locks.js";
import { newUser, processOf } from "./sharing.js";

/** Whoever leaves notes. */
export interface Author {
  readonly user: number;
  /** How to tell that it is alive: `HELD`, `PIPE`, or its process's stamp. */
  readonly stamp: string;
  /** Holds the whole-file lock or the pipe, if there is one. */
  readonly descriptor?: number;
}

/** An empty file named USER.STAMP.KIND. */
export interface Note extends Author {
  readonly kind: string;
}

/** The stamp of an author that holds a whole-file lock on its `PRESENCE` note. */
const HELD = "held";
/** The stamp of an author whose `PRESENCE` note is a named pipe that it has open for reading. */
const PIPE = "pipe";
const PRESENCE = "here";
const ARRIVING = "arriving";
const NO_READER = "ENXIO";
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
    // The program may change its working directory while the file is open.
    this.path = resolve(`${file}.locks`);
  }

  arrive(): Author {
    const user = newUser();
    const author = { user, stamp: processStamp(process.pid) ?? "" };
    const arriving = this.pathOf(author, ARRIVING);
    const descriptor = this.createFirst(arriving);
    if (this.tryHold(descriptor)) {
      const holder = { user, stamp: HELD, descriptor };
      renameSync(arriving, this.pathOf(holder, PRESENCE));
      return holder;
    }
    closeSync(descriptor);
    const reader = this.tryPipe(user);
    if (reader) this.remove(author, ARRIVING);
    else renameSync(arriving, this.pathOf(author, PRESENCE));
    return reader ?? author;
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
    // Nothing can be told of an author that is still arriving, and it has claimed nothing yet.
    if (note.kind === ARRIVING) return false;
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
      if (note.stamp === PIPE) {
        closeSync(openSync(this.pathOf(note, PRESENCE), constants.O_WRONLY | constants.O_NONBLOCK));
        return true;
      }
      const stamp = processStamp(processOf(note.user));
      if (stamp === undefined) return false;
      if (stamp !== "" && note.stamp !== "" && note.stamp !== HELD) return stamp === note.stamp;
      return statSync(this.pathOf(note, PRESENCE)).mtimeMs > bootTime() - CLOCK_SLACK;
    } catch (error) {
      if (errorCode(error) === "ENOENT" || errorCode(error) === NO_READER) return false;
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

  /**
   * The kernel closes a dead process's end of a pipe, which unlike a process number can be seen
   * from another container. Node cannot make one itself.
   */
  private tryPipe(user: number): Author | undefined {
    const author = { user, stamp: PIPE };
    const path = resolve(this.pathOf(author, ARRIVING));
    const { spawnSync } = createRequire(path)("node:child_process") as typeof ChildProcess;
    if (process.platform === "win32") return undefined;
    if (spawnSync("mkfifo", ["-m", "666", path], { stdio: "ignore" }).status !== 0)
      return undefined;
    const descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    renameSync(path, this.pathOf(author, PRESENCE));
    return { ...author, descriptor };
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
