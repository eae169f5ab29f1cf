/** With this many cells for each rung, most cells hold none. */
const CELLS_PER_RUNG = 32;

/** Ascending numbers, among which it finds the place of others. The range between its finite ends is cut into even cells. */
export class Ladder {
  private readonly lowest: number;
  private readonly cellsPerUnit: number;
  private readonly lastCell: number;
  /** The number of rungs in the cells before each. */
  private readonly rungsBefore: Int32Array;

  /** No rung is NaN. */
  constructor(private readonly rungs: Float64Array) {
    const finite = rungs.filter(Number.isFinite);
    this.lastCell = CELLS_PER_RUNG * rungs.length;
    this.lowest = finite[0] ?? 0;
    const scale = this.lastCell / (finite[finite.length - 1] - this.lowest);
    this.cellsPerUnit = Number.isFinite(scale) && scale > 0 ? scale : 1;
    this.rungsBefore = new Int32Array(this.lastCell + 2);
    for (const rung of rungs) this.rungsBefore[this.cellOf(rung) + 1]++;
    for (let cell = 0; cell <= this.lastCell; cell++) this.rungsBefore[cell + 1] += this.rungsBefore[cell];
  }

  countBelow(value: number): number {
    const cell = this.cellOf(value);
    let low = this.rungsBefore[cell];
    for (let high = this.rungsBefore[cell + 1]; low < high;) {
      const middle = (low + high) >> 1;
      if (this.rungs[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Rounding never gives a larger value an earlier cell. */
  private cellOf(value: number): number {
    const cell = (value - this.lowest) * this.cellsPerUnit;
    return cell < 0 ? 0 : cell > this.lastCell ? this.lastCell : cell | 0;
  }
}
