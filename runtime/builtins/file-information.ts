import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";
import type { Field } from "../data/field.js";
import { EXCEPTION } from "../exceptions.js";
import { CONDITION, FileFailure } from "../files/conditions.js";
import { decodeAttributes, type KeyAttributes } from "../files/keyed/attributes.js";
import { STATE } from "../files/keyed/key-index.js";
import { PRIMARY } from "../files/keyed/keyed-records.js";
import { storePath } from "../files/keyed/opening.js";
import { type DiskTarget, locate, resolveName, trimName, whyMissing } from "../files/names.js";
import { findProgram } from "../program/call.js";
import { activeSettings, LoadFailure } from "../program/run-unit.js";
import { dialectOf } from "../settings.js";
import { fileStores } from "../store/file-stores.js";
import type { Store } from "../store/store.js";
import { bytesOf } from "./arguments.js";
import { CallFailure } from "./builtin.js";
import { describeFile, ENTRY_LAYOUTS, type EntryLayout, pathText } from "./file-entries.js";
import { actualPath } from "./keyed-names.js";
import { wholeOf } from "./numbers.js";
import { fileBuiltin, onDisk, setPath } from "./paths.js";

const isThere = (path: string): boolean => existsSync(actualPath(path));

export const IC_RESOLVE_FILE = /* @__PURE__ */ fileBuiltin(
  "IC_RESOLVE_FILE",
  [2, 3, 4, 5],
  (name, library, searchPath?, entry?, revision?) => {
    const number = revision
      ? wholeOf(revision, 1, ENTRY_LAYOUTS.length)
      : dialectOf(activeSettings()).fileEntryRevision;
    const layout = ENTRY_LAYOUTS[number - 1];
    const search = searchPath ? trimName(searchPath.text()).toUpperCase() : "ICDATAPATH";
    if (!["", "ICDATAPATH", "ICCODEPATH"].includes(search)) return EXCEPTION.invalidData;
    const target = onDisk(resolveName(name.text()));
    let path = search === "ICDATAPATH" ? locate(target, isThere) : target.path;
    if (search === "ICCODEPATH") path = locateCode(target);
    const exists = isThere(path);
    // The application holds its programs as one of ICOBOL's libraries would.
    if (!exists && search === "ICCODEPATH" && target.simple && hasProgram(target.path)) {
      const application = resolve(process.argv[1]);
      if (entry) setEntry(entry, application, target.path, layout);
      setPath(library, application);
      return setPath(name, target.path);
    }
    if (exists && entry) setEntry(entry, actualPath(path), basename(path), layout);
    setPath(name, resolve(path));
    setPath(library, "");
    if (!exists) throw new FileFailure(whyMissing(path));
  },
);

function hasProgram(name: string): boolean {
  try {
    findProgram(name, "chain");
    return true;
  } catch (failure) {
    if (!(failure instanceof LoadFailure)) throw failure;
    // One that has errors is there all the same.
    return failure.exceptionStatus === EXCEPTION.programNotLoadable;
  }
}

function locateCode({ path, simple }: DiskTarget): string {
  const folders = simple ? (process.env.ICCODEPATH?.split(delimiter) ?? []) : [];
  const places = [...folders.map((folder) => join(folder, path)), path];
  return places.flatMap((place) => [place, `${place}.cx`]).find(existsSync) ?? path;
}

function setEntry(entry: Field, path: string, name: string, layout: EntryLayout): void {
  const description = describeFile(path, layout);
  if (entry.length <= description.length) throw new CallFailure(EXCEPTION.parameterMismatch);
  entry.raw().copyString(description + pathText(name));
}

/** The places of the structure's items. Its numbers are big-endian. */
const HEADER = {
  revision: 0,
  version: 4,
  attributes: 5,
  least: 6,
  most: 8,
  keyCount: 10,
  size: 12,
};
const KEY = { options: 0, length: 1, nullValue: 2, count: 3, offset: 4, also: 8, size: 20 };
const OCCURS = { span: 0, suffixCount: 2, suffixLengths: 3, suffixOffsets: 6, size: 12 };
const KEY_SLOTS = 17;
const COUNT_SIZE = 4;

