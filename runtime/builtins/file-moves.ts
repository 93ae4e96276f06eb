import { Buffer } from "node:buffer";
import { existsSync, lstatSync, renameSync } from "node:fs";
import type { Field } from "../data/field.js";
import { EXCEPTION } from "../exceptions.js";
import { CONDITION, FileFailure } from "../files/conditions.js";
import { whyMissing } from "../files/names.js";
import { errorCode } from "../store/disk.js";
import { fileStores } from "../store/file-stores.js";
import { type Store, StoreError } from "../store/store.js";
import { CallFailure } from "./builtin.js";
import { isKeyedStore, keyedHalves } from "./keyed-names.js";
import { setNumber, wholeOf } from "./numbers.js";
import { type Existence, OpenFile } from "./open-file.js";
import { fileBuiltin, filePath } from "./paths.js";
import { BUILTIN_STATUS } from "./statuses.js";

export const IC_RENAME = /* @__PURE__ */ fileBuiltin("IC_RENAME", [2], (oldName, newName) => {
  const pathOf = (name: Field): string => filePath(name.text(), { links: false });
  const [from, to] = [pathOf(oldName), pathOf(newName)];
  const [source, target] = keyedHalves(from, to) ?? [];
  if (!source || !target) return rename(from, to);
  if (source.isData) return rename(source.store, target.store);
  // The index goes with the data, whichever the program renames first.
  if (!existsSync(source.store) && !existsSync(target.store)) {
    throw new FileFailure(whyMissing(from));
  }
});

function rename(from: string, to: string): number | void {
  const found = lstatSync(from, { throwIfNoEntry: false });
  if (!found) throw new FileFailure(whyMissing(from));
  if (lstatSync(to, { throwIfNoEntry: false })) throw new FileFailure(CONDITION.alreadyExists);
  const isOpen = { ...CONDITION.inUse, exceptionStatus: BUILTIN_STATUS.renamingOpenFile };
  try {
    if (found.isFile()) OpenFile.holding(from, isOpen, () => renameSync(from, to));
    else renameSync(from, to);
  } catch (error) {
    if (errorCode(error) === "EXDEV") return BUILTIN_STATUS.otherDevice;
    throw errorCode(error) === "ENOENT" ? new FileFailure(CONDITION.pathNotFound) : error;
  }
}

const OPTION = { keeps: 1, appends: 2, mustExist: 4, mustBeNew: 8, highest: 11 } as const;
const CHUNK_SIZE = 1024 * 1024;

interface Copy {
  readonly option: number;
  readonly most: number;
  readonly sourceStart: number;
  readonly targetStart: number;
}

export const IC_MOVE_FILE_DATA = /* @__PURE__ */ fileBuiltin(
  "IC_MOVE_FILE_DATA",
  [3, 4, 5, 6],
  (option, source, target, count?, sourceStart?, targetStart?) => {
    const copied = copyNamed(filePath(source.text()), filePath(target.text()), {
      option: wholeOf(option, 0, OPTION.highest),
      most: count ? wholeOf(count) : Infinity,
      sourceStart: sourceStart ? wholeOf(sourceStart) : 0,
      targetStart: targetStart ? wholeOf(targetStart) : 0,
    });
    if (count) setNumber(count, copied);
  },
);

function copyNamed(from: string, to: string, copy: Copy): number {
  const [source, target] = keyedHalves(from, to) ?? [];
  if (!source || !target) return copyFile(from, to, copy);
  if (!source.isData) return OpenFile.reading(source.store, () => 0);
  // The bytes are not laid out as ICOBOL's were, so only a whole copy means the same.
  const isWhole = copy.sourceStart + copy.targetStart === 0 && !(copy.option & OPTION.keeps);
  return OpenFile.reading(source.store, (file) => {
    if (!isWhole || copy.most < file.stats().size)
      throw new CallFailure(EXCEPTION.invalidOperation);
    return copyFile(source.store, target.store, copy);
  });
}

function existenceOf(option: number): Existence {
  if (option & OPTION.mustBeNew) return "new";
  return option & OPTION.mustExist ? "existing" : "either";
}

function copyFile(from: string, to: string, copy: Copy): number {
  // Overwriting a keyed file would damage it for those who have it open.
  const alone = isKeyedStore(to);
  const transfer = (): number =>
    OpenFile.reading(from, (source) =>
      OpenFile.writing(to, existenceOf(copy.option), (it) => copyBytes(source, it, copy), alone),
    );
  return isKeyedStore(from) ? withoutWriters(from, transfer) : transfer();
}

/** A copy made while others change a keyed file could be part old and part new. */
function withoutWriters(path: string, transfer: () => number): number {
  let store: Store;
  try {
    store = fileStores.open(path);
  } catch (error) {
    // A file that is damaged, or that this user may only read, can still be copied.
    if (error instanceof StoreError) return transfer();
    throw error;
  }
  try {
    return store.write(transfer);
  } finally {
    store.close();
  }
}

function copyBytes(source: OpenFile, target: OpenFile, copy: Copy): number {
  const { option, most, sourceStart, targetStart } = copy;
  const [from, to] = [source.stats(), target.stats()];
  const length = Math.max(0, Math.min(most, from.size - sourceStart));
  // A file that is copied onto itself is read whole before any of it changes.
  const isSame = from.dev === to.dev && from.ino === to.ino;
  const buffer = Buffer.allocUnsafe(isSame ? length : Math.min(length, CHUNK_SIZE));
  let chunk = source.read(buffer, sourceStart);
  if (!(option & OPTION.keeps)) target.empty();
  const start = option & OPTION.appends ? target.stats().size : targetStart;
  let done = 0;
  while (chunk.length > 0) {
    target.write(chunk, start + done);
    done += chunk.length;
    chunk = source.read(buffer.subarray(0, length - done), sourceStart + done);
  }
  return done;
}
