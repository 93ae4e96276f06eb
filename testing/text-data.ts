import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { settingsFromSwitches } from "../cli/compiler-switches.js";
import { exportFile } from "../cli/data/text/export.js";
import { importFile } from "../cli/data/text/import.js";
import type { ExportOptions, ImportOptions } from "../cli/data/text/options.js";
import type { DialectName } from "../runtime/dialect.js";
import { scratchFolder } from "./cobol.js";

/** Export and import in this process, for one layout and the data file `data` beside it. */
export function textData(copybook: string, dialect: DialectName = "85") {
  const folder = scratchFolder({ "layout.cpy": copybook });
  const [layout, path, textPath] = ["layout.cpy", "data", "text"].map((it) => join(folder, it));
  const settings = settingsFromSwitches({ dialect, format: "f" });
  const notes: string[] = [];
  let output = "";
  const channels = {
    output: (text: string) => void (output += text),
    note: (message: string) => void notes.push(message.replaceAll(`${folder}/`, "")),
    outputIsShown: true,
  };
  const tools = {
    folder,
    path,
    notes,
    names: () => readdirSync(folder).sort(),
    /** The data file, a character for each byte. */
    bytes: (extension = "") => readFileSync(path + extension, "latin1"),
    /** Exports the data file, after filling it if `bytes` is given. */
    export(bytes?: string, options: Partial<ExportOptions> = {}) {
      if (bytes !== undefined) writeFileSync(path, bytes, "latin1");
      output = "";
      notes.length = 0;
      exportFile(path, { layout, ...options }, settings, channels);
      return output;
    },
    async import(text: string | Uint8Array, options: Partial<ImportOptions> = { replace: true }) {
      writeFileSync(textPath, text);
      notes.length = 0;
      await importFile(textPath, path, { layout, ...options }, settings, channels);
    },
    /** The plain file that the text gives. */
    async imported(text: string | Uint8Array, options: Partial<ImportOptions> = {}) {
      await tools.import(text, { replace: true, ...options });
      return tools.bytes();
    },
    /** The lines of the message, after its first, with which the text is refused. */
    async refusal(text: string | Uint8Array, options?: Partial<ImportOptions>) {
      try {
        await tools.import(text, options);
      } catch (error) {
        const lines = (error as Error).message.replaceAll(`${folder}/`, "").split("\n  ");
        return lines.length > 1 ? lines.slice(1) : lines;
      }
      throw new Error("the text was accepted");
    },
  };
  return tools;
}
