import { closeSync, fstatSync, openSync, type BigIntStats, statSync } from "node:fs";
import { claimFile } from "../../../runtime/files/sequential/claim.js";
import { errorCode } from "../../../runtime/store/disk.js";

/** The files that this process holds exclusively. It may open them again without a claim. */
const held = new Set<string>();

function identityOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}

export function isSameFile(first: string, second: string): boolean {
  const [one, other] = [first, second].map((path) =>
    statSync(path, { bigint: true, throwIfNoEntry: false }),
  );
  return one !== undefined && other !== undefined && identityOf(one) === identityOf(other);
}

export interface HeldFile {
  readonly descriptor: number;
  close(): void;
}

/** Opens a sequential file for reading, under the same rules of sharing as a program's OPEN. */
export function holdFile(path: string, exclusive: boolean): HeldFile {
  const descriptor = open(path, exclusive && statSync(path).isFile());
  try {
    const status = fstatSync(descriptor, { bigint: true });
    const identity = identityOf(status);
    const claims = status.isFile() && !held.has(identity);
    const claim = claims ? claimFile(path, descriptor, exclusive) : undefined;
    if (claims && exclusive) held.add(identity);
    const close = (): void => {
      if (claims && exclusive) held.delete(identity);
      claim?.release();
      closeSync(descriptor);
    };
    return { descriptor, close };
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

/** An exclusive lock needs the right to write. */
function open(path: string, exclusive: boolean): number {
  try {
    return openSync(path, exclusive ? "r+" : "r");
  } catch (error) {
    if (!exclusive || errorCode(error) === "ENOENT") throw error;
    return openSync(path, "r");
  }
}
