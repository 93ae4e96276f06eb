import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { once } from "node:events";
import { join } from "node:path";
import test from "ava";
import { scratchFolder } from "../../testing/cobol.js";
import { runLimited } from "./processes.js";

test("what a program leaves running is ended with it", async (t) => {
  const folder = scratchFolder({ stdin: "" });
  const server = createServer().listen(join(folder, "socket"));
  const closed = once(server, "connection").then(([socket]) => once(socket.resume(), "close"));
  // The grandchild would hold the connection for ever.
  const holder = 'require("net").connect("socket", () => process.send(1))';
  const script = `require("child_process")
    .spawn(process.execPath, ["-e", ${JSON.stringify(holder)}], { stdio: [0, 1, 2, "ipc"] })
    .on("message", () => { console.log("started"); process.exit(7); })`;
  t.is(await runLimited({ args: ["-e", script], cwd: folder, env: {} }, folder, 100), 7);
  await closed;
  server.close();
  t.is(readFileSync(join(folder, "stdout"), "utf8"), "started\n");
});
