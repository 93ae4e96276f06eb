import type { DialectName } from "../dialect.js";

/** How an I/O statement ended. */
export interface Condition {
  readonly exceptionStatus: number;
  readonly fileStatus: Readonly<Record<DialectName, string>>;
  readonly message: string;
  /** For INFOS STATUS, in octal, where it is not that of `AOS_CODES`. */
  readonly infosCode?: string;
}

type Row = readonly [exception: number, ansi74: string, ansi85: string, vx: string, text: string];

function table<Name extends string>(rows: Record<Name, Row>): Readonly<Record<Name, Condition>> {
  const entries = Object.entries<Row>(rows).map(([name, row]) => {
    const [exceptionStatus, ic, ansi85, vx, message] = row;
    return [name, { exceptionStatus, fileStatus: { ic, "85": ansi85, vx }, message }];
  });
  return Object.fromEntries(entries) as Record<Name, Condition>;
}

export const CONDITION = /* @__PURE__ */ table({
  success: [0, "00", "00", "00", "successful"],
  invalidOperation: [1, "30", "30", "30", "the operation is not possible on this file"],
  fileNotFound: [2, "91", "35", "91", "file not found"],
  pathNotFound: [3, "96", "96", "91", "a folder in the path does not exist"],
  notAFolder: [3, "91", "91", "91", "the path goes through something that is not a folder"],
  tooManyOpenFiles: [4, "91", "91", "91", "too many files are open"],
  accessDenied: [5, "92", "37", "91", "access denied"],
  outOfMemory: [8, "30", "30", "30", "out of memory"],
  invalidData: [13, "30", "30", "30", "invalid data"],
  tooManyFilesInSystem: [18, "91", "91", "91", "the system has too many files open"],
  seekFailed: [25, "30", "30", "30", "the file cannot be positioned"],
  writeFault: [29, "30", "30", "30", "the disk cannot be written"],
  alreadyExists: [32, "94", "94", "91", "the file already exists"],
  exclusivelyOpen: [33, "94", "94", "94", "another user has the file open exclusively"],
  fileTooBig: [34, "34", "34", "34", "the file would be too big"],
  inUse: [35, "94", "94", "94", "another user has the file open"],
  invalidName: [36, "91", "91", "91", "the file name is not valid"],
  endOfFile: [37, "10", "10", "10", "end of file"],
  invalidRelativeKey: [38, "98", "24", "23", "the relative key is out of range"],
  diskFull: [39, "34", "34", "34", "the disk is full"],
  lineTooLong: [40, "91", "34", "99", "the line is too long for the record"],
  alreadyOpen: [41, "91", "41", "91", "the file is already open"],
  alreadyClosed: [42, "91", "42", "92", "the file is not open"],
  closedWithLock: [43, "92", "38", "92", "the file was closed with LOCK"],
  printerControlFull: [44, "99", "99", "99", "printer control is full"],
  wrongOpenMode: [45, "92", "92", "92", "the open mode does not allow it"],
  notOpen: [46, "92", "92", "92", "the file is not open"],
  deletingOpenFile: [47, "94", "94", "94", "the file is open"],
  rewriteSizeDiffers: [49, "92", "44", "97", "the new record's size differs from the old one's"],
  recordSizeDiffers: [55, "9A", "39", "9A", "the file's record size is not the program's"],
  keyCountDiffers: [56, "9A", "39", "9A", "the file's number of keys is not the program's"],
  keySizeDiffers: [57, "9A", "39", "9A", "a key's size is not the program's"],
  keyPlaceDiffers: [58, "9A", "39", "9A", "a key's place in the record is not the program's"],
  unknownVersion: [60, "9A", "9A", "9A", "the file's format version is not supported"],
  outOfLocks: [61, "9E", "9E", "9E", "no more locks are available"],
  recordLocked: [62, "94", "94", "94", "another user has locked the record"],
  noNextRecord: [63, "23", "46", "23", "there is no current position to read on from"],
  recordDeleted: [64, "23", "23", "96", "the record is deleted"],
  recordNotDeleted: [65, "22", "22", "23", "the record is not deleted"],
  keyChanged: [66, "21", "21", "21", "the key is not that of the record last read"],
  keyNotFound: [67, "23", "23", "23", "no record has that key"],
  duplicateKey: [68, "22", "22", "22", "another record has that key"],
  keyOutOfOrder: [70, "21", "21", "21", "the key is out of order"],
  corrupt: [72, "9B", "9B", "9B", "the file is damaged"],
  timedOut: [76, "9T", "9T", "9T", "the device did not answer in time"],
  deviceError: [77, "30", "30", "30", "input or output error"],
  deviceUnavailable: [81, "91", "91", "91", "the device is not available"],
  invalidFormat: [82, "9B", "9B", "9B", "the file is not an indexed or relative file"],
  invalidOption: [133, "91", "91", "91", "an option after the file name is not valid"],
  wroteDuplicate: [139, "02", "02", "02", "another record has the same alternate key"],
  readDuplicate: [140, "02", "02", "02", "the next record has the same key"],
  duplicatesDiffer: [146, "9A", "39", "9A", "a key's DUPLICATES phrase is not the program's"],
  organizationDiffers: [147, "9A", "39", "9A", "the file's organization is not the program's"],
  deleteRuleDiffers: [150, "9A", "39", "9A", "the file's DELETE IS clause is not the program's"],
  suppressionDiffers: [151, "9A", "39", "9A", "a key's SUPPRESS phrase is not the program's"],
  upperCaseDiffers: [152, "9A", "39", "9A", "a key's ORDER BY phrase is not the program's"],
  created: [153, "00", "05", "00", "the file was created"],
  optionalAbsent: [154, "00", "05", "00", "the optional file is absent"],
  notOpenForInput: [155, "92", "47", "92", "the file is not open for input"],
  notOpenForOutput: [156, "92", "48", "92", "the file is not open for output"],
  notOpenForUpdate: [157, "92", "49", "92", "the file is not open for I-O"],
  noRecordRead: [158, "92", "43", "97", "the last statement on the file was not a successful READ"],
  absentAtEnd: [161, "10", "10", "10", "the optional file is absent"],
  absentNoRecord: [162, "23", "23", "23", "the optional file is absent"],
  readKeyOverflow: [163, "30", "14", "30", "the record number does not fit the relative key"],
  writeKeyOverflow: [164, "30", "24", "30", "the record number does not fit the relative key"],
  invalidRecordHeader: [169, "9B", "9B", "9B", "a record's length header is not valid"],
  repetitionDiffers: [173, "9A", "39", "9A", "a key's OCCURS or ALSO phrase is not the program's"],
  repetitionCountDiffers: [174, "9A", "39", "9A", "a key's number of values is not the program's"],
  occursSpanDiffers: [
    175,
    "9A",
    "39",
    "9A",
    "the size of a key's table element is not the program's",
  ],
  suffixCountDiffers: [176, "9A", "39", "9A", "a key's PLUS phrase is not the program's"],
  keyOrderDiffers: [177, "9A", "39", "9A", "a key's VALUES ARE phrase is not the program's"],
  recordSizeOutOfRange: [185, "92", "44", "92", "the record's size is outside the file's range"],
  recordSizeUnexpected: [192, "04", "04", "04", "the record's size is outside the file's range"],
  notPermitted: [221, "91", "91", "91", "the operation is not permitted"],
  quotaExceeded: [295, "34", "34", "34", "the disk quota is used up"],
  brokenPipe: [365, "30", "30", "30", "nothing reads the pipe any more"],
  tooManyLinks: [475, "30", "30", "30", "the path has a loop of symbolic links"],
  systemError: [511, "30", "30", "30", "the system refused"],
});

/** The same condition, with a message that says more. */
export function explained(condition: Condition, message: string): Condition {
  return { ...condition, message };
}

/** Carries a condition from deep inside a verb to the statement that reports it. */
export class FileFailure extends Error {
  constructor(readonly condition: Condition) {
    super(condition.message);
  }
}

export function isSuccessful(condition: Condition): boolean {
  return condition === CONDITION.success || condition.fileStatus["85"].startsWith("0");
}
