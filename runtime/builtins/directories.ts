import { existsSync, mkdirSync, rmdirSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { EXCEPTION } from "../exceptions.js";
import { CONDITION, FileFailure } from "../files/conditions.js";
import { whyMissing } from "../files/names.js";
import { errorCode } from "../store/disk.js";
import { diskSpace } from "./disk-space.js";
import { ENTRY_LAYOUTS } from "./file-entries.js";
import { listFiles } from "./listing.js";
import { capacityOf, numberOf, setNumber, wholeOf } from "./numbers.js";
import { fileBuiltin, folderPath, setPath } from "./paths.js";
import { BUILTIN_STATUS } from "./statuses.js";

export const IC_CURRENT_DIR = /* @__PURE__ */ fileBuiltin("IC_CURRENT_DIR", [1], (name) =>
  setPath(name, process.cwd()),
);

export const IC_CHANGE_DIR = /* @__PURE__ */ fileBuiltin("IC_CHANGE_DIR", [1], (name) => {
  const path = folderPath(name.text());
  if (!existsSync(path)) throw new FileFailure(CONDITION.pathNotFound);
  anchorPaths();
  process.chdir(path);
});

const PATH_VARIABLES = [
  "ICDATAPATH",
  "ICCODEPATH",
  "ICPCQDIR",
  "ICTS_KEYS",
  "ICTS_RECORD_KEYS",
  "ICTS_RECORD_SCREENS",
];

/** These go on meaning the places that they meant at the start. */
function anchorPaths(): void {
  for (const variable of PATH_VARIABLES) {
    const folders = process.env[variable];
    if (!folders) continue;
    const anchored = folders.split(delimiter).map((folder) => resolve(folder));
    process.env[variable] = anchored.join(delimiter);
  }
}

export const IC_CREATE_DIR = /* @__PURE__ */ fileBuiltin("IC_CREATE_DIR", [1], (name) => {
  try {
    mkdirSync(folderPath(name.text(), true));
  } catch (error) {
    throw errorCode(error) === "ENOENT" ? new FileFailure(CONDITION.pathNotFound) : error;
  }
});

export const IC_REMOVE_DIR = /* @__PURE__ */ fileBuiltin("IC_REMOVE_DIR", [1], (name) => {
  const path = folderPath(name.text());
  if (!existsSync(path)) throw new FileFailure(whyMissing(path));
  try {
    // The system refuses a path that ends in a dot.
    rmdirSync(resolve(path));
  } catch (error) {
    throw errorCode(error) === "ENOTEMPTY" ? new FileFailure(CONDITION.alreadyExists) : error;
  }
});

export const IC_DIR_LIST = /* @__PURE__ */ fileBuiltin(
  "IC_DIR_LIST",
  [2, 3, 4],
  (template, entries, output?, revision?) => {
    const layout = ENTRY_LAYOUTS[revision ? wholeOf(revision, 1, ENTRY_LAYOUTS.length) - 1 : 0];
    numberOf(entries).set(0);
    const count = listFiles(template.text(), output?.text() ?? "", layout);
    setNumber(entries, count);
    return count > 0 ? EXCEPTION.none : BUILTIN_STATUS.fileNotFound;
  },
);

const UNIT_STEP = 1024;

/** A size too large for its item shows as the most that the item holds: there is at least that. */
export const IC_GET_DISK_SPACE = /* @__PURE__ */ fileBuiltin(
  "IC_GET_DISK_SPACE",
  [2, 3, 4],
  (location, freeItem, totalItem?, unitItem?) => {
    const { free, total } = diskSpace(location.text());
    const results = [{ item: freeItem, size: free }];
    if (totalItem) results.push({ item: totalItem, size: total });
    let unit = 1;
    if (unitItem) {
      const overflows = (): boolean => results.some((it) => it.size / unit > capacityOf(it.item));
      while (overflows() && unit * UNIT_STEP <= capacityOf(unitItem)) unit *= UNIT_STEP;
      setNumber(unitItem, unit);
    }
    for (const { item, size } of results) {
      setNumber(item, Math.min(Math.floor(size / unit), capacityOf(item)));
    }
  },
);
