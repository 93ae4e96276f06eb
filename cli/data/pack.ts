import { checkStore, compactStore } from "../../runtime/store/maintenance.js";
import { counted } from "../counted.js";
import { CommandFailure, EXIT } from "../failure.js";
import { tendStoreFolder } from "../leftovers.js";
import { type CommandLine, numberIn, usageFailure } from "./command-line.js";
import { dataFilesOf } from "./data-files.js";
import { checkPadding, PADDING_SWITCHES } from "./file-description.js";
import { stores } from "./files/stores.js";
import { forEachFile, PROGRESS_SWITCH, type Utility } from "./utility.js";

const DENSITIES = [50, 99] as const;
const WHOLE = 100;

export const pack: Utility = {
  operands: "[FILE...]",
  switches: {
    "-N i[:percent]": "leave a file alone unless so much of it would be freed",
    "-C density": "accepted, like -K; pages are always filled",
    "-K key:density": "",
    ...PADDING_SWITCHES,
    ...PROGRESS_SWITCH,
  },

  run(line, listing) {
    checkPadding(line);
    checkDensities(line);
    const threshold = thresholdOf(line);
    return forEachFile(dataFilesOf(line.operands), listing, ({ path }) => {
      const percent = threshold > 0 ? freeablePercent(path) : WHOLE;
      if (percent < threshold) {
        listing.say(`${path} is left alone: about ${percent}% would be freed`);
      } else {
        tendStoreFolder(path);
        const { before, after } = compactStore(path, stores);
        listing.say(`${path} packed from ${counted(before, "byte")} to ${counted(after, "byte")}`);
      }
      return EXIT.success;
    });
  },
};

function checkDensities(line: CommandLine): void {
  line.number("-C", ...DENSITIES);
  for (const text of line.values("-K")) {
    const density = /^(?:p|a\d+):(.*)$/.exec(text)?.[1];
    if (density === undefined) throw usageFailure(`-K ${text} should be like p:90 or a1:90`);
    numberIn(density, `-K ${text}`, ...DENSITIES);
  }
}

/** Data and index are one file here, so only the index's switch counts. */
function thresholdOf(line: CommandLine): number {
  const thresholds = line.values("-N").map((text) => {
    const [, part, percent] = /^([di])(?::(.*))?$/.exec(text) ?? [];
    if (!part) throw usageFailure(`-N ${text} should be i or i:percent`);
    const threshold = percent === undefined ? Infinity : numberIn(percent, `-N ${text}`, 0, WHOLE);
    return part === "i" ? threshold : 0;
  });
  return Math.max(0, ...thresholds);
}

function freeablePercent(path: string): number {
  const { problems, statistics } = checkStore(path, stores);
  if (problems.length > 0 || !statistics) {
    throw new CommandFailure(`${path} is damaged. icts data fixup saves its sound records`);
  }
  const { pages, pageSize, leafBytes, fileBytes } = statistics;
  return Math.floor((WHOLE * ((pages.free + pages.leaf) * pageSize - leafBytes)) / fileBytes);
}