const STRUCTURE_REVISION = 0x6931;
const ISAM_VERSION = 8;
const ATTRIBUTE = { purgeIsSet: 0x80, purges: 0x40, bigIsSet: 0x20, big: 0x10 } as const;
const KEY_OPTION = {
  duplicates: 0x80,
  upperCase: 0x40,
  descending: 0x20,
  suppresses: 0x10,
  also: 0x08,
} as const;

const structureSize = (keySize: number): number =>
  HEADER.size + KEY_SLOTS * keySize + 2 * COUNT_SIZE;

export const IC_GET_FILE_IND = /* @__PURE__ */ fileBuiltin("IC_GET_FILE_IND", [2], (name, info) => {
  const structure = bytesOf(info, structureSize(KEY.size));
  const storeOf = (path: string): string => storePath(actualPath(path));
  const path = storeOf(locate(onDisk(resolveName(name.text())), (it) => existsSync(storeOf(it))));
  if (!existsSync(path)) throw new FileFailure(whyMissing(path));
  const store = fileStores.open(path, { readOnly: true });
  try {
    describeStore(store, structure.length).copy(structure);
  } finally {
    store.close();
  }
});

/**
 * The manual's layout makes a key's entry 20 bytes, with the OCCURS part over the ALSO part. Its
 * comment says 32, which is the one after the other. The argument's size tells which is meant.
 */
function describeStore(store: Store, room: number): Buffer {
  const { organization, least, most, deletesPhysically, keys } = decodeAttributes(store.attributes);
  if (organization !== "indexed") throw new FileFailure(CONDITION.organizationDiffers);
  const isLong = room >= structureSize(KEY.size + OCCURS.size);
  const keySize = KEY.size + (isLong ? OCCURS.size : 0);
  const bytes = Buffer.alloc(structureSize(keySize));
  const { purgeIsSet, purges, bigIsSet, big } = ATTRIBUTE;
  bytes.writeUInt16BE(STRUCTURE_REVISION, HEADER.revision);
  bytes[HEADER.version] = ISAM_VERSION;
  bytes[HEADER.attributes] = purgeIsSet | (deletesPhysically ? purges : 0) | bigIsSet | big;
  setWord(bytes, HEADER.least, least);
  setWord(bytes, HEADER.most, most);
  setWord(bytes, HEADER.keyCount, keys.length);
  keys.forEach((key, index) => {
    const start = HEADER.size + index * keySize;
    describeKey(key, bytes.subarray(start, start + keySize));
  });
  const [live, deleted] = countRecords(store);
  bytes.writeUInt32BE(live, bytes.length - 2 * COUNT_SIZE);
  bytes.writeUInt32BE(deleted, bytes.length - COUNT_SIZE);
  return bytes;
}

function setWord(bytes: Buffer, place: number, value: number): void {
  bytes.writeUInt16BE(Math.min(value, 0xffff), place);
}

function describeKey(key: KeyAttributes, entry: Buffer): void {
  const [root, ...suffixes] = key.segments;
  entry[KEY.options] =
    (key.duplicates ? KEY_OPTION.duplicates : 0) |
    (key.upperCase ? KEY_OPTION.upperCase : 0) |
    (key.descending ? KEY_OPTION.descending : 0) |
    (key.suppress === undefined ? 0 : KEY_OPTION.suppresses) |
    (key.also.length > 0 ? KEY_OPTION.also : 0);
  entry[KEY.length] = root.length;
  entry[KEY.nullValue] = key.suppress ?? 0;
  entry[KEY.count] = key.occurs?.count ?? key.also.length;
  setWord(entry, KEY.offset, root.offset);
  key.also.forEach((offset, index) => setWord(entry, KEY.also + 2 * index, offset));
  if (key.also.length > 0) return;
  const occurs = entry.subarray(-OCCURS.size);
  setWord(occurs, OCCURS.span, key.occurs?.span ?? 0);
  occurs[OCCURS.suffixCount] = suffixes.length;
  suffixes.forEach(({ offset, length }, index) => {
    occurs[OCCURS.suffixLengths + index] = length;
    setWord(occurs, OCCURS.suffixOffsets + 2 * index, offset);
  });
}

function countRecords(store: Store): [live: number, deleted: number] {
  return store.read(() => {
    const cursor = store.cursor(PRIMARY);
    let [live, deleted] = [0, 0];
    for (let found = cursor.first(); found; found = cursor.next()) {
      if (cursor.value()[0] === STATE.live) live++;
      else deleted++;
    }
    return [live, deleted];
  });
}
