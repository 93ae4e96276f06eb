import { compareEntries, entryArea, EntryCursor, EntryWriter } from "./entries.js";
import { KeyEncoder, type SortKey } from "./keys.js";
import type { RecordCursor } from "./records.js";

/** Merges runs through a tree of losers. Of equal keys, the earlier run's come first. */
export class MergedRuns extends EntryCursor {
  /** Node 0 holds the winning run, and each other node the run that lost there. */
  private readonly tree: Int32Array;
  private readonly ended: Uint8Array;
  private started = false;

  constructor(private readonly runs: readonly EntryCursor[]) {
    super(entryArea(0));
    this.tree = new Int32Array(runs.length);
    this.ended = new Uint8Array(runs.length);
  }

  next(): boolean {
    const { runs, tree } = this;
    if (runs.length === 0) return false;
    if (this.started) this.replaceWinner();
    else tree[0] = this.play(1);
    this.started = true;
    if (this.ended[tree[0]]) return false;
    const winner = runs[tree[0]];
    this.use(winner);
    return this.moveTo(winner.entry);
  }

  private play(node: number): number {
    if (node >= this.runs.length) return this.advance(node - this.runs.length);
    const left = this.play(2 * node);
    const right = this.play(2 * node + 1);
    const leftWins = this.beats(left, right);
    this.tree[node] = leftWins ? right : left;
    return leftWins ? left : right;
  }

  private replaceWinner(): void {
    const { tree } = this;
    let winner = this.advance(tree[0]);
    for (let node = (winner + tree.length) >> 1; node > 0; node >>= 1) {
      const rival = tree[node];
      if (this.beats(rival, winner)) {
        tree[node] = winner;
        winner = rival;
      }
    }
    tree[0] = winner;
  }

  private advance(run: number): number {
    if (!this.ended[run] && !this.runs[run].next()) this.ended[run] = 1;
    return run;
  }

  private beats(run: number, rival: number): boolean {
    if (this.ended[run] | this.ended[rival]) return !this.ended[run];
    const left = this.runs[run];
    const right = this.runs[rival];
    return (compareEntries(left.view, left.entry, right.view, right.entry) || run - rival) < 0;
  }
}

/** Streams sources that are each in key order, and tells of any record that is not. */
export function mergeRecords(
  sources: readonly RecordCursor[],
  keys: readonly SortKey[],
  outOfOrder: (source: number) => void,
): RecordCursor {
  const writer = new EntryWriter(new KeyEncoder(keys));
  return new MergedRuns(
    sources.map((source, index) => new SourceRun(source, writer, () => outOfOrder(index))),
  );
}

class SourceRun extends EntryCursor {
  private current = entryArea(0);
  private previous = entryArea(0);

  constructor(
    private readonly source: RecordCursor,
    private readonly writer: EntryWriter,
    private readonly outOfOrder: () => void,
  ) {
    super(entryArea(0));
  }

  next(): boolean {
    const { source, writer, current: previous } = this;
    if (!source.next()) return false;
    const needed = writer.limit(source.length);
    const current = needed > this.previous.bytes.length ? entryArea(2 * needed) : this.previous;
    writer.write(source.bytes, source.start, source.length, current, 0);
    if (previous.bytes.length > 0 && compareEntries(previous.view, 0, current.view, 0) > 0) {
      this.outOfOrder();
    }
    this.previous = previous;
    this.use((this.current = current));
    return this.moveTo(0);
  }
}
