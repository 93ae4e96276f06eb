// The system calls that do what a builtin does, with the small differences of their older forms.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Field } from "../data/field.js";
import { textValue } from "../data/text.js";
import { EXCEPTION } from "../exceptions.js";
import { trimName } from "../files/names.js";
import { environmentVariable, serialNumber } from "../functions/environment.js";
import { chainTo } from "../program/chain.js";
import type { Program } from "../program/program.js";
import { bytesOf } from "./arguments.js";
import { IC_CHECK_DATA } from "./checksums.js";
import { ANY_CONSOLE, requirePrivileges, sendMessage } from "./console-actions.js";
import { IC_SYS_INFO, IC_TERM_STAT } from "./console-status.js";
import { IC_ABORT_TERM, IC_SEND_MSG } from "./consoles.js";
import { detach } from "./detaching.js";
import { diskSpace } from "./disk-space.js";
import { ENTRY_LAYOUTS } from "./file-entries.js";
import { IC_MOVE_FILE_DATA, IC_RENAME } from "./file-moves.js";
import { listFiles, matchingFiles } from "./listing.js";
import { setNumber } from "./numbers.js";
import { filePath, setPath } from "./paths.js";
import { IC_PRINT_STAT } from "./printing.js";
import { BUILTIN_STATUS } from "./statuses.js";
import { systemCall } from "./system-call.js";
import { IC_GET_ENV, IC_MSG_TEXT } from "./system.js";

function run({ handler }: Program, ...args: Field[]): number {
  return handler?.(args) ?? EXCEPTION.programNotFound;
}

/** The oldest of the operator's screens lead to LOGON, or with no such program back to the caller. */
function thenLogOn(status: number): number {
  if (status === EXCEPTION.none) chainTo("logon", [], "inactive");
  return status;
}

export const SYSTEM_CALL_A = /* @__PURE__ */ systemCall("#A", "any", () =>
  thenLogOn(run(IC_ABORT_TERM)),
);
export const SYSTEM_CALL_P = /* @__PURE__ */ systemCall("#P", "any", () =>
  thenLogOn(run(IC_PRINT_STAT)),
);
export const SYSTEM_CALL_T = /* @__PURE__ */ systemCall("#T", "any", () => run(IC_TERM_STAT));
export const EXTENDED_CALL_P = /* @__PURE__ */ systemCall("##P", "any", () => run(IC_PRINT_STAT));
export const EXTENDED_CALL_I = /* @__PURE__ */ systemCall("##I", "any", () => run(IC_SYS_INFO));

export const SYSTEM_CALL_M = /* @__PURE__ */ systemCall("#M", "any", (line) => {
  if (line === "") return thenLogOn(run(IC_SEND_MSG));
  requirePrivileges("M");
  const [, to, text] = /^(\S+) *(.*)$/.exec(line) ?? [];
  return sendMessage(to === "*" ? ANY_CONSOLE : Number(to), { text });
});

export const SYSTEM_CALL_N = /* @__PURE__ */ systemCall("#N", "any", (line) =>
  run(IC_RENAME, ...line.split(/ +/).map(textValue)),
);

export const SYSTEM_CALL_O = /* @__PURE__ */ systemCall("#O", [0, 1], (line, number?: Field) => {
  const [program, output = ""] = line.split(/ +/);
  const wanted = number?.text() ?? String(ANY_CONSOLE);
  if (!/^\d{5,}$/.test(wanted)) return EXCEPTION.parameterMismatch;
  const given = detach(program, Number(wanted), output);
  return number?.raw().copyString(String(given).padStart(wanted.length, "0"));
});

export const EXTENDED_CALL_C = /* @__PURE__ */ systemCall("##C", [5], (_, ...args) =>
  run(IC_CHECK_DATA, ...args),
);
export const EXTENDED_CALL_G = /* @__PURE__ */ systemCall("##G", [2], (_, ...args) =>
  run(IC_MSG_TEXT, ...args),
);
export const EXTENDED_CALL_M = /* @__PURE__ */ systemCall("##M", "any", (_, ...args) =>
  run(IC_MOVE_FILE_DATA, ...args),
);

const SPACE_DIGITS = 10;

export const EXTENDED_CALL_D = /* @__PURE__ */ systemCall("##D", [2], (_, location, space) => {
  const { total, free } = diskSpace(location.text());
  const sizes = [total, free].map((size) =>
    String(Math.min(size, 10 ** SPACE_DIGITS - 1)).padStart(SPACE_DIGITS, "0"),
  );
  bytesOf(space, 2 * SPACE_DIGITS).write(sizes.join(""), "latin1");
});

export const EXTENDED_CALL_E = /* @__PURE__ */ systemCall("##E", [2], (_, name, value) => {
  const isCut = environmentVariable(name).length > value.length;
  return run(IC_GET_ENV, name, value) || (isCut ? BUILTIN_STATUS.doesNotFit : EXCEPTION.none);
});

export const EXTENDED_CALL_F = /* @__PURE__ */ systemCall(
  "##F",
  [1, 2, 3],
  (_, name, count?, output?) => {
    const written = trimName(name.text());
    if (count) {
      const found = listFiles(written, output?.text() ?? "", ENTRY_LAYOUTS[0], "X");
      setNumber(count, found);
      return found > 0 ? EXCEPTION.none : EXCEPTION.fileNotFound;
    }
    // A template's last part is kept as it is, since the rules for names refuse its wildcards.
    const [, folder, template] = /^(.*[/:\\]|[=^]*)([^/:\\]*[*?][^/:\\]*)$/.exec(written) ?? [];
    const path = template
      ? resolve(filePath(`${folder}.`), template)
      : resolve(written && filePath(written));
    setPath(name, path);
    const exists = written === "" || existsSync(path) || matchingFiles(written).length > 0;
    return exists ? EXCEPTION.none : EXCEPTION.fileNotFound;
  },
);

export const EXTENDED_CALL_S = /* @__PURE__ */ systemCall("##S", [1], (_, number) =>
  number.set(serialNumber()),
);
