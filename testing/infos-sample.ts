const subindex = (number: number, traits: object = {}) => ({
  subindex: number,
  keyLength: 9,
  partialLength: 0,
  nodeSize: 2042,
  allowsDuplicates: false,
  allowsSubindexes: true,
  lastOccurrence: 0,
  ...traits,
});

export function dumpOf(lines: readonly object[]): string {
  return `${lines.map((line) => JSON.stringify(line)).join("\n")}\n`;
}

/**
 * Index `stock` has three depots. East has items, one with batches; north is logically deleted and
 * shares west's subindex. Index `names`, over the same records, is empty.
 */
export const STOCK: readonly object[] = [
  { format: "icts INFOS dump", version: 1, database: "stock.db", lastSubindex: 6, lastRecord: 9 },
  subindex(1),
  subindex(2, { partialLength: 3 }),
  subindex(3, { allowsDuplicates: true, lastOccurrence: 7 }),
  subindex(4),
  subindex(5, { allowsDuplicates: true }),
  { index: "stock", main: 1, levels: 3 },
  { index: "names", main: 5, levels: 1 },
  { record: 1, data: "East;" },
  { record: 2, data: "bolt;" },
  { record: 3, deleted: true, data: "nail;" },
  { record: 4, data: "axle;" },
  { record: 5, data: "lot1;" },
  { record: 6, data: "lot2;" },
  { record: 8, data: "rope;" },
  { key: "east", in: 1, record: 1, below: 2 },
  { key: "north", in: 1, deleted: true, below: 4 },
  { key: "west", in: 1, below: 4 },
  { key: "10", in: 2, record: 2, partial: "b" },
  { key: "20", in: 2, record: 3 },
  { key: "21", in: 2, record: 4, below: 3, partial: "a" },
  { key: "lot", in: 3, occurrence: 2, record: 5 },
  { key: "lot", in: 3, occurrence: 7, record: 6 },
  { key: "30", in: 4, record: 8 },
  { end: true },
];
