/** The slower way still gets one batch in this many, since the data may change. */
const RETRY_INTERVAL = 16;
const FIRST_TRIES = 6;
const WEIGHT_OF_LATEST = 0.3;
/** A longer time than this many times the usual one is put down to a pause of the thread. */
const MAX_SLOWDOWN = 1.5;

/** Learns by the clock whether an optional step makes batches quicker, which depends on the data and the processor. */
export class Trial {
  private tries = 0;
  private isOn = false;
  /** The time of a row without the step, and with it. */
  private readonly costs = new Float64Array([Infinity, Infinity]);

  /** Whether the next batch takes the step. */
  choose(): boolean {
    const helps = this.costs[1] < this.costs[0];
    if (++this.tries <= FIRST_TRIES) return (this.isOn = !this.isOn);
    return (this.isOn = this.tries % RETRY_INTERVAL === 0 ? !helps : helps);
  }

  /** What a row of that batch cost. A quicker time counts at once, since nothing makes a batch quick by chance. */
  record(cost: number): void {
    const usual = this.costs[Number(this.isOn)];
    this.costs[Number(this.isOn)] =
      cost < usual ? cost : usual + WEIGHT_OF_LATEST * (Math.min(cost, MAX_SLOWDOWN * usual) - usual);
  }
}
