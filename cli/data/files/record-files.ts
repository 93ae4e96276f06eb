/** Any type of file as a stream of records. Failures are `CommandFailure`s, ready to show. */
import { KeyedInput } from "./keyed-input.js";
import { KeyedOutput } from "./keyed-output.js";
import {
  type InputOptions,
  isKeyed,
  type OutputOptions,
  type RecordInput,
  type RecordOutput,
} from "./records.js";
import { SequentialInput } from "./sequential-input.js";
import { SequentialOutput } from "./sequential-output.js";

/** A keyed file is named as programs name it. `-` is standard input. */
export function openInput(name: string, options: InputOptions): RecordInput {
  return isKeyed(options.type) ? new KeyedInput(name, options) : new SequentialInput(name, options);
}

/** `-` is standard output. To replace a sequential input, open the output first. */
export function openOutput(name: string, options: OutputOptions): RecordOutput {
  return isKeyed(options.type)
    ? new KeyedOutput(name, options)
    : new SequentialOutput(name, options);
}
