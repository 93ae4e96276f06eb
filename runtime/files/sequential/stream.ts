import type { Buffer } from "node:buffer";
import { closeSync, constants, openSync, readSync, writeSync } from "node:fs";
import { patiently, prepareToWait, sleep } from "../../console/streams.js";
import { errorCode } from "../../store/disk.js";
import { CONDITION, FileFailure } from "../conditions.js";
import type { Channel } from "./channel.js";

const { O_APPEND, O_NOCTTY, O_NONBLOCK, O_RDONLY, O_WRONLY } = constants;
const POLL_MILLISECONDS = 10;

/** Bytes that pass by once: a device or the ends of a pipe. */
export class StreamChannel implements Channel {
  readonly seekable = false;
  readonly interactive = true;
  patience = Infinity;
  /** How many milliseconds a write may wait. */
  writePatience = Infinity;

  constructor(
    private readonly reading: number | undefined,
    private readonly writing: number | undefined,
  ) {}

  read(target: Buffer, offset: number, length: number): number {
    prepareToWait();
    return transfer(this.reading, O_RDONLY, this.patience, (descriptor) =>
      readSync(descriptor, target, offset, length, null),
    );
  }

  write(source: Buffer, offset: number, length: number): number {
    return transfer(this.writing, O_WRONLY | O_APPEND, this.writePatience, (descriptor) =>
      writeSync(descriptor, source, offset, length),
    );
  }

  size(): number {
    return 0;
  }

  sync(): void {}

  close(): void {
    for (const descriptor of new Set([this.writing, this.reading])) {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
}

/** Only a descriptor that does not block can time out, so one is opened for the purpose. */
function transfer(
  descriptor: number | undefined,
  access: number,
  patience: number,
  operation: (descriptor: number) => number,
): number {
  if (descriptor === undefined) throw new FileFailure(CONDITION.wrongOpenMode);
  if (patience === Infinity) return patiently(() => operation(descriptor));
  const deadline = performance.now() + patience;
  const quick = openSync(`/dev/fd/${descriptor}`, access | O_NONBLOCK | O_NOCTTY);
  try {
    for (;;) {
      try {
        return operation(quick);
      } catch (error) {
        if (errorCode(error) !== "EAGAIN") throw error;
      }
      if (performance.now() >= deadline) throw new FileFailure(CONDITION.timedOut);
      sleep(POLL_MILLISECONDS);
    }
  } finally {
    closeSync(quick);
  }
}
