import { copyFileSync, constants, existsSync, linkSync } from "node:fs";
import { databaseAttributes } from "../../../runtime/files/infos/database.js";
import { encodeAttributes } from "../../../runtime/files/keyed/attributes.js";
import { followLinks } from "../../../runtime/store/connection.js";
import { salvageStore } from "../../../runtime/store/maintenance.js";
import { CommandFailure, EXIT } from "../../failure.js";
import { tendStoreFolder } from "../../leftovers.js";
import { type CommandLine, usageFailure } from "../command-line.js";
import { type DataFile, dataFilesOf } from "../data-files.js";
import { examine } from "../examination.js";
import {
  attributePath,
  attributesLike,
  describeFileBySize,
  DESCRIBING_SWITCHES,
  SIZE_AND_TYPE_SWITCHES,
} from "../file-description.js";
import { PendingFile } from "../files/pending-file.js";
import { holdStore, stores } from "../files/stores.js";
import type { Listing } from "../listing.js";
import { forEachFile, PROGRESS_SWITCH, type Utility } from "../utility.js";
import { mendInfos } from "./infos-mending.js";
import { mendKeyed } from "./keyed-mending.js";
import { Repair } from "./repair.js";

export const fixup: Utility = {
  operands: "FILE...",
  switches: {
    "-r": "rebuild even a sound file",
    "-U d|i|di": "the same",
    "-f": "if the header is lost, take the description from FILE.fa",
    "-F folder": "the same, in this folder; or else from the switches below",
    ...SIZE_AND_TYPE_SWITCHES,
    ...DESCRIBING_SWITCHES,
    ...PROGRESS_SWITCH,
  },

  run(line, listing) {
    if (line.operands.length === 0) throw usageFailure("name the files to repair");
    if (line.values("-U").some((parts) => !/^[di]+$/.test(parts))) {
      throw usageFailure("-U takes d, i or di");
    }
    const described = line.has("-S", "-K") ? encodeAttributes(describeFileBySize(line)) : undefined;
    return forEachFile(dataFilesOf(line.operands), listing, (file) => {
      const isForced = line.has("-r", "-U");
      if (!isForced && examine(file, true, listing.progress).problems.length === 0) {
        listing.say(`${file.path} is sound, and is left alone`);
        return EXIT.success;
      }
      return rebuild(file, described ?? knownAttributes(line, file), listing);
    });
  },
};

function knownAttributes(line: CommandLine, { kind, path }: DataFile): Uint8Array | undefined {
  if (kind === "infos") return databaseAttributes();
  const record = attributePath(line, path);
  return record === undefined ? undefined : encodeAttributes(attributesLike(record));
}

function rebuild(file: DataFile, attributes: Uint8Array | undefined, listing: Listing): number {
  const { kind, path } = file;
  const result = new PendingFile(path);
  const repair = new Repair(path, listing);
  try {
    listing.progress.item(`Salvaging ${path}`);
    tendStoreFolder(path);
    const losses = salvageStore(path, result.path, attributes, stores);
    // From here nobody can get in, and `result` notices a write that came in between.
    const hold = holdStore(path);
    try {
      if (!attributes && losses.some((loss) => loss.kind === "header")) {
        throw new CommandFailure(
          `${path} has lost its header. Describe it with -f, or with -S and -K`,
        );
      }
      const store = stores.open(result.path, { bulk: true });
      try {
        listing.progress.phase(`Rebuilding ${path}`);
        (kind === "keyed" ? mendKeyed : mendInfos)(store, losses, repair);
      } finally {
        store.close();
      }
      for (const step of repair.beforeCommit) step();
      const original = keepOriginal(path);
      result.commit();
      listing.say(`${path} is rebuilt with ${repair.saved}. The original is now ${original}`);
    } finally {
      hold.close();
    }
  } finally {
    result.discard();
    repair.close();
  }
  if (!repair.isLossy) listing.say("Nothing was lost");
  return repair.isLossy ? EXIT.failure : EXIT.success;
}

/** Gives the old file a second name that no earlier repair has used. */
function keepOriginal(path: string): string {
  let kept = `${path}.original`;
  for (let number = 2; existsSync(kept); number++) kept = `${path}.original-${number}`;
  try {
    linkSync(followLinks(path), kept);
  } catch {
    // Some file systems have no links.
    copyFileSync(path, kept, constants.COPYFILE_EXCL);
  }
  return kept;
}
