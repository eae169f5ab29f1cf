/** Enough to hide the round trips to a remote store. */
export const PARALLEL_REQUESTS = 16;

/** After a failure it starts no more, and rejects only once those under way have ended. */
export async function mapConcurrently<Item, Result>(
  items: readonly Item[],
  action: (item: Item) => Promise<Result>,
  limit = PARALLEL_REQUESTS,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  const failures: unknown[] = [];
  let next = 0;
  const work = async (): Promise<void> => {
    while (next < items.length && failures.length === 0) {
      const index = next++;
      try {
        results[index] = await action(items[index]);
      } catch (error) {
        failures.push(error);
      }
    }
  };
  await Promise.all(Array.from({ length: Math.min(limit, items.length) }, work));
  if (failures.length > 0) throw failures[0];
  return results;
}

/** Work that goes on behind its starter's back. The first failure is thrown by the next call. */
export class BackgroundWork {
  private readonly running = new Set<Promise<void>>();
  private readonly failures: unknown[] = [];

  constructor(private readonly limit: number) {}

  /** Waits for room first. */
  async start(action: () => Promise<void>): Promise<void> {
    while (this.running.size >= this.limit) await Promise.race(this.running);
    this.throwIfFailed();
    const work: Promise<void> = action()
      .catch((error: unknown) => void this.failures.push(error))
      .finally(() => this.running.delete(work));
    this.running.add(work);
  }

  async finish(): Promise<void> {
    await this.settle();
    this.throwIfFailed();
  }

  /** Only waits. */
  async settle(): Promise<void> {
    await Promise.all(this.running);
  }

  private throwIfFailed(): void {
    if (this.failures.length > 0) throw this.failures[0];
  }
}
