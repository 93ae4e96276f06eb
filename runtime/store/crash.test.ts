import assert from "node:assert/strict";
import test from "ava";
import { FakeDisk, Killed } from "../../testing/fake-disk.js";
import { seededRandom } from "../../testing/random.js";
import {
  bytes,
  entriesOf,
  failureOf,
  newFakeDisk,
  openOn,
  sortedEntries,
} from "../../testing/stores.js";
import { HEADER_SIZE } from "./header.js";
import { inspect } from "./inspection.js";
import type { PagedStore } from "./paged-store.js";
import { StoreError } from "./store.js";

type Model = Map<string, string>;

interface Step {
  run(store: PagedStore): void;
  change?(model: Model): void;
  readonly isDurable?: boolean;
}

const SETTINGS = { logLimit: 5000 };

/** Writes of several keys each, through checkpoints, syncs, a clear and a close. */
function script(): Step[] {
  const random = seededRandom(7);
  const steps = Array.from({ length: 27 }, (_, index): Step => {
    if (index === 20) {
      return {
        run: (store) => store.clear(bytes("")),
        change: (model) => model.clear(),
        isDurable: true,
      };
    }
    if (index % 9 === 4) return { run: (store) => store.sync(), isDurable: true };
    const gone = `${random.below(30)}`;
    const puts = [0, 1, 2].map(() => [
      `${random.below(30)}`,
      random.digits(random.chance(0.05) ? 5000 : 300),
    ]);
    return {
      run: (store) =>
        store.write(() => {
          store.delete(0, bytes(gone));
          for (const [key, value] of puts) store.put(0, bytes(key), bytes(value));
        }),
      change(model) {
        model.delete(gone);
        for (const [key, value] of puts) model.set(key, value);
      },
    };
  });
  return [...steps, { run: (store) => store.close(), isDurable: true }];
}

const STEPS = script();
const fingerprint = (entries: [string, string][]) => entries.join(";");

/** The contents after each number of steps. */
const STATES = ((model: Model) => [
  "",
  ...STEPS.map((step) => (step.change?.(model), fingerprint(sortedEntries(model)))),
])(new Map());

const CALLS = ((disk) => {
  const store = openOn(disk, SETTINGS);
  for (const step of STEPS) step.run(store);
  return disk.calls;
})(newFakeDisk());

/** Returns how many steps returned before the kill. */
function runUntilKilled(disk: FakeDisk, call: number, from = 0, boot = 1) {
  disk.fault = { call: disk.calls + call, as: "kill" };
  let done = from;
  try {
    const store = openOn(disk, { ...SETTINGS, boot });
    for (; done < STEPS.length; done++) STEPS[done].run(store);
  } catch (error) {
    if (!(error instanceof Killed)) throw error;
  }
  disk.fault = undefined;
  return done;
}

function lastDurable(done: number) {
  return STEPS.slice(0, done).findLastIndex((step) => step.isDurable) + 1;
}

/** The store must hold one of the states, take more writes, and then be sound. */
function expectWhole(store: PagedStore, states: string[], message: string) {
  assert.ok(states.includes(fingerprint(entriesOf(store))), message);
  for (const value of ["ab".repeat(4000), "last"]) store.put(1, bytes("more"), bytes(value));
  assert.deepEqual(store.snapshot(inspect).problems, [], message);
  assert.ok(states.includes(fingerprint(entriesOf(store))), message);
}

test("a kill at any call keeps every verb that returned, for old users and new", (t) => {
  for (let call = 1; call <= CALLS; call++) {
    const disk = newFakeDisk();
    const bystander = openOn(disk, SETTINGS);
    const done = runUntilKilled(disk, call);
    const states = STATES.slice(done, done + 2);
    expectWhole(openOn(new FakeDisk(disk.image), SETTINGS), states, `call ${call}`);
    expectWhole(bystander, states, `call ${call}, bystander`);
  }
  t.true(CALLS > 100);
});

test("a loss of power at any call leaves a whole state, no older than the last sync", (t) => {
  const random = seededRandom(1);
  for (let call = 1; call <= CALLS + 1; call++) {
    const disk = newFakeDisk();
    const done = runUntilKilled(disk, call);
    for (let round = 0; round < 2; round++) {
      const store = openOn(disk.afterPowerLoss(random), { ...SETTINGS, boot: 2 });
      expectWhole(store, STATES.slice(lastDurable(done), done + 2), `call ${call}`);
    }
  }
  t.pass();
});

