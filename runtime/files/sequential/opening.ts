import { statSync } from "node:fs";
import { join } from "node:path";
import { integerOf } from "../../decimal/decimal.js";
import { openPdf, openPrintFile, printOptions } from "../../printing/print-files.js";
import type { Replacement } from "../dialect-rules.js";
import type { OpenRequest } from "../file.js";
import { type DiskTarget, locate } from "../names.js";
import type { OpenOptions } from "../open-options.js";
import type { Channel } from "./channel.js";
import { openDevice } from "./devices.js";
import { openDiskFile } from "./disk.js";
import { deviceOptions, openHardware } from "./hardware.js";
import { formatOf, type SequentialOptions } from "./options.js";
import { openPipe } from "./pipe.js";

export interface Opened {
  readonly channel: Channel;
  /** Where reading starts. */
  readonly position?: number;
}

/** Opens whatever a sequential file's name stands for, with the options after the name. */
export function openChannel(
  request: OpenRequest,
  options: OpenOptions,
  file: SequentialOptions,
  existingOutput: Replacement,
): Opened {
  const { target, mode } = request;
  const queue = file.queue === undefined ? undefined : integerOf(file.queue);
  if (target.kind === "pipe") return { channel: openPipe(target.command, mode) };
  if (target.kind === "device") {
    const isBinary = ["fixed", "size", "stream"].includes(formatOf(file));
    return { channel: openDevice(target.name, request, options, queue, isBinary) };
  }

  const placed = inPrinterFolder(target, file);
  if (options.text("x", /^pdf$/i)) {
    return { channel: openPdf(placed, request, options, existingOutput) };
  }
  const path = locate(placed);
  const found = statSync(path, { throwIfNoEntry: false });
  if (found && !found.isFile() && !found.isDirectory()) {
    return { channel: openHardware(path, request, deviceOptions(options)) };
  }
  const position = options.number("i", 0, Number.MAX_SAFE_INTEGER);
  const open = (): Channel => openDiskFile(placed, request, existingOutput, position);
  const writes = mode === "output" || mode === "extend";
  const chosen = printOptions(options);
  options.refuseRest();
  const isChosen = queue !== undefined || Object.keys(chosen).length > 0;
  if (!writes || !(isChosen || file.printer !== undefined)) return { channel: open(), position };
  const wishes = { queue: queue ?? file.printer ?? 0, ...chosen };
  return { channel: openPrintFile(path, wishes, isChosen, open) };
}

/** A printer's file with no folder in its name goes in ICPCQDIR. */
export function inPrinterFolder(target: DiskTarget, { printer }: SequentialOptions): DiskTarget {
  const { ICPCQDIR } = process.env;
  if (!ICPCQDIR || printer === undefined || !target.simple) return target;
  return { ...target, path: join(ICPCQDIR, target.path), simple: false };
}
