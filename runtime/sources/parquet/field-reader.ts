import type { Column, EncodedColumn } from '../../../codegen/layout/column.js';

/** One requested field of a row group, read chunk by chunk. */
export interface FieldReader {
  /** The row before which a chunk that starts at `row` must end. */
  limitFrom(row: number): number;
  moveTo(row: number, count: number): void;
  encoded(): EncodedColumn | undefined;
  column(selection: Int32Array | null): Column;
}
