export interface Job<Result> {
  /** A job starts only when all jobs of earlier phases have ended. */
  readonly phase: number;
  start(signal: AbortSignal): Promise<Result>;
}

export interface Limits {
  readonly concurrency: number;
  /** How many jobs may have started without their results having been taken. */
  readonly lookahead: number;
}

/** Runs jobs side by side and gives their results in order. When it ends, for any reason, no job is still running. */
export async function* inOrder<Result>(
  jobs: Iterable<Job<Result>>,
  { concurrency, lookahead }: Limits,
  outer: AbortSignal,
): AsyncGenerator<Result, void> {
  const stop = new AbortController();
  const forward = (): void => stop.abort(outer.reason);
  const pending = jobs[Symbol.iterator]();
  const started: Promise<Result>[] = [];
  let upcoming = pending.next();
  let running = 0;
  let phase = 0;

  const startMore = (): void => {
    while (!upcoming.done && !stop.signal.aborted && running < concurrency && started.length < lookahead) {
      if (upcoming.value.phase !== phase && running > 0) return;
      phase = upcoming.value.phase;
      running++;
      const result = upcoming.value.start(stop.signal);
      started.push(result);
      upcoming = pending.next();
      result.then(
        () => (running--, startMore()),
        (error: unknown) => stop.abort(error),
      );
    }
  };

  outer.throwIfAborted();
  outer.addEventListener('abort', forward);
  try {
    for (startMore(); started.length > 0;) {
      const result = await started[0];
      started.shift();
      startMore();
      yield result;
    }
    stop.signal.throwIfAborted();
  } finally {
    outer.removeEventListener('abort', forward);
    if (started.length > 0) stop.abort();
    await Promise.allSettled(started);
  }
}
