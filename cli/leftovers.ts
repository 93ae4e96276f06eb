// The unfinished files of work that was cut off.
import { readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { followLinks } from "../runtime/store/connection.js";
import { processStamp } from "../runtime/store/machine.js";
import { processOf } from "../runtime/store/sharing.js";

/** The number of the process that made an unfinished file, or undefined for any other name. */
type Maker = (name: string) => number | undefined;

const tended: { readonly folder: string; readonly makerOf: Maker }[] = [];

/** Takes away what dead processes left in a folder, and notes it for `removeOwnLeftovers`. */
export function tendFolder(folder: string, makerOf: Maker): void {
  tended.push({ folder, makerOf });
  remove(folder, makerOf, (maker) => processStamp(maker) === undefined);
}

/** Call it before the store makes a whole file, which it does under a name of its own. */
export function tendStoreFolder(path: string): void {
  tendFolder(dirname(followLinks(path)), (name) => {
    const user = /^\.icts-(\d+)\.tmp$/.exec(name)?.[1];
    return user === undefined ? undefined : processOf(Number(user));
  });
}

export function removeOwnLeftovers(): void {
  for (const { folder, makerOf } of tended) remove(folder, makerOf, (it) => it === process.pid);
}

function remove(folder: string, makerOf: Maker, isDone: (processId: number) => boolean): void {
  try {
    for (const name of readdirSync(folder)) {
      const maker = makerOf(name);
      if (maker !== undefined && isDone(maker)) rmSync(join(folder, name));
    }
  } catch {
    // They only take up space, which is no reason to stop the work in hand.
  }
}
