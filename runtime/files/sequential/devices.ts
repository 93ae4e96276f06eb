import { writeConsole } from "../../console/device.js";
import { readLine, TIMED_OUT } from "../../console/input.js";
import { flushOutput } from "../../console/streams.js";
import { CONDITION, explained, FileFailure } from "../conditions.js";
import type { Channel } from "./channel.js";

function nullDevice(): Channel {
  return {
    seekable: false,
    interactive: false,
    read: () => 0,
    write: (_source, _offset, length) => length,
    size: () => 0,
    sync: () => {},
    close: () => {},
  };
}

/** It takes a line at a time, so that READ and ACCEPT can share the input. */
function consoleDevice(): Channel {
  let unread = "";
  return {
    ...nullDevice(),
    interactive: true,
    read(target, offset, length) {
      const input = unread === "" && readLine(this.patience ?? Infinity);
      if (input === TIMED_OUT) throw new FileFailure(CONDITION.timedOut);
      if (typeof input === "object") unread = `${input.line}\n`;
      const count = target.write(unread, offset, length, "latin1");
      unread = unread.slice(count);
      return count;
    },
    write(source, offset, length) {
      writeConsole(source.toString("latin1", offset, offset + length));
      return length;
    },
    sync: flushOutput,
  };
}

const DEVICES: Readonly<Record<string, () => Channel>> = {
  "@NUL": nullDevice,
  "@CON": consoleDevice,
};

export function openDevice(name: string): Channel {
  if (name in DEVICES) return DEVICES[name]();
  const message = `the device ${name} is not available`;
  throw new FileFailure(explained(CONDITION.deviceUnavailable, message));
}
