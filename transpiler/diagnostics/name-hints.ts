const DEVICE_HINT = "Give a device its name in SPECIAL-NAMES, or leave the phrase out.";

/** Names that other COBOLs define by themselves. */
const FOREIGN_NAMES: ReadonlyMap<string, string> = new Map([
  ["CONSOLE", DEVICE_HINT],
  ["SYSIN", DEVICE_HINT],
  ["SYSOUT", DEVICE_HINT],
  ["SYSERR", DEVICE_HINT],
  ["RETURN-CODE", "ICOBOL has no such register. STOP RUN with a number sets the exit status."],
  ["COMMAND-LINE", "The first program receives the arguments by PROCEDURE DIVISION USING."],
]);

/** A hint for an undefined name that is no misspelling. */
export function nameHint(name: string, isDefined: (name: string) => boolean): string | undefined {
  const [, minuend, subtrahend] = /^(.+)-(\d+)$/.exec(name) ?? [];
  if (minuend && isDefined(minuend)) return `To subtract, write ${minuend} - ${subtrahend}.`;
  return FOREIGN_NAMES.get(name);
}
