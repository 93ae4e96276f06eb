import { basename, join } from "node:path";
import { Database } from "../../runtime/files/infos/database.js";
import { backUpStore } from "../../runtime/store/maintenance.js";
import { CommandFailure, EXIT } from "../failure.js";
import { isFolder } from "../source-files.js";
import { usageFailure } from "./command-line.js";
import { type DataFile, dataFilesOf } from "./data-files.js";
import { isSameFile } from "./files/held-file.js";
import { keyedPath, readWhole, StoreDraft, stores } from "./files/stores.js";
import { indexNamesOf, Placement } from "./infos/names.js";
import { forEachFile, type Utility } from "./utility.js";

export const backup: Utility = {
  operands: "FILE... FOLDER, or FILE NEW-NAME",
  switches: { "-r": "replace an earlier copy" },

  run(line, listing) {
    const [target] = line.operands.slice(-1);
    if (line.operands.length < 2) throw usageFailure("name the files, and then where they go");
    const files = dataFilesOf(line.operands.slice(0, -1));
    if ((files.length > 1 || target.endsWith("/")) && !isFolder(target)) {
      throw new CommandFailure(`${target} is not a folder`);
    }
    return forEachFile(files, listing, (file) => {
      listing.say(`${file.path} copied to ${copy(file, target, line.has("-r"))}`);
      return EXIT.success;
    });
  },
};

/** Returns the copy's path. */
function copy({ kind, path }: DataFile, target: string, replaces: boolean): string {
  if (kind === "keyed") {
    const copyPath = isFolder(target) ? join(target, basename(path)) : keyedPath(target);
    copyStore(path, copyPath, replaces);
    return copyPath;
  }
  const indexes = readWhole(path, (store) => indexNamesOf(path, new Database(store)));
  const placement = new Placement(target, path, indexes, replaces);
  copyStore(path, placement.path, replaces);
  placement.writeIndexFiles();
  return placement.path;
}

function copyStore(path: string, target: string, replaces: boolean): void {
  if (isSameFile(path, target)) throw new CommandFailure(`${path} cannot be its own backup`);
  const draft = new StoreDraft(target, false);
  try {
    if (draft.replaces && !replaces) throw new CommandFailure(`${target} exists; -r replaces it`);
    backUpStore(path, draft.reserve(), stores);
    draft.commit();
  } finally {
    draft.close();
  }
}
