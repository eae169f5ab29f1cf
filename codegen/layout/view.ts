import type { Column } from './column.js';
import { viewOf } from './words.js';

/**
 * A column as generated code reads it. Every view has the same hidden class, whatever made its column: V8 throws a
 * function's optimized code away each time that it meets a new class, and compiling it again takes a long time.
 */
export class ColumnView {
  readonly column: Column;
  readonly nulls: Uint8Array | null;
  readonly values: Uint8Array | Int32Array | Float64Array | null;
  readonly rest: Float64Array | null;
  readonly bytes: Uint8Array | null;
  readonly words: DataView | null;
  readonly starts: Int32Array | null;
  readonly ends: Int32Array | null;

  constructor(column: Column) {
    const text = column.layout === 'bytes' ? column : null;
    this.column = column;
    this.nulls = column.nulls;
    this.values = 'values' in column ? column.values : null;
    this.rest = column.layout === 'wide' ? column.rest : null;
    this.bytes = text && text.bytes;
    this.words = text && viewOf(text.bytes);
    this.starts = text && text.starts;
    this.ends = text && text.ends;
  }
}

/** `map` makes arrays of two hidden classes, by whether its caller is optimized, and `from` is slow. */
export function viewsOf(columns: readonly Column[]): ColumnView[] {
  const views: ColumnView[] = [];
  for (const column of columns) views.push(new ColumnView(column));
  return views;
}
