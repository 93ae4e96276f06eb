import { EXCEPTION } from "../exceptions.js";
import { BUILTIN_STATUS } from "./statuses.js";

export interface Absence {
  /** What the builtin cannot work without. */
  readonly needs: string;
  /** What ICOBOL answers where that is missing. */
  readonly status: number;
}

/** Why a builtin can only fail here, given its name in upper case. Undefined for all the others. */
export function absenceOf(name: string): Absence | undefined {
  switch (name) {
    case "?CBSYS":
      return { needs: "AOS/VS", status: EXCEPTION.invalidOperation };
    case "IC_CLIENT_CALLPROCESS":
    case "IC_CLIENT_DELETE_FILE":
    case "IC_CLIENT_GET_ENV":
    case "IC_CLIENT_GET_FILE":
    case "IC_CLIENT_PUT_FILE":
    case "IC_CLIENT_RESOLVE_FILE":
    case "IC_CLIENT_SET_ENV":
    case "IC_CLIENT_SHELLEXECUTE":
      return { needs: "ICOBOL's ThinClient", status: EXCEPTION.invalidOperation };
    case "IC_WINDOW_TITLE":
    case "IC_WINDOWS_SHELLEXECUTE":
      return { needs: "ICOBOL's Windows console", status: EXCEPTION.programNotFound };
    case "IC_WINDOWS_MSG_BOX":
    case "IC_WINDOWS_SETFONT":
    case "IC_WINDOWS_SHOW_CONSOLE":
      return { needs: "ICOBOL's Windows console", status: BUILTIN_STATUS.unsupportedByTerminal };
    default:
      return undefined;
  }
}
