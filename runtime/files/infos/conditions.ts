import type { Condition } from "../conditions.js";

type Row = readonly [exception: number, fileStatus: string, octal: string | null, text: string];

function table<Name extends string>(rows: Record<Name, Row>): Readonly<Record<Name, Condition>> {
  const entries = Object.entries<Row>(rows).map(([name, row]) => {
    const [exceptionStatus, status, octal, message] = row;
    const fileStatus = { ic: status, "85": status, vx: status };
    return [name, { exceptionStatus, fileStatus, infosCode: octal ?? undefined, message }];
  });
  return Object.fromEntries(entries) as Record<Name, Condition>;
}

/** The ways in which only a statement on an INFOS file can end. */
export const INFOS_CONDITION = /* @__PURE__ */ table({
  aboveMainIndex: [2560, "99", "7006", "Positioned above main index"],
  invalidPosition: [2562, "99", "7005", "Invalid current position"],
  notInfos: [2568, "91", "7141", "Not an INFOS index or database"],
  databaseMissing: [2570, "91", "7212", "Unable to access the data volume(s)"],
  exclusivelyOpen: [2575, "94", "7222", "Database is exclusively open, cannot open"],
  inUse: [2576, "94", "7217", "Database is open, cannot exclusively open"],
  databaseFull: [2583, "34", null, "Data volumes are full"],
  invalidLevels: [2607, "99", "7026", "Invalid number of subindex levels"],
  emptyRecord: [2616, "99", "7064", "Record length less than 1"],
  subindexesNotAllowed: [2618, "99", "7007", "Subindices are not allowed in this subindex"],
  tooManyLevels: [2619, "99", "7020", "Exceeded maximum number of subindexes"],
  partialNotAllowed: [2620, "99", null, "Partial record not allowed in this subindex"],
  keyNotFound: [2621, "23", "7030", "Key not found"],
  keyExists: [2623, "22", "7013", "Key already exists"],
  noDataRecord: [2626, "23", "7014", "No data record"],
  noPartialRecord: [2627, "23", null, "No partial record"],
  dataRecordExists: [2628, "22", "7023", "Data record already exists"],
  invalidFeedback: [2631, "99", "7065", "Invalid feedback value"],
  subindexExists: [2634, "23", "7016", "Subindex already defined"],
  pathNotFound: [2635, "23", "7030", "Subindex key does not exist"],
  noSubindex: [2636, "99", "7010", "Subindex is not defined"],
  endOfSubindex: [2637, "10", "7011", "End of subindex"],
  positionDeleted: [2639, "99", null, "Current position has been deleted"],
  keyHasSubindex: [2641, "99", "7021", "Cannot erase key, subindex defined"],
  dataLocked: [2643, "94", "7015", "Data record is locked by another user"],
  partialLocked: [2644, "94", "7025", "Partial record is locked by another user"],
  keyTooLong: [2645, "99", "7104", "Key too long for this subindex"],
  emptyKey: [2646, "99", "7104", "Zero length key"],
  duplicatesNotAllowed: [2647, "22", "7036", "Duplicate keys not allowed in this subindex"],
  subindexHasSubindexes: [2648, "99", "7043", "Cannot remove subindex--indices defined"],
  pathTooLong: [2651, "23", null, "Total key path length too long"],
  nullKey: [2652, "23", null, "A single null byte is not a valid key"],
  invalidPacket: [2710, "99", null, "Invalid AOS INFOS subindex definition packet"],
  dataDeleted: [2711, "96", "15017", "Data record is marked as logically deleted"],
  keyDeleted: [2712, "96", "15017", "Partial record is marked as logically deleted"],
  dataCut: [2713, "99", "15022", "Data record read exceeds specified maximum length"],
  partialCut: [2714, "99", "15022", "Partial record read exceeds specified maximum length"],
  invalidPartialLength: [2715, "99", "7046", "Invalid partial record length"],
  indexExists: [2718, "91", "7213", "Index filename already exists"],
  invalidKeyLength: [2749, "99", null, "Invalid key length"],
});
