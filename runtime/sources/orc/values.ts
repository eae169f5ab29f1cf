// Reads the values of a flat column that are not null.
import type { Column } from '../../../codegen/layout/column.js';
import { fitDecimal } from '../../../codegen/support/decimal.js';
import { type DataType, type DecimalType, MAX_DECIMAL_PRECISION } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { builderFor } from '../../columns/builder.js';
import { Int32Builder } from '../../columns/flat-builders.js';
import { RowPicker } from '../../columns/select.js';
import { type ByteReader, openEndedView } from '../files/byte-reader.js';
import { corrupt } from '../files/corrupt.js';
import { rebaseJulianDays } from '../files/julian.js';
import { BitRuns, ByteRuns } from './byte-runs.js';
import type { IntegerRuns } from './integer-runs.js';
import type { StoredPlan } from './plan.js';
import type { StripeStreams } from './stripe.js';
import { timestampReader } from './timestamps.js';

const LONG_DIGITS = 18;

/** Gives the next rows, which last until the next call. */
export type RowReader = (count: number) => Column;

export function flatReader(plan: StoredPlan, streams: StripeStreams): RowReader {
  const { id, storedType } = plan;
  if (storedType.kind !== 'string' && storedType.kind !== 'binary')
    return collecting(storedType, valueReader(plan, streams));
  const lengths = streams.integers(id, 'length', 'unsigned');
  const size = streams.dictionarySize(id);
  if (size === undefined) return rangeReader(streams.bytes(id, 'data'), lengths);
  const dictionary = rangeReader(streams.bytes(id, 'dictionary'), lengths)(size);
  const codes = streams.integers(id, 'data', 'unsigned');
  const picker = new RowPicker();
  return (count) =>
    picker.pick(
      dictionary,
      new Int32Array(count).map(() => codes.nextBelow(size)),
    );
}

/** The builder grows as values are found, so a damaged count cannot allocate much. */
export function collecting(type: DataType, next: (row: number) => Value): RowReader {
  const builder = builderFor(type);
  return (count) => {
    builder.clear();
    for (let row = 0; row < count; row++) builder.append(next(row));
    return builder.view();
  };
}

function rangeReader(input: ByteReader, lengths: IntegerRuns): RowReader {
  const offsets = new Int32Builder();
  return (length) => {
    offsets.clear();
    for (let row = 0; row < length; row++) offsets.append(input.skip(lengths.nextBelow(input.remaining + 1)));
    offsets.append(input.position);
    return {
      layout: 'bytes',
      length,
      nulls: null,
      bytes: input.bytes,
      starts: offsets.values,
      ends: offsets.values.subarray(1),
    };
  };
}

function valueReader(plan: StoredPlan, streams: StripeStreams): () => Value {
  const { id, kind, storedType } = plan;
  if (storedType.kind === 'decimal') return decimalReader(id, storedType, streams);
  switch (kind) {
    case 'boolean': {
      const bits = new BitRuns(streams.bytes(id, 'data'));
      return () => bits.next() === 1;
    }
    case 'byte': {
      const bytes = new ByteRuns(streams.bytes(id, 'data'));
      return () => (bytes.next() << 24) >> 24;
    }
    case 'float':
    case 'double': {
      const input = streams.bytes(id, 'data');
      const view = openEndedView(input.bytes);
      return kind === 'float' ? () => view.getFloat32(input.skip(4), true) : () => view.getFloat64(input.skip(8), true);
    }
    case 'timestamp':
    case 'instant':
      return timestampReader(plan, streams);
    default: {
      const integers = streams.integers(id, 'data', 'signed');
      if (kind === 'date' && !streams.dialect.isProleptic) return () => rebaseJulianDays(Number(integers.next()));
      return kind === 'long' ? () => integers.next() : () => Number(integers.next());
    }
  }
}

/** Each value has a scale of its own. One that does not fit the column's type is null. */
function decimalReader(id: number, type: DecimalType, streams: StripeStreams): () => Value {
  if (streams.dialect.hasDecimalRuns && type.precision <= LONG_DIGITS) {
    const integers = streams.integers(id, 'data', 'signed');
    return () => integers.next();
  }
  const [input, scales] = [streams.bytes(id, 'data'), streams.integers(id, 'secondary', 'signed')];
  return () => {
    const scale = Number(scales.next());
    if (Math.abs(scale) > 4 * MAX_DECIMAL_PRECISION) corrupt(`a decimal claims a scale of ${scale}`);
    return fitDecimal(input.zigzag(), scale, type);
  };
}
