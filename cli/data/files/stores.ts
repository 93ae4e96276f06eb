import { chmodSync, constants, copyFileSync, existsSync } from "node:fs";
import { storePath, vendorFile } from "../../../runtime/files/keyed/opening.js";
import { LOG_LIMITS } from "../../../runtime/store/checkpoint-policy.js";
import { FileStores } from "../../../runtime/store/file-stores.js";
import { bootStamp } from "../../../runtime/store/machine.js";
import { PageCache } from "../../../runtime/store/page-cache.js";
import { PAGE_SIZE } from "../../../runtime/store/page.js";
import type { Environment, PagedStore } from "../../../runtime/store/paged-store.js";
import { CommandFailure } from "../../failure.js";
import { tendStoreFolder } from "../../leftovers.js";
import { onFile } from "./file-failures.js";
import { PendingFile } from "./pending-file.js";

const CACHE_PAGES = (48 * 1024 * 1024) / PAGE_SIZE;

/** A utility passes over a file once, so it does with a smaller cache than a program has. */
class UtilityStores extends FileStores {
  private own: Environment | undefined = undefined;

  override get environment(): Environment {
    return (this.own ??= {
      cache: new PageCache(CACHE_PAGES, CACHE_PAGES),
      limits: LOG_LIMITS,
      boot: bootStamp(),
    });
  }
}

export const stores = new UtilityStores();

/** The name without the extension that old scripts may give it. */
export function stemOf(name: string): string {
  return name.replace(/\.(isam|xd|nx)$/i, "");
}

export function keyedPath(name: string): string {
  return storePath(stemOf(name));
}

/** The path of a keyed file that must exist. */
export function existingKeyedPath(name: string): string {
  const path = keyedPath(name);
  if (existsSync(path)) return path;
  const vendor = vendorFile(stemOf(name));
  if (vendor) {
    throw new CommandFailure(
      `${vendor} is in ICOBOL's own .XD/.NX format, which is unpublished. ` +
        "Unload it to a sequential file with ICOBOL's icreorg, and load that",
    );
  }
  const hint = existsSync(name) ? `. ${name} itself is not an indexed or relative file` : "";
  throw new CommandFailure(`${path}: no such file${hint}`);
}

/** Keeps everyone out of a store, however damaged, until the result is closed. */
export function holdStore(path: string): { close(): void } {
  return stores.connect(path, { access: "exclusive", readOnly: false, vet: () => {} });
}

/**
 * The next version of a store, built beside it. The present one, if there is one, is held
 * exclusively until the new one has its name, so that nobody's write goes to a file that is gone.
 */
export class StoreDraft {
  readonly old: PagedStore | undefined = undefined;
  private readonly hold: { close(): void } | undefined = undefined;
  private pending: PendingFile | undefined = undefined;
  private store: PagedStore | undefined = undefined;
  private isClosed = false;

  /** Unless it `readsOld`, there is no `old`, and the present version may be a damaged one. */
  constructor(
    readonly path: string,
    readsOld = true,
  ) {
    onFile(path, () => tendStoreFolder(path));
    if (!existsSync(path)) return;
    if (readsOld) this.old = onFile(path, () => stores.open(path, { exclusive: true }));
    this.hold = this.old ?? onFile(path, () => holdStore(path));
  }

  get replaces(): boolean {
    return this.hold !== undefined;
  }

  /** Starts empty with these attributes, or without them as a copy of the present version. */
  begin(attributes?: Uint8Array): PagedStore {
    return onFile(this.path, () => {
      const pending = (this.pending = new PendingFile(this.path));
      if (!attributes) copyFileSync(this.path, pending.path, constants.COPYFILE_FICLONE);
      else if (this.replaces) createPrivately(pending, attributes);
      return (this.store = stores.open(pending.path, { bulk: true, create: attributes }));
    });
  }

  /** In place of `begin`: the path at which the caller is to make the new version. */
  reserve(): string {
    return (this.pending = onFile(this.path, () => new PendingFile(this.path))).path;
  }

  finish(): void {
    const { store } = this;
    this.store = undefined;
    onFile(this.path, () => store?.close());
  }

  commit(): void {
    this.finish();
    onFile(this.path, () => this.pending?.commit());
  }

  close(): void {
    try {
      this.finish();
    } catch {
      // It is being dropped, and the failure that led here is the one to report.
    }
    this.pending?.discard();
    if (!this.isClosed) this.hold?.close();
    this.isClosed = true;
  }
}

/** Until it takes the old file's permissions, the new one is its owner's alone. */
function createPrivately(pending: PendingFile, attributes: Uint8Array): void {
  stores.open(pending.path, { create: attributes }).close();
  chmodSync(pending.path, 0o600);
}

/** Runs a task on one state of a store while others write. It may be run a second time. */
export function readWhole<Result>(path: string, task: (store: PagedStore) => Result): Result {
  const store = stores.open(path, { readOnly: true });
  try {
    return store.snapshot(() => store.read(() => task(store)));
  } finally {
    store.close();
  }
}
