import type { Loss } from "../../../runtime/store/salvage.js";
import { counted } from "../../counted.js";
import type { Progress } from "../../progress.js";
import type { Listing } from "../listing.js";

/** The account of one file's repair. */
export class Repair {
  /** Such as "7 records". */
  saved = "";
  isLossy = false;
  /** What must be on the disk before the repaired file takes its name. */
  readonly beforeCommit: (() => void)[] = [];
  readonly opened: { close(): void }[] = [];
  readonly progress: Progress;

  constructor(
    readonly path: string,
    private readonly listing: Listing,
  ) {
    this.progress = listing.progress;
  }

  /** Something that is gone, or is no longer where programs look for it. */
  lose(phrase: string): void {
    this.isLossy = true;
    this.listing.warn(`${this.path}: ${phrase}`);
  }

  note(phrase: string): void {
    this.listing.say(`${this.path}: ${phrase}`);
  }

  /** Tells of the losses that are not of certain keys. */
  loseUnplaced(losses: readonly Loss[]): void {
    for (const loss of losses) {
      if (loss.kind === "header") {
        this.lose("the header was lost, so the latest state had to be inferred");
      } else if (loss.kind === "currency") {
        this.lose("records that were deleted or rewritten may be back as they once were");
      } else if (loss.kind === "writes") {
        const size = loss.length > 0 ? ` (${counted(loss.length, "byte")} of the log)` : "";
        this.lose(`some recent writes${size} are lost, as if they were never made`);
      }
    }
  }

  close(): void {
    for (const file of this.opened) file.close();
  }
}
