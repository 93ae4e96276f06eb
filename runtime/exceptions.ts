/** The values of EXCEPTION STATUS that the core of the runtime sets. */
export const EXCEPTION = {
  none: 0,
  invalidOperation: 1,
  insufficientMemory: 8,
  invalidData: 13,
  endOfFile: 37,
  deviceTimeOut: 76,
  indexOutOfRange: 188,
  performStackOverflow: 190,
  programNotFound: 203,
  programActive: 207,
  parameterMismatch: 209,
  programNotLoadable: 213,
  argumentTooLong: 241,
  externalMismatch: 1296,
  positionOutOfRange: 2110,
  lengthOutOfRange: 2111,
} as const;
