import { EXCEPTION_MESSAGES } from "../exception-messages.js";
import { EXCEPTION } from "../exceptions.js";
import { CONDITION } from "../files/conditions.js";
import { INFOS_CONDITION } from "../files/infos/conditions.js";
import { AOS_CODES } from "../files/infos-status.js";
import { builtin } from "./builtin.js";

/** The codes that stand for more than one exception status, and so have a text of their own. */
const TEXTS_OF_CODES: Readonly<Record<string, string | undefined>> = {
  0: "No error",
  7030: "Keyed positioning error",
  7104: "Illegal key length",
  15017: "Record is marked as logically deleted",
};

export const IC_INFOS_STATUS_TEXT = /* @__PURE__ */ builtin(
  "IC_INFOS_STATUS_TEXT",
  [2],
  (status, message) => {
    const [, octal, exception] = /^(?:0*([0-7]+)|[Xx](\d+)) *$/.exec(status.text()) ?? [];
    if (octal) return message.set(textOfCode(octal) ?? `Unknown INFOS status ${octal}`);
    if (!exception) return EXCEPTION.invalidData;
    const number = Number(exception);
    return message.set(textOfException(number) ?? `Unknown exception status ${number}`);
  },
);

function textOfCode(octal: string): string | undefined {
  const own = Object.values(INFOS_CONDITION).find(({ infosCode }) => infosCode === octal);
  const [exception] = Object.entries(AOS_CODES).find(([, code]) => code === octal) ?? [];
  return TEXTS_OF_CODES[octal] ?? own?.message ?? textOfException(Number(exception));
}

function textOfException(number: number): string | undefined {
  const conditions = [...Object.values(INFOS_CONDITION), ...Object.values(CONDITION)];
  const condition = conditions.find(({ exceptionStatus }) => exceptionStatus === number);
  return EXCEPTION_MESSAGES[number] ?? condition?.message;
}
