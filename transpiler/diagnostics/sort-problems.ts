import { error, type Problem } from "./diagnostic.js";

// Codes 5500-5599: SORT, MERGE, RELEASE and RETURN.

export const notASortFile = (file: string, verb: string): Problem =>
  error(
    5501,
    `${verb} needs a sort file, but ${file} has an FD`,
    "A sort file is described by SD.",
  );
export const badSortKey = (name: string, reason: string): Problem =>
  error(5502, `${name} cannot be a key: ${reason}`);
export const missingSortKey = (verb: string): Problem =>
  error(5503, `${verb} needs a key here`, "Write ON ASCENDING KEY and an item of the sort file.");
export const inDeclaratives = (verb: string): Problem =>
  error(5504, `${verb} cannot stand among the declaratives`);
export const recordsDoNotFit = (from: string, size: number, to: string, most: number): Problem =>
  error(5505, `records of ${from} have ${size} characters, but ${to} takes at most ${most}`);
export const repeatedSortFile = (file: string): Problem =>
  error(5506, `${file} is named twice in this statement`);
export const mergeOfOne = (): Problem => error(5507, "MERGE needs at least two USING files");
export const notInKeyOrder = (file: string): Problem =>
  error(
    5508,
    `the records would not be in the order of the record key of ${file}`,
    "Make the first key the item at the record key's place, in the same direction.",
  );
export const missingAtEnd = (): Problem => error(5509, "RETURN needs an AT END phrase");
export const wrongDirection = (file: string, phrase: string, medium: string): Problem =>
  error(5510, `${file} is assigned to ${medium}, so it cannot be a ${phrase} file`);
