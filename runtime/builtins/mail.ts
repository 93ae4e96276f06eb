import { Buffer, isUtf8 } from "node:buffer";
import { resolve } from "node:path";
import { flushOutput, writeError } from "../console/streams.js";
import type { Field } from "../data/field.js";
import { runSideScript, SideScriptFailure } from "../environment/side-scripts.js";
import { EXCEPTION } from "../exceptions.js";
import { CONDITION } from "../files/conditions.js";
import { locate, resolveName } from "../files/names.js";
import { untilLowValue } from "../functions/encodings.js";
import { now } from "../program/clock.js";
import { CallFailure } from "./builtin.js";
import { hasControlCharacter, parseAddresses } from "./mail-addresses.js";
import { type Attachment, MAIL_STATUS, type MailRequest, type MailServer } from "./mail-request.js";
import { OpenFile } from "./open-file.js";
import { fileBuiltin, onDisk } from "./paths.js";

export const IC_SEND_MAIL = /* @__PURE__ */ fileBuiltin("IC_SEND_MAIL", "any", (...args) => {
  const request = mailRequest(args.map(mailText));
  flushOutput();
  try {
    return runSideScript<number>("mail", request);
  } catch (failure) {
    if (!(failure instanceof SideScriptFailure)) throw failure;
    writeError(`icts: no mail was sent: ${failure.message}\n`);
    return CONDITION.systemError.exceptionStatus;
  }
});

/** ICOBOL takes the bytes for Latin-1, but few texts in that are also valid UTF-8. */
function mailText(argument: Field): string {
  const text = untilLowValue(argument);
  let end = text.length;
  while (text[end - 1] === " ") end--;
  const bytes = Buffer.from(text.slice(0, end), "latin1");
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
}

function refuse(status: number): never {
  throw new CallFailure(status);
}

const LEAST_ARGUMENTS = 6;

function mailRequest(args: string[]): MailRequest {
  if (args.length < LEAST_ARGUMENTS) refuse(EXCEPTION.parameterMismatch);
  const [toList, sender, ccList, bccList, subject, text, ...optional] = args;
  const to = parseAddresses(toList) ?? [];
  if (to.length === 0) refuse(MAIL_STATUS.noRecipient);
  const from = parseAddresses(sender) ?? [];
  if (from.length !== 1) refuse(MAIL_STATUS.noSender);
  if (subject === "") refuse(MAIL_STATUS.noSubject);
  if (hasControlCharacter(subject)) refuse(EXCEPTION.invalidData);
  const cc = parseAddresses(ccList) ?? refuse(EXCEPTION.invalidData);
  const bcc = parseAddresses(bccList) ?? refuse(EXCEPTION.invalidData);
  // Attachments come in pairs, so an odd one out is the login. It follows the first pair, if any.
  const [login = ""] = optional.length % 2 ? optional.splice(optional.length > 1 ? 2 : 0, 1) : [];
  const server = mailServer();
  const attachments = attachmentsOf(optional);
  const time = now().getTime();
  const message = { from: from[0], to, cc, bcc, subject, text, time, attachments };
  return { server, login: loginOf(login), ...message };
}

function loginOf(pair: string): MailRequest["login"] {
  if (pair === "") return undefined;
  const [, user, pass] = /^([^,]+),(.+)$/.exec(pair) ?? refuse(EXCEPTION.invalidData);
  return { user, pass };
}

const MEDIA_TYPE = /^[\w.+-]+(\/[\w.+-]+( *; *[\w-]+=([\w.+-]+|"[\w .+-]*"))*)?$/;

function attachmentsOf([type, name, ...others]: readonly string[]): Attachment[] {
  if (type === undefined) return [];
  if (type === "" && name === "") return attachmentsOf(others);
  if (!MEDIA_TYPE.test(type.trim()) || name === "") refuse(EXCEPTION.invalidData);
  const path = resolve(locate(onDisk(resolveName(name))));
  OpenFile.reading(path, () => {});
  return [{ path, type: fullType(type.trim()) }, ...attachmentsOf(others)];
}

function fullType(type: string): string | undefined {
  if (type.includes("/")) return type;
  return type.toLowerCase() === "text" ? "text/plain" : undefined;
}

const SMTP_PORT = 25;
const HIGHEST_SETTING = 65_535;
const USUAL_TENTHS = 450;
/** The longest that a timer can run. */
const FOREVER = 2 ** 31 - 1;

function mailServer(): MailServer {
  const host = process.env.ICSMTPSERVER?.trim() || refuse(MAIL_STATUS.noServer);
  const port = setting("ICSMTPPORT", MAIL_STATUS.invalidPort) ?? SMTP_PORT;
  const securePort = setting("ICSMTPSSLPORT", MAIL_STATUS.invalidSecurePort);
  const tenths = setting("ICSMTPTIMEOUT", EXCEPTION.invalidData) ?? USUAL_TENTHS;
  const connectMilliseconds = tenths === HIGHEST_SETTING ? FOREVER : tenths * 100;
  return { host, port, securePort, connectMilliseconds };
}

function setting(variable: string, statusIfInvalid: number): number | undefined {
  const text = process.env[variable]?.trim();
  if (!text) return undefined;
  const value = /^\d+$/.test(text) ? Number(text) : 0;
  return value >= 1 && value <= HIGHEST_SETTING ? value : refuse(statusIfInvalid);
}
