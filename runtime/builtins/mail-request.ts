// What IC_SEND_MAIL hands to the script that speaks SMTP.
import type { Address } from "./mail-addresses.js";

export interface MailServer {
  readonly host: string;
  readonly port: number;
  /** Tried first, with TLS from the start. */
  readonly securePort?: number;
  readonly connectMilliseconds: number;
}

export interface Attachment {
  readonly path: string;
  /** Absent when the file's extension is to decide. */
  readonly type?: string;
}

export interface MailRequest {
  readonly server: MailServer;
  readonly login?: { readonly user: string; readonly pass: string };
  readonly from: Address;
  readonly to: Address[];
  readonly cc: Address[];
  readonly bcc: Address[];
  readonly subject: string;
  readonly text: string;
  /** In milliseconds since 1970. */
  readonly time: number;
  readonly attachments: readonly Attachment[];
}

export const MAIL_STATUS = {
  networkUnreachable: 464,
  connectionReset: 467,
  timedOut: 473,
  connectionRefused: 474,
  noRoute: 478,
  hostNotFound: 479,
  noRecipient: 2081,
  noSender: 2082,
  noSubject: 2083,
  noServer: 2084,
  invalidPort: 2085,
  serviceUnavailable: 2093,
  mailboxBusy: 2094,
  serverError: 2095,
  serverFull: 2096,
  refused: 2098,
  mailboxUnavailable: 2099,
  loginRequired: 2113,
  loginFailed: 2114,
  invalidSecurePort: 2127,
  tlsUnavailable: 2128,
  notSecured: 2129,
  noLoginMethod: 2130,
} as const;
