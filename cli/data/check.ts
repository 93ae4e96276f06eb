import { appendFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { counted } from "../counted.js";
import { EXIT } from "../failure.js";
import { isFolder } from "../source-files.js";
import type { CommandLine } from "./command-line.js";
import { dataFilesOf } from "./data-files.js";
import { examine, storageText } from "./examination.js";
import { onFile } from "./files/file-failures.js";
import { omissions } from "./stat.js";
import { forEachFile, PROGRESS_SWITCH, type Utility } from "./utility.js";

const EXIT_DAMAGED = 10;
const MOST_PROBLEMS_SHOWN = 20;

export const check: Utility = {
  operands: "[FILE...]",
  switches: {
    "-e": "append each damaged file's problems to FILE.er",
    "-E path": "the same in this folder, or all to this file",
    "-i": "also show how the file uses its space",
    "-N s|w": "s reads only the header and the log; w is accepted",
    "-u": "only name the files whose header or log is damaged",
    ...PROGRESS_SWITCH,
  },

  run(line, listing) {
    const isQuick = omissions(line, "sw").includes("s");
    line.exclude("-u", isQuick ? ["-N"] : ["-e", "-E"]);
    const onlyNames = line.has("-u");
    const files = dataFilesOf(line.operands);
    let damaged = 0;
    const exitCode = forEachFile(files, listing, (file) => {
      const { path } = file;
      const scan = !isQuick && !onlyNames;
      const { problems, description, statistics } = examine(file, scan, listing.progress);
      const errorFile = errorFileOf(line, path);
      if (problems.length === 0) {
        if (!onlyNames) listing.say(`${path} is sound${scan ? "" : " in its header and log"}`);
        for (const text of scan ? description : []) listing.say(`  ${text}`);
        if (statistics && line.has("-i")) listing.say(`  ${storageText(statistics)}`);
        if (scan && errorFile?.isOwn) rmSync(errorFile.path, { force: true });
        return EXIT.success;
      }
      damaged++;
      if (onlyNames) listing.say(path);
      else listing.warn(report(path, problems, MOST_PROBLEMS_SHOWN));
      if (errorFile) {
        const text = `${report(path, problems, Infinity)}\n`;
        onFile(errorFile.path, () => appendFileSync(errorFile.path, text));
      }
      return EXIT_DAMAGED;
    });
    if (files.length !== 1 && !onlyNames) {
      listing.say(`${counted(files.length, "file")}, ${damaged} damaged`);
    }
    return exitCode;
  },
};

function report(path: string, problems: readonly string[], most: number): string {
  const rest = problems.length > most ? [`And ${problems.length - most} more.`] : [];
  const heading = `${path} is damaged. icts data fixup saves its sound records.`;
  return [heading, ...problems.slice(0, most), ...rest].join("\n  ");
}

/** One that is the file's own goes once the file is sound. */
function errorFileOf(
  line: CommandLine,
  path: string,
): { path: string; isOwn: boolean } | undefined {
  const own = path.replace(/\.\w+$/, ".er");
  const given = line.value("-E");
  if (given === undefined) return line.has("-e") ? { path: own, isOwn: true } : undefined;
  const isOwn = isFolder(given);
  return { path: isOwn ? join(given, basename(own)) : given, isOwn };
}
