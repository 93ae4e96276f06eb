import { counted } from "../counted.js";
import { EXIT } from "../failure.js";
import { type CommandLine, usageFailure } from "./command-line.js";
import { dataFilesOf } from "./data-files.js";
import { examine, storageText } from "./examination.js";
import { forEachFile, PROGRESS_SWITCH, type Utility } from "./utility.js";

/** The letters given with -N. */
export function omissions(line: CommandLine, allowed: string): string {
  const letters = line.values("-N").join("");
  if ([...letters].every((letter) => allowed.includes(letter))) return letters;
  throw usageFailure(`-N takes ${[...allowed].join(" or ")}`);
}

export const stat: Utility = {
  operands: "[FILE...]",
  switches: { "-N s": "read only the header, and count nothing", ...PROGRESS_SWITCH },

  run(line, listing) {
    const scan = !omissions(line, "s");
    const files = dataFilesOf(line.operands);
    const exitCode = forEachFile(files, listing, (file) => {
      const { problems, description, statistics } = examine(file, scan, listing.progress);
      listing.say(file.path);
      for (const text of description) listing.say(`  ${text}`);
      if (statistics) listing.say(`  ${storageText(statistics)}`);
      if (problems.length === 0) return EXIT.success;
      listing.warn(`${file.path} is damaged. icts data check says how`);
      return EXIT.failure;
    });
    if (files.length !== 1) listing.say(counted(files.length, "file"));
    return exitCode;
  },
};
