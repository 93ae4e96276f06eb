import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { createInterface } from "node:readline";
import { createServer as createSecureServer, type SecureContextOptions } from "node:tls";
import type { ExecutionContext } from "ava";

const USUAL_REPLIES: Record<string, string> = {
  greeting: "220 ready",
  EHLO: "250-test\r\n250 AUTH PLAIN",
  AUTH: "235 welcome",
  STARTTLS: "502 not here",
  DATA: "354 go on",
  QUIT: "221 goodbye",
};

/**
 * An SMTP server on loopback, for the length of a test. `replies` are by whole line, by verb, or for
 * the "greeting"; an empty one is silence. With `tls`, it speaks TLS from the start.
 */
export async function smtpServer(
  t: ExecutionContext,
  replies: Record<string, string> = {},
  tls?: SecureContextOptions,
) {
  const commands: string[] = [];
  const messages: string[] = [];
  function converse(socket: Socket) {
    const answer = (...keys: string[]) => {
      const found = keys.map((key) => replies[key] ?? USUAL_REPLIES[key]);
      const reply = found.find((it) => it !== undefined) ?? "250 ok";
      if (reply) socket.write(`${reply}\r\n`);
    };
    let message: string[] | undefined;
    const lines = createInterface({ input: socket, crlfDelay: Infinity });
    lines.on("error", () => socket.destroy());
    lines.on("line", (line) => {
      if (message && line !== ".") return void message.push(line.replace(/^\./, ""));
      if (message) messages.push(message.join("\n"));
      else commands.push(line);
      message = line === "DATA" ? [] : undefined;
      answer(line, line.split(" ")[0]);
      if (line === "QUIT") socket.end();
    });
    answer("greeting");
  }
  const server = tls ? createSecureServer(tls, converse) : createServer(converse);
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.teardown(() => void server.close());
  return { port: (server.address() as AddressInfo).port, commands, messages };
}
