import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import test, { type ExecutionContext } from "ava";
import { node, scratchFolder } from "../../testing/cobol.js";
import { buildEnvironmentFixture } from "../../testing/environment.js";
import { onTerminal } from "../../testing/pseudo-terminal.js";

const script = buildEnvironmentFixture();

/** Starts LOGON on pipes, in Program mode. */
async function startConsole(t: ExecutionContext, folder: string) {
  const child = spawn(process.execPath, [script, "--icrun", "logon"], { cwd: folder });
  t.teardown(() => void child.kill("SIGKILL"));
  const ended = once(child, "close");
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const next = async () => String((await lines.next()).value);
  const send = (verb: string, operand = 0) => child.stdin.write(`${verb.padEnd(8)}${operand}\n`);
  return {
    number: Number((await next()).split(" ")[1]),
    child,
    ended,
    send,
    /** What it displays in answer, ending with the exception status. */
    async obey(verb: string, operand = 0) {
      send(verb, operand);
      const shown = [await next()];
      while (!shown.at(-1)?.startsWith(verb) && shown.length < 9) shown.push(await next());
      return shown.join("|").replace(verb.padEnd(8), "");
    },
  };
}

test("consoles that start together get different numbers, and a dead one's is free", async (t) => {
  const folder = scratchFolder();
  const all = await Promise.all([0, 1, 2, 3, 4].map(() => startConsole(t, folder)));
  t.deepEqual(all.map(({ number }) => number).sort(), [0, 1, 2, 3, 4]);
  t.like(node(folder, [script, "-T", "2"]), { status: 6, stderr: "icts: console 2 is in use\n" });
  for (const { child } of all) child.kill("SIGKILL");
  await Promise.all(all.map(({ ended }) => ended));
  t.regex(node(folder, [script]).stdout, /console=00000/);
  t.deepEqual(readdirSync(folder), []);
});

test("one console sees another's status and locks, and sends it messages", async (t) => {
  const folder = scratchFolder();
  const first = await startConsole(t, folder);
  const second = await startConsole(t, folder);
  await second.obey("user");
  t.is(await first.obey("locks", 1), "00000");
  await second.obey("lock", 7);
  t.is(await first.obey("status", 1), "3 pat logon NNYYNYYYYYYYYNN|00000");
  t.is(await first.obey("status", 2), "00228");
  t.is(await first.obey("locks", 1), "00001 pat logon slots 7|00000");
  t.is(await first.obey("locks", 0), "00220");
  t.is(await first.obey("figures"), "consoles 00002 locks 1|00000");
  t.is(await first.obey("message", 1), "00000");
  t.is(await first.obey("disarm", 1), "00000");
  t.is(await second.obey("kill", 0), "Tea is ready|00221");
  t.is(await first.obey("watch", 1), "00221");

  second.send("delay");
  t.is(await first.obey("abort", 1), "00000");
  t.is((await second.ended)[0], 2);
  t.is(await first.obey("locks", 1), "00000");
});

test("a console that is blocked on its input is killed by a signal", async (t) => {
  const folder = scratchFolder();
  const blocked = await startConsole(t, folder);
  const { stdout } = node(folder, [script, "--icrun", "logon"], { input: "control\nk\n0\n" });
  t.regex(stdout, /Terminal control\n\n.*\n +0 +running .* logon\n +1 +running/);
  t.regex(stdout, /Program\n +1 .*\n\nDone\./);
  t.deepEqual(await blocked.ended, [null, "SIGTERM"]);
});

test("a detached program runs on the console that it is given", async (t) => {
  const folder = scratchFolder();
  const parent = await startConsole(t, folder);
  await parent.obey("user");
  t.is(await parent.obey("detach", 0), "00219");
  t.is(await parent.obey("detach", 6), "00000");
  const output = join(folder, "facts.out");
  while (!existsSync(output) || !/done|icts/.test(readFileSync(output, "utf8")))
    await setTimeout(50);
  t.regex(readFileSync(output, "utf8"), /console=00006\nuser=pat [^]*facts B[^]*switch=A/);
});

test("in Logon mode on a terminal, an interrupt and an abort lead back to LOGON", async (t) => {
  const folder = scratchFolder();
  const terminal = onTerminal(folder, [script, "--icrun"]);
  await terminal.waitFor("console 00000");
  const other = await startConsole(t, folder);
  const awaitState = async (state: string) => {
    while (!(await other.obey("status", 0)).startsWith(state)) await setTimeout(50);
  };
  const carryOn = async () => {
    await awaitState("4");
    terminal.type("\r");
    await awaitState("2");
  };
  terminal.type("user\r");
  await terminal.waitFor("user    00000");
  terminal.type("\x03");
  await terminal.waitFor("ended by a console interrupt");
  await carryOn();
  await other.obey("abort", 0);
  await terminal.waitFor("ended by another console");
  await carryOn();
  terminal.signal("SIGUSR1");
  await carryOn();
  await other.obey("message", 0);
  t.is(await other.obey("key", 0), "00000");
  t.deepEqual(await terminal.end(), { status: 0, restored: true });
  t.regex(terminal.rows().join("\n"), /Tea is ready[^]*escape key 00003/);
});
