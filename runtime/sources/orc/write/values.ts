// The streams of a flat column that has no nulls, and whose arrays may be longer than it is.
import type { BytesColumn, Column, WideColumn } from '../../../../codegen/layout/column.js';
import { readWide } from '../../../../codegen/layout/wide.js';
import { viewOf } from '../../../../codegen/layout/words.js';
import type { DataType } from '../../../../compiler/types/data-type.js';
import { ByteWriter } from '../../writing/byte-writer.js';
import { Dictionary } from '../../writing/dictionary.js';
import type { StreamKind } from '../stripe.js';
import { bitRuns, byteRuns, integerRuns, unsignedRuns } from './runs.js';
import { timestampStreams } from './timestamps.js';

type Streams = Partial<Record<StreamKind, Uint8Array>>;

export interface EncodedValues {
  readonly streams: Streams;
  readonly dictionarySize?: number;
}

/** Whether a dictionary pays is first judged after this many values. */
const SAMPLE_ROWS = 10_000;

/** `distinctShare` is the greatest share of distinct strings for which a dictionary is kept. */
export function encodeValues(column: Column, type: DataType, distinctShare: number): EncodedValues {
  if (column.layout !== 'bytes') return { streams: fixedWidthStreams(column as FixedWidthColumn, type) };
  const encoded = type.kind === 'string' ? withDictionary(column, distinctShare) : undefined;
  const { bytes, starts, length } = column;
  return encoded ?? { streams: { data: bytes.subarray(0, starts[length]), length: lengthRuns(starts, length) } };
}

export function lengthRuns(offsets: Int32Array, count: number): Uint8Array {
  const lengths = new Float64Array(count);
  for (let row = 0; row < count; row++) lengths[row] = offsets[row + 1] - offsets[row];
  return unsignedRuns(lengths);
}

function withDictionary({ bytes, starts, ends, length }: BytesColumn, share: number): EncodedValues | undefined {
  const dictionary = new Dictionary();
  const view = viewOf(bytes);
  const codes = new Float64Array(length);
  for (let row = 0; row < length; row++) {
    codes[row] = dictionary.codeOf(view, starts[row], ends[row]);
    if (row === SAMPLE_ROWS && dictionary.size > share * row) return undefined;
  }
  const { entries, offsets, size } = dictionary;
  if (size === 0 || size > share * length) return undefined;
  const streams = { data: unsignedRuns(codes), length: lengthRuns(offsets, size), dictionary: entries.written() };
  return { streams, dictionarySize: size };
}

type FixedWidthColumn = Extract<Column, { values: unknown }>;

function fixedWidthStreams(column: FixedWidthColumn, type: DataType): Streams {
  const values = column.values.subarray(0, column.length);
  switch (type.kind) {
    case 'boolean':
      return { data: bitRuns(values as Uint8Array) };
    case 'byte':
      return { data: byteRuns(new Uint8Array(values)) };
    case 'float':
      return { data: new Uint8Array(new Float32Array(values).buffer) };
    case 'double':
      return { data: new Uint8Array(values.buffer, values.byteOffset, values.byteLength) };
    case 'decimal':
      return decimalStreams(column as WideColumn, type.scale);
    case 'timestamp':
      return timestampStreams(column as WideColumn);
    default: {
      const rest = column.layout === 'wide' ? column.rest : null;
      return { data: integerRuns({ values: new Float64Array(values), rest }, 'signed') };
    }
  }
}

function decimalStreams({ length, values, rest }: WideColumn, scale: number): Streams {
  const digits = new ByteWriter();
  for (let row = 0; row < length; row++) digits.signedVarint(readWide(values, rest, row));
  const scales = new Float64Array(length).fill(scale);
  return { data: digits.written(), secondary: integerRuns({ values: scales, rest: null }, 'signed') };
}
