import { closeSync, constants, openSync } from "node:fs";
import { isTerminal } from "../../console/streams.js";
import { childProcesses } from "../../environment/commands.js";
import { errorCode } from "../../store/disk.js";
import { CONDITION, explained, FileFailure } from "../conditions.js";
import type { OpenMode } from "../dialect-rules.js";
import { invalidOption, type OpenOptions } from "../open-options.js";
import { type Channel, withEnding } from "./channel.js";
import { type Claim, claimFile } from "./claim.js";
import { StreamChannel } from "./stream.js";

export interface DeviceOptions {
  /** In milliseconds. */
  readonly patience: number;
  readonly retries: number;
  /** For `stty`. */
  readonly lineSettings: readonly string[];
}

const FOREVER = 65_535;
const LONGEST_TENTHS = 63_000;
const MOST_RETRIES = 63;
const BAUD = /^(110|150|300|600|1200|2400|4800|9600|19200|38400|56000)$/;

/** By the option's letter, and then its value. */
const LINE_SETTINGS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  p: { n: "-parenb", o: "parenb parodd", e: "parenb -parodd" },
  d: { 7: "cs7", 8: "cs8" },
  s: { 1: "-cstopb", 2: "cstopb" },
  f: { b: "ixon ixoff", n: "-ixon -ixoff", i: "-ixon ixoff", o: "ixon -ixoff" },
};

/** Takes the options of an extended device open, and refuses any others that are left. */
export function deviceOptions(options: OpenOptions): DeviceOptions {
  const tenths = options.number("t", 0, FOREVER) ?? FOREVER;
  if (tenths > LONGEST_TENTHS && tenths < FOREVER) {
    throw invalidOption(`"t=" must be at most ${LONGEST_TENTHS}, or ${FOREVER}`);
  }
  const retries = options.number("e", 0, MOST_RETRIES) ?? 0;
  options.flag("m");
  const lineSettings = Object.entries(LINE_SETTINGS).flatMap(([letter, values]) => {
    const value = options.choice(letter, Object.keys(values).join(""));
    return value ? values[value].split(" ") : [];
  });
  lineSettings.push(...options.all("b", BAUD));
  options.refuseRest();
  return { patience: tenths === FOREVER ? Infinity : tenths * 100, retries, lineSettings };
}

const { O_APPEND, O_CREAT, O_NOCTTY, O_RDONLY, O_RDWR, O_WRONLY } = constants;

/** Opens a device of the system, a named pipe, or a file that stands in for a device. */
export function openHardware(
  path: string,
  { mode, exclusive }: { readonly mode: OpenMode; readonly exclusive: boolean },
  { patience, retries, lineSettings }: DeviceOptions,
): Channel {
  const descriptor = openDescriptor(path, mode);
  let claim: Claim | undefined;
  try {
    if (exclusive) claim = claimFile(path, descriptor, true);
    const restore = setLine(descriptor, lineSettings);
    const channel = Object.assign(new StreamChannel(descriptor, descriptor), {
      duplex: mode === "i-o",
      usualPatience: patience,
      writePatience: patience * (retries + 1),
    });
    return withEnding(channel, () => {
      restore();
      claim?.release();
    });
  } catch (error) {
    claim?.release();
    closeSync(descriptor);
    throw error;
  }
}

function openDescriptor(path: string, mode: OpenMode): number {
  const writing = O_WRONLY | O_APPEND | (path.startsWith("/dev/") ? 0 : O_CREAT);
  try {
    return openSync(
      path,
      O_NOCTTY | (mode === "input" ? O_RDONLY : mode === "i-o" ? O_RDWR : writing),
    );
  } catch (error) {
    if (errorCode(error) !== "ENOENT") throw error;
    throw new FileFailure(explained(CONDITION.deviceUnavailable, `${path} does not exist`));
  }
}

/** Gives the way back. Settings that do not apply to a device are ignored. */
function setLine(descriptor: number, settings: readonly string[]): () => void {
  if (settings.length === 0 || !isTerminal(descriptor)) return () => {};
  const stty = (...args: string[]): string =>
    childProcesses().spawnSync("stty", args, { stdio: [descriptor], encoding: "utf8" }).stdout;
  const before = stty("-g")?.trim();
  stty(...settings);
  return () => void (before && stty(before));
}
