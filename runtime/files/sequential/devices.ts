import { writeConsole } from "../../console/device.js";
import { readByte, readTypedLine, writeBinary } from "../../console/file-access.js";
import { TIMED_OUT } from "../../console/input.js";
import { flushOutput } from "../../console/streams.js";
import { writeAudit } from "../../environment/audit.js";
import type { PrinterSettings } from "../../environment/configuration-types.js";
import { configuration } from "../../environment/configuration.js";
import { liveAddresses } from "../../environment/console-notes.js";
import { consoleNumber } from "../../environment/consoles.js";
import { openQueue } from "../../printing/print-files.js";
import { CONDITION, explained, FileFailure } from "../conditions.js";
import type { OpenRequest } from "../file.js";
import type { OpenOptions } from "../open-options.js";
import { type Channel, nullChannel, withEnding, writeText } from "./channel.js";
import { deviceOptions, openHardware } from "./hardware.js";
import { openPipe } from "./pipe.js";

function textChannel(write: (text: string) => void): Channel {
  return {
    ...nullChannel(),
    interactive: true,
    write(source, offset, length) {
      write(source.toString("latin1", offset, offset + length));
      return length;
    },
  };
}

/** It takes a line or a byte at a time, so that READ and ACCEPT can share the input. */
function consoleChannel(options: OpenOptions, isBinary: boolean): Channel {
  let unread = "";
  return {
    ...textChannel(isBinary ? writeBinary : writeConsole),
    duplex: true,
    usualPatience: deviceOptions(options).patience,
    read(target, offset, length) {
      if (unread === "") {
        const patience = this.patience ?? Infinity;
        const input = isBinary ? readByte(patience) : readTypedLine(patience);
        if (input === TIMED_OUT) throw new FileFailure(CONDITION.timedOut);
        if (typeof input === "object") unread = input.text;
      }
      const count = target.write(unread, offset, length, "latin1");
      unread = unread.slice(count);
      return count;
    },
    sync: flushOutput,
  };
}

const PASS_THROUGH = { on: "\x1eF`", off: "\x1eFa" } as const;

/** The printer on the terminal, unless the variable PTS names a device or a pipe in its place. */
function passThroughChannel(request: OpenRequest, options: OpenOptions): Channel {
  const settings = deviceOptions(options);
  const { PTS } = process.env;
  if (!PTS) return textChannel((text) => writeConsole(PASS_THROUGH.on + text + PASS_THROUGH.off));
  if (PTS.startsWith("|")) return openPipe(PTS.slice(1), request.mode);
  return openHardware(PTS, request, settings);
}

/** With no configuration, the printers of ASSIGN TO PRINTER and PRINTER-1 are the first queues. */
const DEFAULT_PRINTERS: readonly PrinterSettings[] = [{ queue: 0 }, { queue: 1 }];

function printerChannel(
  unit: number,
  request: OpenRequest,
  options: OpenOptions,
  queue: number | undefined,
): Channel | undefined {
  const printer = (configuration().printers ?? DEFAULT_PRINTERS)[unit];
  if (!printer) return undefined;
  const { device, formFeedOnOpen, formFeedOnClose } = printer;
  const settings = deviceOptions(options);
  const channel =
    device === undefined
      ? openQueue(queue ?? printer.queue ?? 0, request.mode, options)
      : openHardware(device, request, settings);
  if (request.mode === "input") return channel;
  if (formFeedOnOpen) writeText(channel, "\f");
  return formFeedOnClose ? withEnding(channel, () => writeText(channel, "\f")) : channel;
}

/** `name` is in upper case, with its `@`. `queue` is that of the QUEUE clause. */
export function openDevice(
  name: string,
  request: OpenRequest,
  options: OpenOptions,
  queue: number | undefined,
  isBinary: boolean,
): Channel {
  const [, kind, digits] = /^@([A-Z]+)(\d*)$/.exec(name) ?? [];
  // The variables PCQ, PRN and SER say which unit a name with no number means.
  const unit = Number(digits || (process.env[kind] ?? 0));
  const hardware = (device: string | undefined): Channel | undefined =>
    device === undefined ? undefined : openHardware(device, request, deviceOptions(options));
  const open = (): Channel | undefined => {
    switch (kind) {
      case "PCQ":
        return openQueue(queue ?? unit, request.mode, options);
      case "PRN":
        return printerChannel(unit, request, options, queue);
      case "SER":
        return hardware(configuration().serialLines?.[unit]?.device);
      case "PTS":
        return passThroughChannel(request, options);
      case "CON":
        if (!digits || unit === consoleNumber()) return consoleChannel(options, isBinary);
        if (liveAddresses().some(({ number }) => number === unit)) {
          throw new FileFailure(CONDITION.exclusivelyOpen);
        }
        return hardware(configuration().consoles?.[unit]?.device);
      default:
        deviceOptions(options);
        return kind === "AUDIT" ? textChannel(writeAudit) : nullChannel();
    }
  };
  const channel = open();
  if (channel) return channel;
  const message = `the device @${kind}${unit} is not in the configuration`;
  throw new FileFailure(explained(CONDITION.deviceUnavailable, message));
}
