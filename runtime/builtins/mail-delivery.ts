// The only module that knows of nodemailer. It runs in the mail script, never in a program.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import MailComposer from "nodemailer/lib/mail-composer";
import SMTPConnection from "nodemailer/lib/smtp-connection";
import { MAIL_STATUS, type MailRequest } from "./mail-request.js";

interface SmtpError {
  readonly code?: string;
  /** The system's code, where nodemailer has put its own in `code`. */
  readonly originalCode?: string;
  readonly responseCode?: number;
}

/** Sends one message, and gives the exception status. */
export async function deliver(request: MailRequest): Promise<number> {
  const { from, to, cc, bcc, login } = request;
  const message = await compose(request);
  // The envelope is made from the checked lists, never from the message's headers.
  const recipients = [...new Set([...to, ...cc, ...bcc].map(({ address }) => address))];
  let connection: SMTPConnection | undefined;
  try {
    const open = (connection = await connect(request));
    if (login && open.allowsAuth) await step(open, (done) => open.login({ ...login }, done));
    const sent = await step<{ rejectedErrors?: SmtpError[] }>(open, (done) =>
      open.send({ from: from.address, to: recipients }, message, done),
    );
    await quit(open);
    const [rejection] = sent?.rejectedErrors ?? [];
    return rejection ? statusOf(rejection) : 0;
  } catch (error) {
    return statusOf(error as SmtpError);
  } finally {
    connection?.close();
  }
}

function compose({ from, to, cc, subject, text, time, attachments }: MailRequest): Promise<Buffer> {
  const files = attachments.map(({ path, type }) => ({
    filename: basename(path),
    content: readFileSync(path),
    contentType: type,
    contentDisposition: "attachment" as const,
    // Any other encoding would change the ends of a text's lines.
    contentTransferEncoding: "base64" as const,
  }));
  const mail = { from, to, cc, subject, text, date: new Date(time), attachments: files };
  return new MailComposer({ ...mail, disableFileAccess: true, disableUrlAccess: true })
    .compile()
    .build();
}

async function connect({ server, login }: MailRequest): Promise<SMTPConnection> {
  const { host, port, securePort, connectMilliseconds } = server;
  async function open(options: {
    port: number;
    secure: boolean;
    requireTLS?: boolean;
  }): Promise<SMTPConnection> {
    const timeOuts = {
      connectionTimeout: connectMilliseconds,
      greetingTimeout: connectMilliseconds,
    };
    const connection = new SMTPConnection({ host, ...timeOuts, ...options });
    await step(connection, (done) => connection.connect(done));
    return connection;
  }
  if (securePort === undefined) return open({ port, secure: false });
  // Where TLS was asked for, falling back to the plain port must not give the password away.
  return open({ port: securePort, secure: true }).catch(() =>
    open({ port, secure: false, requireTLS: login !== undefined }),
  );
}

/** A step can fail through its callback, or through the connection's events. */
function step<Result>(
  connection: SMTPConnection,
  begin: (done: (error?: unknown, result?: Result) => void) => void,
): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    connection.on("error", reject);
    connection.once("end", () => reject(new Error("the connection was closed")));
    begin((error, result) => (error ? reject(error) : resolve(result)));
  });
}

const FAREWELL_MILLISECONDS = 1000;

/** The message is accepted by now, so nothing that goes wrong here matters. */
function quit(connection: SMTPConnection): Promise<void> {
  return new Promise((resolve) => {
    setTimeout(resolve, FAREWELL_MILLISECONDS).unref();
    connection.once("end", resolve);
    connection.quit();
  });
}

const BY_REPLY: Readonly<Record<number, number | undefined>> = {
  421: MAIL_STATUS.serviceUnavailable,
  450: MAIL_STATUS.mailboxBusy,
  451: MAIL_STATUS.serverError,
  452: MAIL_STATUS.serverFull,
  530: MAIL_STATUS.loginRequired,
  550: MAIL_STATUS.mailboxUnavailable,
};

const BY_CODE: Readonly<Record<string, number | undefined>> = {
  ECONNREFUSED: MAIL_STATUS.connectionRefused,
  EDNS: MAIL_STATUS.hostNotFound,
  EHOSTUNREACH: MAIL_STATUS.noRoute,
  EMESSAGE: MAIL_STATUS.refused,
  ENETUNREACH: MAIL_STATUS.networkUnreachable,
  EPROTOCOL: MAIL_STATUS.serverError,
  ETIMEDOUT: MAIL_STATUS.timedOut,
};

const REPLY = { noTlsNow: 454, permanent: 500, unknownMethod: 504 } as const;
const TLS_FAILURE = /CERT|SSL|TLS|SIGNATURE|ISSUER/;

function statusOf({ code = "", originalCode = "", responseCode: reply }: SmtpError): number {
  if (code === "EAUTH") {
    return reply === REPLY.unknownMethod ? MAIL_STATUS.noLoginMethod : MAIL_STATUS.loginFailed;
  }
  if (TLS_FAILURE.test(code + originalCode)) {
    return reply === REPLY.noTlsNow ? MAIL_STATUS.tlsUnavailable : MAIL_STATUS.notSecured;
  }
  if (!reply) return BY_CODE[originalCode] ?? BY_CODE[code] ?? MAIL_STATUS.connectionReset;
  return (
    BY_REPLY[reply] ?? (reply >= REPLY.permanent ? MAIL_STATUS.refused : MAIL_STATUS.serverError)
  );
}
