import { unlinkSync } from "node:fs";
import { LOG_LIMITS, type LogLimits } from "./checkpoint-policy.js";
import { connect, type Locking, type Request } from "./connection.js";
import { storeError } from "./disk.js";
import { bootStamp } from "./machine.js";
import { syncFolderOf } from "./new-file.js";
import { PageCache } from "./page-cache.js";
import { PAGE_SIZE } from "./page.js";
import { type Connection, type Environment, PagedStore } from "./paged-store.js";
import type { OpenOptions, StoreProvider } from "./store.js";

const CACHE_PAGES = (160 * 1024 * 1024) / PAGE_SIZE;
const MODEST_CACHE_PAGES = (16 * 1024 * 1024) / PAGE_SIZE;

/** Stores that are each one file. */
export class FileStores implements StoreProvider {
  private shared: Environment | undefined;

  constructor(
    private readonly locking: Locking = "ranges",
    private readonly limits: LogLimits = LOG_LIMITS,
  ) {}

  get environment(): Environment {
    return (this.shared ??= {
      cache: new PageCache(CACHE_PAGES, MODEST_CACHE_PAGES),
      limits: this.limits,
      boot: bootStamp(),
    });
  }

  open(path: string, options: OpenOptions = {}): PagedStore {
    const { readOnly = false, create } = options;
    const exclusive = options.exclusive || options.bulk;
    const access = exclusive ? "exclusive" : "shared";
    const connection = this.connect(path, { access, readOnly, create });
    return new PagedStore(connection, this.environment, { ...options, exclusive });
  }

  remove(path: string): void {
    const connection = this.connect(path, { access: "exclusive", readOnly: false });
    try {
      unlinkSync(path);
      syncFolderOf(path);
    } catch (error) {
      throw storeError(path, error);
    } finally {
      connection.close();
    }
  }

  connect(path: string, request: Omit<Request, "locking">): Connection {
    return connect(path, { ...request, locking: this.locking });
  }
}

export const fileStores = /* @__PURE__ */ new FileStores();
