import { closeSync, existsSync } from "node:fs";
import { indexPath } from "../../runtime/files/infos/index-files.js";
import {
  LONGEST_KEY,
  LONGEST_PARTIAL_RECORD,
  MOST_LEVELS,
} from "../../runtime/files/infos/layout.js";
import { createIndex, type NewIndex } from "../../runtime/files/infos/opening.js";
import { DEFAULT_DEFINITION } from "../../runtime/files/infos/subindexes.js";
import { encodeAttributes, type FileAttributes } from "../../runtime/files/keyed/attributes.js";
import { writeText } from "../descriptors.js";
import { CommandFailure, EXIT } from "../failure.js";
import { type CommandLine, type SwitchTable, usageFailure } from "./command-line.js";
import { dataFilesOf } from "./data-files.js";
import {
  attributePath,
  attributesLike,
  checkPadding,
  describeFileBySize,
  DESCRIBING_SWITCHES,
  PADDING_SWITCHES,
  SIZE_AND_TYPE_SWITCHES,
} from "./file-description.js";
import { onFile } from "./files/file-failures.js";
import { PendingFile } from "./files/pending-file.js";
import { openOutput } from "./files/record-files.js";
import { keyedPath } from "./files/stores.js";
import type { Listing } from "./listing.js";
import { forEachFile, type Utility } from "./utility.js";

const DESCRIBING = ["-K", "-C", "-S", "-V", "-T"];
const USUAL_LEVELS = 2;

const INFOS_SWITCHES: SwitchTable = {
  "--infos": "make an INFOS index and its database, as the switches below describe",
  "--levels count": `the levels of the index, 1 for ISAM (default ${USUAL_LEVELS})`,
  "--key-length bytes": `the longest key of the main index (default ${LONGEST_KEY})`,
  "--partial-length bytes": "the size of its partial records (default 0)",
  "--duplicates": "let it have duplicate keys",
  "--database name": "the database's name (default: the index's, with .db)",
  "--inversion": "make another index for a database that exists",
};

export const create: Utility = {
  operands: "FILE...",
  switches: {
    ...SIZE_AND_TYPE_SWITCHES,
    ...DESCRIBING_SWITCHES,
    "-L file": "make it like this file, or like this .fa file",
    "-f": "also write its attributes to FILE.fa; alone, those of a file that exists",
    "-F folder": "the same, in this folder",
    ...PADDING_SWITCHES,
    ...INFOS_SWITCHES,
  },

  run(line, listing) {
    if (line.operands.length === 0) throw usageFailure("name the files to create");
    checkPadding(line);
    line.exclude("-L", DESCRIBING);
    line.exclude("--infos", [...DESCRIBING, "-L", "-f", "-F"]);
    if (line.has("--infos")) return createInfos(line, listing);
    const stray = Object.keys(INFOS_SWITCHES).find((form) => line.has(form.split(" ")[0]));
    if (stray) throw usageFailure(`${stray} needs --infos`);
    if (line.has("-f", "-F") && !line.has("-L", ...DESCRIBING)) {
      return forEachFile(dataFilesOf(line.operands, ["keyed"]), listing, ({ path }) => {
        writeAttributes(attributePath(line, path)!, attributesLike(path), listing);
        return EXIT.success;
      });
    }
    const like = line.value("-L");
    const attributes = like === undefined ? describeFileBySize(line) : attributesLike(like);
    const files = line.operands.map((name) => ({ path: keyedPath(name) }));
    return forEachFile(files, listing, ({ path }) => {
      const type = attributes.organization;
      const output = openOutput(path, { type, attributes, existing: "refuse" });
      try {
        const record = attributePath(line, path);
        if (record) writeAttributes(record, attributes, listing);
        output.commit();
      } finally {
        output.close();
      }
      listing.say(`${path} created`);
      return EXIT.success;
    });
  },
};

function writeAttributes(path: string, attributes: FileAttributes, listing: Listing): void {
  if (existsSync(path)) throw new CommandFailure(`${path} exists already`);
  onFile(path, () => {
    const file = new PendingFile(path);
    const descriptor = file.open();
    try {
      writeText(descriptor, `${encodeAttributes(attributes).toString()}\n`);
      file.commit();
    } finally {
      closeSync(descriptor);
      file.discard();
    }
  });
  listing.say(`${path} created`);
}

function createInfos(line: CommandLine, listing: Listing): number {
  const levels = line.number("--levels", 1, MOST_LEVELS) ?? USUAL_LEVELS;
  const index: NewIndex = {
    levels,
    database: line.value("--database"),
    inversion: line.has("--inversion"),
    main: {
      ...DEFAULT_DEFINITION,
      keyLength: line.number("--key-length", 1, LONGEST_KEY) ?? LONGEST_KEY,
      partialLength: line.number("--partial-length", 0, LONGEST_PARTIAL_RECORD) ?? 0,
      allowsDuplicates: line.has("--duplicates"),
      allowsSubindexes: levels > 1,
    },
  };
  if (index.inversion && !index.database) throw usageFailure("--inversion needs --database");
  const files = line.operands.map((name) => ({ name, path: indexPath(name) }));
  return forEachFile(files, listing, ({ name, path }) => {
    createIndex(name, index).close();
    listing.say(`${path} created`);
    return EXIT.success;
  });
}
