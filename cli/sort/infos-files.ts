import { Database } from "../../runtime/files/infos/database.js";
import { canonical, indexPath, readIndexFile } from "../../runtime/files/infos/index-files.js";
import { InfosIndex } from "../../runtime/files/infos/infos-index.js";
import type { Store } from "../../runtime/store/store.js";
import { failureOf } from "../data/files/file-failures.js";
import { StoreDraft, stores } from "../data/files/stores.js";
import { databaseOf, withoutExtension } from "../data/infos/names.js";
import { CommandFailure } from "../failure.js";
import { pathOf } from "./file-names.js";
import { InfosSink } from "./infos-sink.js";
import { InfosSource } from "./infos-source.js";
import type { InfosInput, InfosOutput, RecordSink, RecordSource } from "./job.js";
import * as problems from "./problems.js";
import { JobError } from "./problems.js";
import type { Literal } from "./syntax.js";

/**
 * Opens a job's INFOS files, the output first. That is written in a copy of its database, so a job
 * that fails changes nothing, and an input from the same database never meets the job's own keys.
 */
export class InfosFiles {
  private draft: StoreDraft | undefined = undefined;
  private isInversion = false;

  openSink(output: InfosOutput): RecordSink {
    const { file } = output;
    return guarded(file, problems.cannotWrite, () => {
      const name = indexName(file);
      const draft = (this.draft = new StoreDraft(databaseOf(name)));
      this.isInversion = output.inversion;
      const attempt = <Result>(action: () => Result): Result =>
        guarded(file, problems.cannotWrite, action);
      return new InfosSink(
        output,
        indexIn(draft.begin(), name, () => {}),
        draft,
        attempt,
      );
    });
  }

  openSource(input: InfosInput): RecordSource {
    const { file } = input;
    const attempt = <Result>(action: () => Result): Result =>
      guarded(file, problems.cannotRead, action);
    return attempt(() => {
      const { draft } = this;
      const name = indexName(file);
      const path = databaseOf(name);
      const held = draft && canonical(draft.path) === canonical(path) ? draft.old : undefined;
      if (this.isInversion && !held) throw new JobError(file.origin, problems.otherDatabase());
      const store = held ?? stores.open(path, { readOnly: true });
      const close = (): void => (held ? undefined : store.close());
      try {
        return new InfosSource(input, indexIn(store, name, close), attempt);
      } catch (error) {
        close();
        throw error;
      }
    });
  }

  close(): void {
    this.draft?.close();
  }
}

function indexName({ value }: Literal): string {
  return withoutExtension(pathOf(indexPath(withoutExtension(value, indexPath))), indexPath);
}

function indexIn(store: Store, name: string, close: () => void): InfosIndex {
  const database = new Database(store);
  const description = database.indexes().get(readIndexFile(name)!.id);
  if (!description) throw new CommandFailure("its database does not hold it");
  return new InfosIndex(database, description, close);
}

function guarded<Result>(
  { value, origin }: Literal,
  problem: typeof problems.cannotRead,
  action: () => Result,
): Result {
  try {
    return action();
  } catch (thrown) {
    const failure = failureOf(indexPath(value), thrown);
    throw failure instanceof CommandFailure
      ? new JobError(origin, problem(value, failure))
      : failure;
  }
}
