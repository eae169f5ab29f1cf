import { DataFrame } from './dataframe.js';

/** What `spark.sql` returns. Awaiting it analyzes a query, or waits for a command, and gives a plain DataFrame. */
export class PendingDataFrame extends DataFrame implements PromiseLike<DataFrame> {
  then<Value = DataFrame, Recovered = never>(
    onReady?: ((frame: DataFrame) => Value | PromiseLike<Value>) | null,
    onError?: ((error: unknown) => Recovered | PromiseLike<Recovered>) | null,
  ): Promise<Value | Recovered> {
    return this.query
      .fields()
      .then(() => new DataFrame(this.query))
      .then(onReady, onError);
  }

  catch<Recovered = never>(
    onError?: ((error: unknown) => Recovered | PromiseLike<Recovered>) | null,
  ): Promise<DataFrame | Recovered> {
    return this.then(undefined, onError);
  }

  finally(onEnd?: (() => void) | null): Promise<DataFrame> {
    return this.then().finally(onEnd);
  }
}
