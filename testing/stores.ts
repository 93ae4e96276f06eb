import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ExecutionContext } from "ava";
import type { LogLimits } from "../runtime/store/checkpoint-policy.js";
import type { Disk } from "../runtime/store/disk.js";
import { emptyHeader, writeNewFile } from "../runtime/store/header.js";
import { PageCache } from "../runtime/store/page-cache.js";
import { PagedStore } from "../runtime/store/paged-store.js";
import { noSharing, type Sharing } from "../runtime/store/sharing.js";
import { type OpenOptions, type Store, StoreError } from "../runtime/store/store.js";
import { FakeDisk } from "./fake-disk.js";

export const bytes = (text: string) => Buffer.from(text, "latin1");
export const ATTRIBUTES = bytes("attributes");

export function logLimits(length: number): LogLimits {
  return { shared: length, alone: length, pinned: length * 1000, closing: length / 2 };
}

/** A path in a folder that is removed when the test ends. */
export function scratchPath(t: ExecutionContext, name = "store") {
  const folder = mkdtempSync(join(tmpdir(), "icts-store-"));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, name);
}

export function newFakeDisk() {
  const disk = new FakeDisk();
  writeNewFile(disk, emptyHeader(ATTRIBUTES));
  return new FakeDisk(disk.image);
}

/** Users of a fake disk are in one thread, so they take turns without any lock. */
function takingTurns(): Sharing {
  return { ...noSharing(), resume: () => false, isAlive: () => true };
}

export function openOn(
  disk: Disk,
  { logLimit = 8192, boot = 1, cachePages = 8, ...options }: OpenOptions & FakeSettings = {},
) {
  const connection = { disk, sharing: takingTurns(), created: false, close: () => {} };
  const cache = new PageCache(cachePages, cachePages);
  return new PagedStore(connection, { cache, limits: logLimits(logLimit), boot }, options);
}

interface FakeSettings {
  logLimit?: number;
  boot?: number;
  cachePages?: number;
}

/** A tree's entries in the order that a cursor gives them. */
export function entriesOf(store: Store, tree = 0) {
  const entries: [string, string][] = [];
  for (const cursor = store.cursor(tree); cursor.next();) {
    entries.push([cursor.key().toString("latin1"), cursor.value().toString("latin1")]);
  }
  return entries;
}

export function sortedEntries(model: ReadonlyMap<string, string>) {
  return [...model].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** How the action fails, if it does. */
export function failureOf(action: () => unknown) {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof StoreError) return error.failure;
    throw error;
  }
}
