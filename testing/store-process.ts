/** A process for the store's tests to run and kill. Arguments: role, path, locking, name. */
import { writeSync } from "node:fs";
import type { Locking } from "../runtime/store/connection.js";
import { FileStores } from "../runtime/store/file-stores.js";

const [role, path, locking, name] = process.argv.slice(2);
const limits = { shared: 20_000, alone: 20_000, pinned: 2 ** 27, closing: 10_000 };
const store = new FileStores(locking as Locking, limits).open(path);
const say = (text: string) => writeSync(1, `${text}\n`);
const sleep = (time: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, time);
const key = (text: string) => Buffer.from(text);
const numberAt = (text: string) => Number(store.get(0, key(text))?.toString() ?? 0);

/** Each step adds a numbered entry, and counts it both under the writer's name and in the total. */
function step() {
  return store.write(() => {
    const count = numberAt(name) + 1;
    store.put(1, key(`${name} ${count}`), key(`${count}`.repeat(count % 50)));
    store.put(0, key(name), key(`${count}`));
    store.put(0, key("total"), key(`${numberAt("total") + 1}`));
    return count;
  });
}

const roles: Record<string, () => void> = {
  /** Reads and writes in separate verbs, so that only the record lock protects the count. */
  count() {
    for (let turn = 0; turn < Number(name); turn++) {
      while (!store.lock(0, key("total"))) sleep(1);
      store.put(0, key("total"), key(`${numberAt("total") + 1}`));
      store.unlockAll();
    }
    store.close();
  },
  write() {
    for (;;) say(`${step()}`);
  },
  /** Kills itself at a chosen write or sync of its first checkpoint. */
  dieInCheckpoint() {
    const { contents } = store;
    const { disk } = contents;
    const checkpoint = contents.checkpoint.bind(contents);
    let calls = Number(name.replace(/\D/g, ""));
    contents.checkpoint = () => {
      for (const method of ["write", "sync", "truncate"] as const) {
        const real = disk[method].bind(disk) as (...parameters: unknown[]) => void;
        disk[method] = (...parameters: unknown[]) => {
          if (calls-- === 0) process.kill(process.pid, "SIGKILL");
          real(...parameters);
        };
      }
      checkpoint();
    };
    this.write();
  },
  hold() {
    store.lock(0, key(name));
    say("held");
    sleep(Infinity);
  },
  /** Works until the write lock is being kept between verbs, then blocks as if at an ACCEPT. */
  workThenBlock() {
    const { disk } = store.contents;
    const read = disk.read.bind(disk);
    let quietVerbs = 0;
    disk.read = (...parameters) => ((quietVerbs = 0), read(...parameters));
    while (quietVerbs++ < 20) numberAt("total");
    say(`${step()}`);
    while (numberAt("answer") === 0) sleep(200);
    say("seen");
    store.close();
  },
};

roles[role]();
