// Reads a result as rows or as text.
import { readRows } from '../../../codegen/layout/read.js';
import type { Settings } from '../../../compiler/settings.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import type { Printer } from '../text/hive.js';
import { rowAppender, type RowOptions } from '../values/rows.js';
import type { Result, RunOptions } from './analysis.js';
import { refuseArgument, requireObject } from '../checks.js';
import type { Value } from '../../../compiler/types/value.js';

export interface ActionOptions {
  readonly signal?: AbortSignal;
}

export type Signal = ActionOptions | AbortSignal;

/** Every action takes its options, or only a signal. */
export function optionsOf<Options extends ActionOptions>(given: Options | AbortSignal | undefined): Partial<Options> {
  const options = (
    given instanceof AbortSignal ? { signal: given } : requireObject(given ?? {}, "An action's options")
  ) as Partial<Options>;
  if (options.signal && typeof options.signal.throwIfAborted !== 'function')
    refuseArgument('signal is an AbortSignal', options.signal);
  options.signal?.throwIfAborted();
  return options;
}

/** Stops waiting when the signal aborts. */
export function abortable<Value>(work: Promise<Value>, signal: AbortSignal | undefined): Promise<Value> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort, { once: true });
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

export async function collectRows(result: Result, options: RowOptions & RunOptions): Promise<object[]> {
  const append = rowAppender(result.fields, options, result.rowPrototype);
  const rows: object[] = [];
  for await (const batch of result.batches(options)) append(batch, rows);
  return rows;
}

/** The engine's own values, for a result that is known to be small. */
export async function allRows(result: Result, options?: RunOptions): Promise<Value[][]> {
  const types = result.fields.map(({ type }) => type);
  const batches: Value[][][] = [];
  for await (const batch of result.batches(options)) batches.push(readRows(batch, types));
  return batches.flat();
}

/** One generator does it all, since each layer of them costs several promises a row. */
export async function* streamRows(
  open: (signal: AbortSignal | undefined) => Promise<Result>,
  given: (RowOptions & ActionOptions) | AbortSignal | undefined,
): AsyncGenerator<object> {
  const options = optionsOf(given);
  const result = await abortable(open(options.signal), options.signal);
  const append = rowAppender(result.fields, options, result.rowPrototype);
  for await (const batch of result.batches(options)) {
    const rows: object[] = [];
    append(batch, rows);
    for (const row of rows) {
      options.signal?.throwIfAborted();
      yield row;
    }
  }
}

type PrinterFactory = (type: DataType, settings: Settings) => Printer;

/** The cells of each batch as text. */
export async function* printBatches(
  result: Result,
  printerFor: PrinterFactory,
  settings: Settings,
  options?: RunOptions,
): AsyncGenerator<string[][]> {
  const types = result.fields.map((field) => field.type);
  const printers = types.map((type) => printerFor(type, settings));
  for await (const batch of result.batches(options)) {
    yield readRows(batch, types).map((row) => row.map((value, index) => printers[index](value)));
  }
}

export async function printRows(...args: Parameters<typeof printBatches>): Promise<string[][]> {
  const batches: string[][][] = [];
  for await (const rows of printBatches(...args)) batches.push(rows);
  return batches.flat();
}
