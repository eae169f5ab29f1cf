// Cuts a result into portions, has the workers encode them side by side, and adds them to the files in order. The rows
// stay where the query's tasks stored them.
import { setMaxListeners } from 'node:events';
import type { Owner } from '../../columns/arena.js';
import { byteLengthOf, type StoredBatch } from '../../kernels/storage.js';
import type { StoredResult } from '../../scheduler/execution.js';
import type { Portion, WriterSpec } from '../../sources/files/format.js';
import type { FileSequence, Group } from './file-sequence.js';

/** This many rows of the usual width are not worth a worker, and are encoded on the calling thread. */
const FEW_ROWS = 50_000;
const USUAL_ROW_BYTES = 64;
const LEAST_PORTION_BYTES = 2 ** 20;

interface PortionRules {
  readonly format: string;
  readonly spec: WriterSpec;
  readonly portionRows: number;
  /** Of a file. */
  readonly mostRows: number;
  readonly mostBytes: number;
}

interface Run {
  readonly group: Group;
  readonly batches: StoredBatch[];
  /** The task attempts whose rows are all written once these are. */
  readonly owners: Owner[];
  rowCount: number;
  byteCount: number;
  encoded?: Promise<Portion | undefined>;
}

export class Portions {
  private readonly queue: Run[] = [];
  private readonly stop = new AbortController();
  private readonly portionBytes: number;
  private open: Run | undefined;
  /** The rows so far of the last run's group. */
  private groupRows = 0;

  constructor(
    private readonly rules: PortionRules,
    private readonly result: StoredResult,
    private readonly files: FileSequence,
  ) {
    setMaxListeners(0, this.stop.signal);
    result.signal.addEventListener('abort', () => this.stop.abort(result.signal.reason));
    this.portionBytes = Math.max(LEAST_PORTION_BYTES, Math.min(rules.mostBytes, result.tasks.budget.operatorBytes / 2));
  }

  /** Takes the rows of a stored batch from `start` up to `end`. */
  async add(group: Group, stored: StoredBatch, start: number, end: number): Promise<void> {
    const { portionRows, mostRows } = this.rules;
    for (let first = start; first < end;) {
      const run = await this.runFor(group);
      const rowCount = Math.min(end - first, portionRows - run.rowCount, mostRows - (this.groupRows % mostRows));
      run.batches.push({ ...stored, firstRow: stored.firstRow + first, rowCount });
      run.rowCount += rowCount;
      run.byteCount += (byteLengthOf([stored]) * rowCount) / stored.rowCount;
      this.groupRows += rowCount;
      first += rowCount;
    }
  }

  /** All rows of this attempt have been added. */
  releaseLater(owner: Owner, hasRows: boolean): void {
    if (this.open && hasRows) this.open.owners.push(owner);
    else this.result.tasks.release([owner]);
  }

  async finish(): Promise<void> {
    await this.endRun();
    while (this.queue.length > 0) await this.writeFirst();
  }

  /** Settles once no task reads the result any more. */
  async close(): Promise<void> {
    this.stop.abort();
    await Promise.allSettled(this.queue.map(({ encoded }) => encoded));
  }

  private async runFor(group: Group): Promise<Run> {
    const { open, rules } = this;
    if (open?.group.key !== group.key) this.groupRows = 0;
    else if (
      open.rowCount < rules.portionRows &&
      open.byteCount < this.portionBytes &&
      this.groupRows % rules.mostRows > 0
    )
      return open;
    await this.endRun();
    return (this.open = { group, batches: [], owners: [], rowCount: 0, byteCount: 0 });
  }

  private async endRun(): Promise<void> {
    const run = this.open;
    if (run === undefined) return;
    const { tasks, types } = this.result;
    const work = Math.max(run.rowCount, run.byteCount / USUAL_ROW_BYTES);
    if (work > FEW_ROWS || tasks.alwaysUsesPool) {
      const { format, spec } = this.rules;
      const task = { kind: 'encode', format, spec, types, batches: run.batches } as const;
      run.encoded = tasks
        .run(task, work, this.stop.signal)
        .then(({ portion, owner }) => (tasks.release([owner]), portion));
      // Its failure is thrown when its turn comes.
      run.encoded.catch(() => {});
    }
    this.queue.push(run);
    this.open = undefined;
    while (this.queue.length > tasks.pool.size) await this.writeFirst();
  }

  private async writeFirst(): Promise<void> {
    const [{ group, batches, owners, rowCount, encoded }] = this.queue;
    const { storage, types, tasks, takeTurn } = this.result;
    const portion = await encoded;
    if (portion) await this.files.append(group, portion, rowCount);
    for (const batch of portion ? [] : storage.read(batches, types)) {
      const columns = batch.columns.slice(0, this.rules.spec.schema.fields.length);
      await this.files.add(group, { rowCount: batch.rowCount, columns });
      await takeTurn();
    }
    this.queue.shift();
    tasks.release(owners);
  }
}
