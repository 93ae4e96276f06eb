export type DialectName = "ic" | "85" | "vx";

/** Everything in which the dialects differ. Code asks for a property, never for the name. */
export interface Dialect {
  readonly name: DialectName;
  readonly title: string;
  /** Which column of the reserved-word list applies, and which source conventions. */
  readonly vocabulary: "ansi" | "vx";
  readonly longestName: number;
  /** Whether COMP overflows when its bytes are full, rather than its picture. */
  readonly compFillsBytes: boolean;
  /** Whether COMP keeps what its bytes can hold when no SIZE ERROR phrase checks, without `-G a`. */
  readonly compStoresByBytes: boolean;
  /** Whether it has COMP-1 and COMP-2, and not BINARY, PACKED-DECIMAL and POINTER. */
  readonly hasEclipseUsages: boolean;
  /** Whether the NUMERIC test passes spaces, without `-G a`. */
  readonly numericIncludesSpaces: boolean;
  /** Whether SET ... TO is a MOVE, for items of any kind. */
  readonly setMoves: boolean;
  /** Whether SEARCH ALL is a SEARCH from the first element, without `-G h`. */
  readonly searchesAllInOrder: boolean;
  /** Whether unsigned binary items use their sign bit to save a byte at 7 and 12 digits. */
  readonly compactUnsignedBinary: boolean;
  readonly alphabeticIncludesLowerCase: boolean;
  readonly inspectClearsTally: boolean;
  /** Whether a SORT that names no key orders by the whole record. */
  readonly sortsWithoutKey: boolean;
  /** Whether a SECURE field shows asterisks, rather than nothing. */
  readonly secureEchoes: boolean;
  /** Whether a plain ACCEPT is a field that is checked against its picture, or free text. */
  readonly checksPlainAccept: boolean;
  /** Whether DISPLAY shows a computational item as digits, rather than as its bytes. */
  readonly displaysBinaryAsDigits: boolean;
  /** Whether GO TO may enter or leave a declarative section without `-G g`. */
  readonly lenientGoTo: boolean;
  /** The layout in which IC_RESOLVE_FILE describes a file, unless the call names one. */
  readonly fileEntryRevision: number;
}

const ANSI_74: Dialect = {
  name: "ic",
  title: "ANSI 74",
  vocabulary: "ansi",
  longestName: 30,
  compFillsBytes: true,
  compStoresByBytes: false,
  hasEclipseUsages: false,
  numericIncludesSpaces: false,
  setMoves: false,
  searchesAllInOrder: false,
  compactUnsignedBinary: true,
  alphabeticIncludesLowerCase: false,
  inspectClearsTally: true,
  sortsWithoutKey: false,
  secureEchoes: true,
  checksPlainAccept: true,
  displaysBinaryAsDigits: false,
  lenientGoTo: false,
  fileEntryRevision: 1,
};

const ANSI_85: Dialect = {
  ...ANSI_74,
  name: "85",
  title: "ANSI 85",
  compFillsBytes: false,
  alphabeticIncludesLowerCase: true,
  inspectClearsTally: false,
};

const VXCOBOL: Dialect = {
  ...ANSI_74,
  name: "vx",
  title: "VXCOBOL",
  vocabulary: "vx",
  longestName: 50,
  compFillsBytes: false,
  compStoresByBytes: true,
  hasEclipseUsages: true,
  numericIncludesSpaces: true,
  setMoves: true,
  searchesAllInOrder: true,
  compactUnsignedBinary: false,
  sortsWithoutKey: true,
  secureEchoes: false,
  checksPlainAccept: false,
  displaysBinaryAsDigits: true,
  lenientGoTo: true,
  fileEntryRevision: 3,
  inspectClearsTally: false,
};

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = {
  ic: ANSI_74,
  "85": ANSI_85,
  vx: VXCOBOL,
};
