/**
 * The end of a command. It is a promise that knows whether anyone asked for it, and whose failure is never an
 * unhandled rejection: the session reports a failure that nobody asked about.
 */
export class Outcome<Result> implements Promise<Result> {
  readonly [Symbol.toStringTag] = 'Promise';
  observed = false;
  /** Never rejects. */
  readonly ended: Promise<void>;
  private end: { readonly result: Result } | { readonly error: unknown } | undefined;

  constructor(work: (outcome: Outcome<Result>) => Promise<Result>) {
    this.ended = work(this).then(
      (result) => void (this.end = { result }),
      (error: unknown) => void (this.end = { error }),
    );
  }

  get failure(): { readonly error: unknown } | undefined {
    return this.end && 'error' in this.end ? this.end : undefined;
  }

  /** The result of a command that has ended. It throws the error of one that failed. */
  take(): Result {
    this.observed = true;
    if (!this.end) throw new Error('The command has not ended.');
    if ('error' in this.end) throw this.end.error;
    return this.end.result;
  }

  then<Value = Result, Recovered = never>(
    onResult?: ((result: Result) => Value | PromiseLike<Value>) | null,
    onError?: ((error: unknown) => Recovered | PromiseLike<Recovered>) | null,
  ): Promise<Value | Recovered> {
    this.observed = true;
    return this.ended.then(() => this.take()).then(onResult, onError);
  }

  catch<Recovered = never>(
    onError?: ((error: unknown) => Recovered | PromiseLike<Recovered>) | null,
  ): Promise<Result | Recovered> {
    return this.then(undefined, onError);
  }

  finally(onEnd?: (() => void) | null): Promise<Result> {
    return this.then().finally(onEnd);
  }
}
