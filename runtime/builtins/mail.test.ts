import { Buffer } from "node:buffer";
import { execFile, execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import test, { type ExecutionContext } from "ava";
import { statusOf, withBuiltins } from "../../testing/builtins.js";
import { cobol, ICTS, icts, scratchFolder } from "../../testing/cobol.js";
import { buildProject, linkPackages } from "../../testing/projects.js";
import { smtpServer } from "../../testing/smtp-server.js";
import { parseAddresses } from "./mail-addresses.js";
import { deliver } from "./mail-delivery.js";
import type { MailRequest, MailServer } from "./mail-request.js";

const HOST = "127.0.0.1";
for (const name of Object.keys(process.env))
  if (name.startsWith("ICSMTP")) delete process.env[name];

test("a list holds plain addresses, with or without names", (t) => {
  t.deepEqual(parseAddresses(' a@x.test, "B, b" <b@x.test>,C c<c@x.test>,'), [
    { name: "", address: "a@x.test" },
    { name: "B, b", address: "b@x.test" },
    { name: "C c", address: "c@x.test" },
  ]);
  const malformed = ["a", "a@x.test b@x.test", "a@x.test;b@x.test", "<a@x.test> <b@x.test>"];
  for (const list of [...malformed, "team: a@x.test;", "A\r\nBcc: b@x.test <a@x.test>"]) {
    t.is(parseAddresses(list), undefined, list);
  }
});

test.serial("arguments and settings are checked before any server is sought", async (t) => {
  const { port, commands } = await smtpServer(t);
  withBuiltins(() => {
    const sound = ["to@x.test", "from@x.test", " ", " ", "subject", "text"];
    const send = (...more: string[]) => statusOf("IC_SEND_MAIL", ...sound, ...more);
    const sendWith = (index: number, text: string) =>
      statusOf("IC_SEND_MAIL", ...sound.map((it, at) => (at === index ? text : it)));
    t.is(statusOf("IC_SEND_MAIL", ...sound.slice(1)), 209);
    t.deepEqual(
      [sendWith(0, " "), sendWith(1, "\0a@x.test"), sendWith(4, " ")],
      [2081, 2082, 2083],
    );
    t.is(sendWith(1, "a@x.test, b@x.test"), 2082);
    const withHeader = "a@x.test\r\nBcc: b@x.test";
    t.deepEqual(
      [0, 1, 2, 3, 4].map((index) => sendWith(index, withHeader)),
      [2081, 2082, 13, 13, 13],
    );
    t.is(send(), 2084);
    Object.assign(process.env, { ICSMTPSERVER: HOST, ICSMTPPORT: "65536" });
    t.is(send(), 2085);
    Object.assign(process.env, { ICSMTPPORT: String(port), ICSMTPSSLPORT: "ssl" });
    t.is(send(), 2127);
    delete process.env.ICSMTPSSLPORT;
    t.deepEqual([send("text", " "), send(" ", "license"), send("no comma")], [13, 13, 13]);
    t.is(send("text/plain\r\nBcc: b@x.test", "license"), 13);
    t.deepEqual([send("text", "absent"), send("text", "|cat license")], [2, 36]);
    delete process.env.ICSMTPSERVER;
  });
  t.deepEqual(commands, []);
});

const mailbox = (user: string) => ({ name: "", address: `${user}@x.test` });

async function attempt(
  t: ExecutionContext,
  replies: Record<string, string>,
  server: Partial<MailServer> = {},
) {
  const { port, commands, messages } = await smtpServer(t, replies);
  const request: MailRequest = {
    server: { host: HOST, port, connectMilliseconds: 60_000, ...server },
    login: { user: "user", pass: "word" },
    ...{ from: mailbox("from"), to: [mailbox("a"), mailbox("b")], cc: [], bcc: [] },
    ...{ subject: "subject", text: "", time: 0, attachments: [] },
  };
  return { status: await deliver(request), commands, messages };
}

test("each refusal has its exception status", async (t) => {
  const cases: [number, Record<string, string>][] = [
    [0, {}],
    [2093, { greeting: "421 closing" }],
    [2094, { RCPT: "450 busy" }],
    [2095, { MAIL: "451 error" }],
    [2096, { ".": "452 full" }],
    [2098, { ".": "554 no" }],
    [2099, { RCPT: "550 unknown" }],
    [2113, { EHLO: "250 test", MAIL: "530 log in" }],
    [2114, { AUTH: "535 wrong" }],
    [2128, { EHLO: "250-test\r\n250 STARTTLS", STARTTLS: "454 later" }],
    [2130, { AUTH: "504 not that way" }],
  ];
  for (const [status, replies] of cases) t.is((await attempt(t, replies)).status, status);
  t.is((await attempt(t, { greeting: "" }, { connectMilliseconds: 50 })).status, 473);
  const partly = await attempt(t, { "RCPT TO:<b@x.test>": "550 unknown" });
  t.deepEqual([partly.status, partly.messages.length], [2099, 1]);
});

test("a password is not sent in the clear when the secure port fails", async (t) => {
  const notSecure = await smtpServer(t);
  const { status, commands } = await attempt(t, {}, { securePort: notSecure.port });
  t.is(status, 2129);
  t.false(commands.some((command) => command.startsWith("AUTH")));
});

const SENDER = cobol(
  `01 BODY. 02 PIC X(7) VALUE "Bcc: c@". 02 PIC X(6) VALUE "x.test". 02 PIC X(5) VALUE X"0D0A2E0D0A".
   02 PIC X(20) VALUE "end".
   01 CODE-NOW PIC 9(5).`,
  `CALL "IC_SEND_MAIL" USING "Accounts <a@x.test>" "from@x.test" "cc@x.test" "hidden@x.test"
     "Month end" BODY "text" "REPORT.TXT" "user,pass,word" "application/pdf" "report.txt".
   ACCEPT CODE-NOW FROM EXCEPTION STATUS. DISPLAY CODE-NOW. STOP RUN.`,
);

/** Not `node` of testing/cobol.ts, which would keep this process's server from answering. */
async function run(cwd: string, args: string[], settings: Record<string, string | number>) {
  const env = { XDG_CACHE_HOME: cwd, ICSMTPSERVER: HOST, ...settings } as NodeJS.ProcessEnv;
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args, { cwd, env });
  return stdout + stderr;
}

