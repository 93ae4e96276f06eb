import type { InfosInput, InfosOutput, RecordSink, RecordSource } from "./job.js";
import * as problems from "./problems.js";
import { JobError } from "./problems.js";

export function openInfosSource(input: InfosInput): RecordSource {
  throw new JobError(input.file.origin, problems.infosUnsupported());
}

export function openInfosSink(output: InfosOutput): RecordSink {
  throw new JobError(output.file.origin, problems.infosUnsupported());
}
