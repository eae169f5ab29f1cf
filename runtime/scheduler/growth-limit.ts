/** Thrown on the calling thread by a task that belongs on a worker after all. */
export class Outgrown extends Error {}

/** Some tens of milliseconds of work. Rows and not time decide, so that a busy machine starts no threads. */
const MAX_ROWS = 500_000;

/** Notices when arrays, generators or joins make much of a small input, before that holds up the event loop. */
export class GrowthLimit {
  private madeRows = 0;

  /** `fanOut` is the number of rows that the task's shared join tables make of one. */
  constructor(private readonly fanOut: number) {}

  add(rows: number): void {
    this.madeRows += rows * this.fanOut;
    this.check();
  }

  /** `passedRows` is what one link of the chain has taken so far. */
  check(passedRows = 0): void {
    if (this.madeRows > MAX_ROWS || passedRows > MAX_ROWS) throw new Outgrown();
  }
}
