import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
  type Stats,
  writeSync,
} from "node:fs";
import { type Condition, CONDITION, FileFailure } from "../files/conditions.js";
import { whyMissing } from "../files/names.js";
import { type Claim, claimFile } from "../files/sequential/claim.js";
import { errorCode } from "../store/disk.js";

const { O_CREAT, O_EXCL, O_NONBLOCK, O_RDONLY, O_RDWR } = constants;

export type Existence = "existing" | "new" | "either";

/** A regular file, open for the length of one action, that respects other users' opens. */
export class OpenFile {
  private constructor(private readonly descriptor: number) {}

  static reading<Result>(path: string, action: (file: OpenFile) => Result): Result {
    return OpenFile.use(path, O_RDONLY, false, undefined, action);
  }

  /** With `alone`, it fails if anyone else has the file open. */
  static writing<Result>(
    path: string,
    existence: Existence,
    action: (file: OpenFile) => Result,
    alone = false,
  ): Result {
    const creation = { existing: 0, new: O_CREAT | O_EXCL, either: O_CREAT }[existence];
    return OpenFile.use(path, O_RDWR | creation, alone, undefined, action);
  }

  /** Keeps all other users out, even of a file that this user may not write. */
  static holding(path: string, conflict: Condition, action: () => void): void {
    let hasBegun = false;
    const run = (): void => {
      hasBegun = true;
      action();
    };
    for (const flags of [O_RDWR, O_RDONLY]) {
      try {
        return OpenFile.use(path, flags, true, conflict, run);
      } catch (error) {
        if (hasBegun || errorCode(error) !== "EACCES") throw error;
      }
    }
    action();
  }

  private static use<Result>(
    path: string,
    flags: number,
    alone: boolean,
    conflict: Condition | undefined,
    action: (file: OpenFile) => Result,
  ): Result {
    let descriptor: number;
    try {
      // Opening a named pipe would otherwise wait for its other end.
      descriptor = openSync(path, flags | O_NONBLOCK);
    } catch (error) {
      const isMissing = errorCode(error) === "ENOENT" && !existsSync(path);
      throw isMissing ? new FileFailure(whyMissing(path)) : error;
    }
    let claim: Claim | undefined;
    try {
      const file = new OpenFile(descriptor);
      if (!file.stats().isFile()) throw new FileFailure(CONDITION.accessDenied);
      claim = claimFile(path, descriptor, alone, conflict);
      return action(file);
    } finally {
      claim?.release();
      closeSync(descriptor);
    }
  }

  stats(): Stats {
    return fstatSync(this.descriptor);
  }

  empty(): void {
    ftruncateSync(this.descriptor, 0);
  }

  /** Fills the buffer unless the file ends first, and gives the part that was filled. */
  read(buffer: Uint8Array, position: number): Uint8Array {
    let done = 0;
    for (let got = -1; got !== 0 && done < buffer.length; done += got) {
      got = readSync(this.descriptor, buffer, done, buffer.length - done, position + done);
    }
    return buffer.subarray(0, done);
  }

  write(bytes: Uint8Array, position: number): void {
    for (let done = 0; done < bytes.length;) {
      done += writeSync(this.descriptor, bytes, done, bytes.length - done, position + done);
    }
  }
}
