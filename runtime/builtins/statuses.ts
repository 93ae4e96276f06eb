/** The values of EXCEPTION STATUS that only builtins set. */
export const BUILTIN_STATUS = {
  fileNotFound: 2,
  otherDevice: 17,
  noSpace: 39,
  renamingOpenFile: 75,
  positionTooBig: 87,
  noData: 131,
  invalidArgument: 137,
  doesNotFit: 183,
  unsupportedByTerminal: 231,
} as const;