test("a program sends mail, from the command and from a build", async (t) => {
  const folder = scratchFolder({ "main.cob": SENDER, "report.txt": "total\n" });
  const { port, commands, messages } = await smtpServer(t);
  const settings = { ICSMTPPORT: port, ICTS_CLOCK: "2001-02-03", TZ: "UTC" };
  t.is(await run(folder, [ICTS, "run", "-D", "85", "main.cob"], settings), "00000\n");
  t.deepEqual(commands.slice(1), [
    `AUTH PLAIN ${Buffer.from("\0user\0pass,word").toString("base64")}`,
    "MAIL FROM:<from@x.test>",
    ...["a", "cc", "hidden"].map((user) => `RCPT TO:<${user}@x.test>`),
    "DATA",
    "QUIT",
  ]);
  const [headers] = messages[0].split("\n\n");
  t.regex(
    headers,
    /^From: from@x.test\nTo: Accounts <a@x.test>\nCc: cc@x.test\nSubject: Month end$/m,
  );
  t.regex(headers, /^Date: Sat, 03 Feb 2001/m);
  t.notRegex(headers, /Bcc|hidden/);
  t.regex(messages[0], /\n\nBcc: c@x.test\n\.\nend\n/);
  t.regex(messages[0], /text\/plain; name=report.txt[^]*dG90YWwK[^]*application\/pdf[^]*dG90YWwK/);

  t.is(icts(folder, ["build", "-D", "85", "main.cob", "-o", "out/app.mjs"]).stderr, "");
  t.notRegex(readFileSync(join(folder, "out/app.mjs"), "utf8"), /EHLO/);
  const subject = ["-subj", "/CN=test", "-addext", `subjectAltName=IP:${HOST}`];
  const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", "key"];
  execFileSync("openssl", ["req", "-x509", ...key, ...subject, "-out", "cert"], {
    cwd: folder,
    stdio: "ignore",
  });
  const read = (name: string) => readFileSync(join(folder, name));
  const secure = await smtpServer(t, {}, { key: read("key"), cert: read("cert") });
  const untrusting = { ICSMTPPORT: port, ICSMTPSSLPORT: secure.port };
  t.is(await run(folder, ["out/app.mjs"], untrusting), "02129\n");
  t.is(
    await run(folder, ["out/app.mjs"], { ...untrusting, NODE_EXTRA_CA_CERTS: "cert" }),
    "00000\n",
  );
  t.deepEqual([messages.length, secure.messages.length], [1, 1]);
  rmSync(join(folder, "out/scripts"), { recursive: true });
  t.regex(
    await run(folder, ["out/app.mjs"], settings),
    /^00511\nicts: no mail was sent: .* missing/,
  );
});

test("a transpiled project sends mail", async (t) => {
  const folder = scratchFolder({ "main.cob": SENDER, "report.txt": "total\n" });
  icts(folder, ["transpile", "-D", "85", "main.cob", "-o", "project"]);
  const project = join(folder, "project");
  t.regex(readFileSync(join(project, "package.json"), "utf8"), /"nodemailer"/);
  linkPackages(project);
  buildProject(project);
  rmSync(join(project, "node_modules"), { recursive: true });
  const { port, messages } = await smtpServer(t);
  t.is(await run(folder, ["project/dist/app.mjs"], { ICSMTPPORT: port }), "00000\n");
  t.is(messages.length, 1);
});

test("a build that calls other builtins has nothing of mail", (t) => {
  const folder = scratchFolder({ "main.cob": cobol("01 A PIC X.", 'CALL "IC_UPPER" USING A.') });
  icts(folder, ["build", "main.cob", "-o", "out/app.mjs"]);
  t.notRegex(readFileSync(join(folder, "out/app.mjs"), "utf8"), /SMTP|MAIL/);
  t.false(existsSync(join(folder, "out/scripts")));
});
