import { storeError } from "./disk.js";
import type { Author, LockFolder, Note } from "./lock-folder.js";
import { type Access, inUse, noSharing, type Sharing } from "./sharing.js";

const Kind = { shared: "shared", exclusive: "exclusive", pin: "pin", turn: "turn-" } as const;
const PAUSE_MILLISECONDS = 0.2;

function isUser({ kind }: Note): boolean {
  return kind === Kind.shared || kind === Kind.exclusive;
}

/** The live users that a lock folder knows of. */
export function usersIn(folder: LockFolder): Note[] {
  return folder.notes().filter((note) => isUser(note) && folder.stands(note));
}

/** Sharing where there are no byte-range locks, by notes in a folder beside the file. */
export class FolderSharing implements Sharing {
  isAlone = false;
  readonly isUnguarded = false;
  private author: Author;
  private turn = "";
  private readonly sleeper = new Int32Array(new SharedArrayBuffer(4));

  constructor(
    private readonly name: string,
    private readonly folder: LockFolder,
    private readonly access: Access,
  ) {
    this.author = folder.arrive();
    if (access === "observer") return;
    try {
      this.acquire();
      const others = folder
        .notes()
        .filter((note) => note.user !== this.user && folder.stands(note));
      const { exclusive } = Kind;
      if (others.some((note) => (access === exclusive ? isUser(note) : note.kind === exclusive))) {
        throw inUse(name);
      }
      folder.add(this.author, Kind[access]);
      this.release();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get user(): number {
    return this.author.user;
  }

  resume(): boolean {
    return this.access === "exclusive";
  }

  wantsLock(): boolean {
    return false;
  }

  /**
   * A user has the lock once it has left its note and then seen no other's. Of two who see each
   * other, the later takes its note back for a moment, so the earlier gets through.
   */
  acquire(): void {
    const { folder, author } = this;
    const turn = (this.turn = Kind.turn + String(process.hrtime.bigint()).padStart(20, "0"));
    try {
      for (let isPosted = false; ;) {
        if (!isPosted) folder.add(author, turn);
        const notes = folder.notes().filter((note) => note.user !== author.user);
        const rivals = notes.filter(
          (note) => note.kind.startsWith(Kind.turn) && folder.stands(note),
        );
        this.isAlone = notes.length === 0;
        if (rivals.length === 0) return;
        isPosted = rivals.every(({ kind, user }) =>
          kind === turn ? user > author.user : kind > turn,
        );
        if (!isPosted) folder.remove(author, turn);
        const pause = PAUSE_MILLISECONDS * (isPosted ? 1 : 1 + 10 * Math.random());
        Atomics.wait(this.sleeper, 0, 0, pause);
      }
    } catch (error) {
      this.release();
      throw storeError(this.name, error);
    }
  }

  release(): void {
    if (this.turn !== "") this.folder.remove(this.author, this.turn);
    this.turn = "";
  }

  isAlive(user: number): boolean {
    return this.folder
      .notes()
      .some((note) => note.user === user && isUser(note) && this.folder.stands(note));
  }

  renew(): void {
    if (this.access !== "shared") return;
    const old = this.author;
    this.acquire();
    try {
      const author = this.folder.arrive();
      this.folder.add(author, Kind.shared);
      this.author = author;
      this.folder.leave(old);
    } catch (error) {
      throw storeError(this.name, error);
    } finally {
      this.release();
    }
  }

  pin(): void {
    this.folder.add(this.author, Kind.pin);
  }

  unpin(): void {
    this.folder.remove(this.author, Kind.pin);
  }

  isPinned(): boolean {
    return this.folder.notes().some((note) => note.kind === Kind.pin && this.folder.stands(note));
  }

  others(): { users: number[]; exclusive: boolean } {
    return describe(usersIn(this.folder).filter((note) => note.user !== this.user));
  }

  close(): void {
    this.folder.leave(this.author);
  }
}

function describe(notes: Note[]): { users: number[]; exclusive: boolean } {
  const exclusive = notes.some((note) => note.kind === Kind.exclusive);
  return { users: notes.map((note) => note.user), exclusive };
}

/**
 * For a reader that may not write in the lock folder. It cannot hold writers off, so it reads the
 * log's tail before every verb; checksums see to it that a race is an error and not a wrong record.
 */
export function unguardedSharing(name: string, folder: LockFolder, access: Access): Sharing {
  const { users, exclusive } = describe(usersIn(folder));
  if (access === "exclusive" ? users.length > 0 : access === "shared" && exclusive)
    throw inUse(name);
  return {
    ...noSharing(),
    isAlone: false,
    isUnguarded: true,
    resume: () => false,
    wantsLock: () => true,
    isAlive: (user) => usersIn(folder).some((note) => note.user === user),
    others: () => describe(usersIn(folder)),
  };
}