test("power may be lost again while the next user recovers", (t) => {
  const random = seededRandom(2);
  for (let call = 1; call <= CALLS; call++) {
    let disk = newFakeDisk();
    const first = runUntilKilled(disk, call);
    const boot = random.pick([1, 2]);
    if (boot === 2) disk = disk.afterPowerLoss(random);
    const found = fingerprint(entriesOf(openOn(disk, { boot })));
    const reached = STATES.lastIndexOf(found, first + 1);
    const done = runUntilKilled(disk, 5 + random.below(25), Math.min(reached, first), boot);
    const states = STATES.slice(lastDurable(first), Math.max(done, first) + 2);
    expectWhole(openOn(disk.afterPowerLoss(random), { boot: 3 }), states, `call ${call}`);
  }
  t.pass();
});

test("a failure of any one call is reported, and the same user can try again", (t) => {
  let reported = 0;
  for (let call = 1; call <= CALLS; call++) {
    const disk = newFakeDisk();
    disk.fault = { call, as: call % 2 ? "io" : "full" };
    let store: PagedStore | undefined;
    STEPS.forEach((step, index) => {
      try {
        step.run((store ??= openOn(disk, SETTINGS)));
      } catch (error) {
        assert.ok(error instanceof StoreError && error.failure === disk.fault?.as, `${error}`);
        reported++;
        const found = fingerprint(entriesOf(openOn(disk)));
        assert.ok(found === STATES[index] || (step.isDurable && found === STATES[index + 1]));
        step.run((store ??= openOn(disk, SETTINGS)));
      }
    });
    disk.fault = undefined;
    expectWhole(openOn(disk, SETTINGS), STATES.slice(-1), `call ${call}`);
  }
  t.true(reported > CALLS * 0.8);
});

test("a full disk refuses the verb, keeps the rest readable, and is forgotten once there is room", (t) => {
  for (let capacity = 21_000; capacity < 70_000; capacity += 3001) {
    const disk = newFakeDisk();
    disk.capacity = capacity;
    const store = openOn(disk, SETTINGS);
    const model: Model = new Map();
    const add = () => {
      store.put(0, bytes(`${model.size}`), bytes("ab".repeat(200)));
      model.set(`${model.size}`, "ab".repeat(200));
    };
    while (failureOf(add) === undefined);
    t.is(failureOf(add), "full");
    assert.deepEqual(entriesOf(store), sortedEntries(model));
    store.close();
    disk.capacity = Infinity;
    expectWhole(openOn(disk, SETTINGS), [fingerprint(sortedEntries(model))], `${capacity}`);
  }
});

test("a bulk load that is killed keeps a beginning of its writes, and all that it synced", (t) => {
  for (let call = 5; call < 70; call++) {
    const disk = newFakeDisk();
    disk.fault = { call, as: "kill" };
    let done = 0;
    try {
      const store = openOn(disk, { ...SETTINGS, bulk: true });
      for (; done < STEPS.length; done++) STEPS[done].run(store);
    } catch (error) {
      if (!(error instanceof Killed)) throw error;
    }
    disk.fault = undefined;
    expectWhole(openOn(disk, SETTINGS), STATES.slice(lastDurable(done), done + 2), `call ${call}`);
  }
  t.pass();
});

test("an entry from before a loss of power never reappears behind a newer one", (t) => {
  const random = seededRandom(3);
  const before = newFakeDisk();
  const start = before.image.length;
  const writer = openOn(before);
  for (const key of ["a", "b"]) writer.put(0, bytes(key), bytes("1"));
  before.image.fill(0, start, (start + before.image.length) / 2);
  const seen = new Set<string>();
  for (let round = 0; round < 60; round++) {
    const disk = new FakeDisk(before.image);
    openOn(disk, { boot: 2 }).put(0, bytes("c"), bytes("1"));
    seen.add(fingerprint(entriesOf(openOn(disk.afterPowerLoss(random), { boot: 3 }))));
  }
  t.deepEqual([...seen].sort(), ["", "c,1"]);
});

test("mending one copy of the header never risks the other", (t) => {
  const random = seededRandom(4);
  const dieAfterWriting = (disk: FakeDisk, header: number, action: () => void) => {
    disk.write = (...call) => {
      FakeDisk.prototype.write.call(disk, ...call);
      if (call[3] === header) disk.fault = { call: disk.calls + 1, as: "kill" };
    };
    t.throws(action, { instanceOf: Killed });
    disk.fault = undefined;
  };
  const disk = newFakeDisk();
  const first = openOn(disk);
  first.put(0, bytes("a"), bytes("1"));
  dieAfterWriting(disk, 0, () => first.contents.checkpoint());
  dieAfterWriting(disk, HEADER_SIZE, () => openOn(disk).put(0, bytes("b"), bytes("1")));
  for (let round = 0; round < 40; round++) {
    t.is(fingerprint(entriesOf(openOn(disk.afterPowerLoss(random), { boot: 2 }))), "a,1");
  }
});
