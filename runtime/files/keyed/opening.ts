import type { Buffer } from "node:buffer";
import { existsSync, lstatSync, unlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { writeError } from "../../console/streams.js";
import { inlineModestly } from "../../data/specialised/engine.js";
import { fileStores } from "../../store/file-stores.js";
import { type Store, StoreError, type StoreFailure } from "../../store/store.js";
import { CONDITION, explained, FileFailure } from "../conditions.js";
import type { Replacement } from "../dialect-rules.js";
import type { OpenRequest } from "../file.js";
import { type DiskTarget, locate, type Target, whyMissing } from "../names.js";
import { encodeAttributes, type FileAttributes } from "./attributes.js";

/** As in ICOBOL, a keyed file has an extension, so a sequential file can have the same name. */
const EXTENSION = ".isam";
const VENDOR_EXTENSIONS = [".xd", ".nx", ".XD", ".NX"];

export function storePath(name: string): string {
  return name.endsWith(EXTENSION) ? name : name + EXTENSION;
}

/** One half of a pair that ICOBOL itself wrote under this name, if there is one. */
export function vendorFile(name: string): string | undefined {
  const names = [name, join(dirname(name), basename(name).toUpperCase())];
  return names
    .flatMap((stem) => VENDOR_EXTENSIONS.map((extension) => stem + extension))
    .find((path) => existsSync(path));
}

/** The advice is printed even if the program handles the status, since no status can carry it. */
function refuseVendorFile(name: string): void {
  const found = existsSync(storePath(name)) ? undefined : vendorFile(name);
  if (!found) return;
  writeError(
    `icts: ${found} is in ICOBOL's own .XD/.NX format, which is unpublished. It is untouched.\n` +
      `  Unload it to a sequential file with ICOBOL's icreorg, move the pair away,\n` +
      `  then reload it with icts data reorg.\n`,
  );
  const message = "it is an ICOBOL .XD/.NX file that must be unloaded and reloaded";
  throw new FileFailure(explained(CONDITION.unknownVersion, message));
}

function onDisk(target: Target): DiskTarget {
  if (target.kind === "disk") return target;
  throw new FileFailure(explained(CONDITION.invalidName, "only a sequential file can be a device"));
}

/** Without the extension. */
export function locateStore(target: Target): string {
  return locate(onDisk(target), (name) => existsSync(storePath(name)) || !!vendorFile(name));
}

export function openStore(
  request: OpenRequest,
  attributes: FileAttributes,
  existingOutput: Replacement,
): Store {
  inlineModestly();
  const name = locateStore(request.target);
  refuseVendorFile(name);
  const path = storePath(name);
  try {
    return openPath(path, request, encodeAttributes(attributes), existingOutput);
  } catch (error) {
    if (isFailure(error, "missing")) throw new FileFailure(whyMissing(path));
    const wantsAlone = request.exclusive || request.mode === "output";
    if (isFailure(error, "in-use") && wantsAlone) throw new FileFailure(CONDITION.inUse);
    throw error;
  }
}

function openPath(
  path: string,
  { mode, exclusive, create }: OpenRequest,
  attributes: Buffer,
  existingOutput: Replacement,
): Store {
  const options = { exclusive, create: create ? attributes : undefined };
  if (mode === "output" && existingOutput === "empty" && existsSync(path)) empty(path, attributes);
  let store: Store;
  try {
    store = fileStores.open(path, options);
  } catch (error) {
    // Even input is opened for writing where that is allowed, so that it can lock records.
    if (mode !== "input" || !isFailure(error, "denied")) throw error;
    store = fileStores.open(path, { exclusive, readOnly: true });
  }
  if (mode === "output" && existingOutput === "refuse" && !store.created) {
    store.close();
    throw new FileFailure(CONDITION.alreadyExists);
  }
  return store;
}

/** No file is emptied under another user. A damaged one is simply replaced. */
function empty(path: string, attributes: Buffer): void {
  if (isCutToNothing(path)) return unlinkSync(path);
  try {
    const store = fileStores.open(path, { exclusive: true });
    try {
      store.clear(attributes);
    } finally {
      store.close();
    }
  } catch (error) {
    if (!isFailure(error, "corrupt")) throw error;
    fileStores.remove(path);
  }
}

export function removeStore(target: Target): void {
  const name = onDisk(target).path;
  const path = storePath(name);
  if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return unlinkSync(path);
  refuseVendorFile(name);
  if (isCutToNothing(path)) return unlinkSync(path);
  try {
    fileStores.remove(path);
  } catch (error) {
    if (isFailure(error, "in-use")) throw new FileFailure(CONDITION.deletingOpenFile);
    if (!isFailure(error, "missing")) throw error;
  }
}

/** As a copy to a full disk leaves it. The store would not know it for one of its own. */
function isCutToNothing(path: string): boolean {
  const found = lstatSync(path, { throwIfNoEntry: false });
  return found !== undefined && found.isFile() && found.size === 0;
}

function isFailure(error: unknown, failure: StoreFailure): boolean {
  return error instanceof StoreError && error.failure === failure;
}
