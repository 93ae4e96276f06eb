import { FileFailure } from "../../../runtime/files/conditions.js";
import { errorCode, storeError } from "../../../runtime/store/disk.js";
import { StoreError } from "../../../runtime/store/store.js";
import { CommandFailure } from "../../failure.js";

/** Turns what the system or the store says of a file into a message. Other errors stay. */
export function failureOf(path: string, thrown: unknown): unknown {
  if (thrown instanceof FileFailure) return new CommandFailure(`${path}: ${thrown.message}`);
  if (errorCode(thrown) === "EPIPE") return new CommandFailure("");
  const isSystem = (thrown as NodeJS.ErrnoException | undefined)?.syscall !== undefined;
  const error = isSystem ? storeError(path, thrown) : thrown;
  if (!(error instanceof StoreError)) return error;
  // A new file is made under a name that means nothing to the user.
  const message = error.message.replace(/^.*?\.partial(?=:| )/, () => path);
  const advice = error.failure === "corrupt" ? ". icts data fixup saves its sound records" : "";
  return new CommandFailure(message + advice);
}

export function onFile<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (thrown) {
    throw failureOf(path, thrown);
  }
}
