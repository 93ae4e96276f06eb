import { statSync } from "node:fs";
import { CommandFailure } from "../../failure.js";
import { Replacement } from "../../replace-file.js";

/** A replacement that gives way if the file was made or changed by someone who ignores locks. */
export class PendingFile extends Replacement {
  private readonly stamp: string;

  constructor(private readonly name: string) {
    if (statSync(name, { throwIfNoEntry: false })?.isDirectory()) {
      throw new CommandFailure(`${name}: it is a folder`);
    }
    super(name);
    this.stamp = stampOf(name);
  }

  override commit(): void {
    if (stampOf(this.name) !== this.stamp) {
      throw new CommandFailure(`${this.name} was written by someone else meanwhile, and is kept`);
    }
    super.commit();
  }
}

function stampOf(path: string): string {
  const status = statSync(path, { bigint: true, throwIfNoEntry: false });
  return status?.isFile() ? `${status.ino} ${status.size} ${status.mtimeNs}` : "";
}
