import type { BatchConsumer } from '../kernels/consumer.js';
import type { Storage } from '../kernels/storage.js';

export interface StepCost {
  milliseconds: number;
  spilledBytes: number;
}

/** Charges a task's time and spill to the link of its chain that is at work. Only watched queries pay for it. */
export class StepMeter {
  /** For the input, then each step, then the writing of the output. */
  readonly costs: StepCost[];
  private current = 0;
  private since = performance.now();
  private spilledBytes = 0;

  constructor(
    stepCount: number,
    private readonly storage: Storage,
  ) {
    this.costs = Array.from({ length: stepCount + 2 }, () => ({ milliseconds: 0, spilledBytes: 0 }));
  }

  around(consumer: BatchConsumer, position: number): BatchConsumer {
    const charged = <Result>(work: () => Result): Result => {
      const caller = this.switchTo(position + 1);
      const result = work();
      this.switchTo(caller);
      return result;
    };
    return { push: (batch) => charged(() => consumer.push(batch)), finish: () => charged(() => consumer.finish()) };
  }

  private switchTo(link: number): number {
    const [now, previous] = [performance.now(), this.current];
    this.costs[previous].milliseconds += now - this.since;
    this.costs[previous].spilledBytes += this.storage.spilledBytes - this.spilledBytes;
    this.since = now;
    this.spilledBytes = this.storage.spilledBytes;
    this.current = link;
    return previous;
  }
}
