import type { Column, EncodedColumn } from '../../../codegen/layout/column.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { builderFor } from '../../columns/builder.js';
import { RowPicker, sliceColumn } from '../../columns/select.js';

/** Any number of rows of one value: a partition column, or the nulls of a column that a file lacks. */
export class ConstantColumn {
  private readonly single: Column;
  private readonly picker = new RowPicker();
  private repeated: Column;
  private zeros = new Int32Array(0);

  constructor(type: DataType, value: Value) {
    const builder = builderFor(type);
    builder.append(value);
    this.single = this.repeated = builder.view();
  }

  rows(count: number): Column {
    if (count > this.repeated.length) this.repeated = this.picker.pick(this.single, this.codes(count));
    return sliceColumn(this.repeated, 0, count);
  }

  encoded(count: number): EncodedColumn | undefined {
    return this.single.nulls === null ? { dictionary: this.single, codes: this.codes(count) } : undefined;
  }

  private codes(count: number): Int32Array {
    if (count > this.zeros.length) this.zeros = new Int32Array(count);
    return this.zeros.subarray(0, count);
  }
}
