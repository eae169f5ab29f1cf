// The quick way to copy a column that holds only numbers, only strings or only booleans. It finds the type as it goes.
import type { Column, Float64Column } from '../../../codegen/layout/column.js';
import { SliceBuffer, writeUtf8 } from '../../../codegen/support/utf8.js';
import { type Gatherer, gathererOf, MISFIT } from '../../../codegen/values/gather.js';
import { BOOLEAN, type DataType, DOUBLE, LONG, STRING, type StructField } from '../../../compiler/types/data-type.js';

type Primitive = 'number' | 'string' | 'boolean';

const PRIMITIVES: Partial<Record<DataType['kind'], Primitive>> = {
  int: 'number',
  long: 'number',
  double: 'number',
  string: 'string',
  boolean: 'boolean',
};

/** In one piece. */
const MOST_TEXT_UNITS = 2 ** 27;

/** Memory that all columns use in turn, since each new buffer brings a collection of the user's whole heap nearer. */
export class CopyScratch {
  readonly values: unknown[];
  readonly nulls: Uint8Array;
  readonly text = new SliceBuffer();

  constructor(rowCount: number) {
    this.values = new Array<unknown>(rowCount).fill(null);
    this.nulls = new Uint8Array(rowCount);
  }
}

export interface CopiedColumn {
  readonly type: DataType;
  readonly pieces: readonly Column[];
}

/** It never fails: it gives up, and leaves other values and all errors to the general conversion. */
export class PlainColumn {
  private pieces: Column[] | undefined = [];
  private readonly gather: Gatherer;

  private constructor(
    key: string | number,
    private readonly primitive: Primitive,
    private readonly declared: StructField | undefined,
  ) {
    this.gather = gathererOf(key, primitive);
  }

  static of(rows: readonly object[], key: string | number, declared: StructField | undefined): PlainColumn | undefined {
    if (key in Object.prototype) return undefined;
    const primitive = declared ? PRIMITIVES[declared.type.kind] : firstPrimitive(rows, key);
    return primitive && new PlainColumn(key, primitive, declared);
  }

  add(rows: readonly object[], start: number, end: number, scratch: CopyScratch): void {
    if (!this.pieces) return;
    const length = end - start;
    const { primitive } = this;
    const values = primitive === 'number' ? new Float64Array(length) : scratch.values;
    const flags = scratch.nulls.subarray(0, length).fill(0);
    const nullCount = this.gather(rows, start, values, flags);
    const nulls = nullCount > 0 ? flags.slice() : null;
    let piece: Column | undefined;
    if (nullCount === MISFIT || (nulls && this.declared?.nullable === false)) piece = undefined;
    else if (values instanceof Float64Array) piece = { layout: 'float64', length, nulls, values };
    else if (primitive === 'string') piece = stringColumn(values as string[], length, nulls, scratch.text);
    else piece = flagColumn(values, length, nulls);
    if (piece) this.pieces.push(piece);
    else this.pieces = undefined;
  }

  finish(): CopiedColumn | undefined {
    const { pieces, primitive, declared } = this;
    if (!pieces) return undefined;
    if (primitive !== 'number') return { type: declared?.type ?? (primitive === 'string' ? STRING : BOOLEAN), pieces };
    const numbers = pieces as Float64Column[];
    const areWhole = declared?.type.kind !== 'double' && numbers.every(({ values }) => areSafeIntegers(values));
    const type = declared?.type ?? (areWhole ? LONG : DOUBLE);
    if (type.kind === 'double') return { type, pieces };
    if (!areWhole) return undefined;
    if (type.kind === 'long') return { type, pieces: numbers.map(wideColumn) };
    return numbers.every(({ values }) => areInt32(values)) ? { type, pieces: numbers.map(int32Column) } : undefined;
  }
}

function firstPrimitive(rows: readonly object[], key: string | number): Primitive | undefined {
  const valueOf = (row: object): unknown => Reflect.get(row, key) ?? null;
  const row = rows.find((candidate) => valueOf(candidate) !== null);
  const type = row && typeof valueOf(row);
  return type === 'number' || type === 'string' || type === 'boolean' ? type : undefined;
}

function stringColumn(
  values: readonly string[],
  length: number,
  nulls: Uint8Array | null,
  text: SliceBuffer,
): Column | undefined {
  let units = 0;
  for (let row = 0; row < length; row++) if (nulls === null || nulls[row] === 0) units += values[row].length;
  if (units > MOST_TEXT_UNITS) return undefined;
  const bytes = text.reserve(3 * units);
  const offsets = new Int32Array(length + 1);
  let end = 0;
  for (let row = 0; row < length; row++) {
    if (nulls === null || nulls[row] === 0) end = writeUtf8(values[row], bytes, end);
    offsets[row + 1] = end;
  }
  return { layout: 'bytes', length, nulls, bytes: bytes.slice(0, end), starts: offsets, ends: offsets.subarray(1) };
}

function flagColumn(booleans: readonly unknown[], length: number, nulls: Uint8Array | null): Column {
  const values = new Uint8Array(length);
  for (let row = 0; row < length; row++) values[row] = Number(booleans[row] === true);
  return { layout: 'flag', length, nulls, values };
}

function areSafeIntegers(values: Float64Array): boolean {
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Math.floor(value) !== value || Math.abs(value) > Number.MAX_SAFE_INTEGER) return false;
  }
  return true;
}

function areInt32(values: Float64Array): boolean {
  for (let row = 0; row < values.length; row++) if ((values[row] | 0) !== values[row]) return false;
  return true;
}

function wideColumn({ length, nulls, values }: Float64Column): Column {
  // Adding zero turns -0 into 0.
  for (let row = 0; row < length; row++) values[row] += 0;
  return { layout: 'wide', length, nulls, values, rest: null };
}

function int32Column({ length, nulls, values }: Float64Column): Column {
  return { layout: 'int32', length, nulls, values: new Int32Array(values) };
}
