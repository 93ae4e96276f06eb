export type { OpenMode } from "./dialect-rules.js";
export { type CobolFile, type Outcome, useAfterError } from "./file.js";
export { type InfosFile, infosFile } from "./infos/infos-file.js";
export { type IndexedFile, indexedFile } from "./keyed/indexed-file.js";
export { type RecordKey, recordKey } from "./keyed/record-key.js";
export { type RelativeFile, relativeFile } from "./keyed/relative-file.js";
export { type SequentialFile, sequentialFile } from "./sequential/sequential-file.js";
