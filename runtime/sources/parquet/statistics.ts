// The bounds that a footer gives for each row group. Field numbers are those of parquet.thrift.
import { readValue } from '../../../codegen/layout/read.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { BytesBuilder } from '../../columns/flat-builders.js';
import { type Bounds, constantBounds } from '../files/bounds.js';
import { ColumnMemory } from '../files/column-memory.js';
import { withScratch } from '../files/scratch.js';
import { type Converter, converterFor, type LeafPlan } from './convert.js';
import type { RowGroup } from './footer.js';
import { decodePlain, plainWidth } from './plain.js';
import type { FieldPlan } from './plan.js';
import { isUnsigned, type LeafNode } from './schema.js';
import type { ThriftStruct } from './thrift.js';

const FIELD = { legacyMax: 1, legacyMin: 2, nullCount: 3, max: 5, min: 6, nanCount: 9 };

export function boundsOf({ root, leaves: [leaf] }: FieldPlan, rowGroups: readonly RowGroup[]): Bounds[] {
  if (root.kind === 'missing') return rowGroups.map(({ rowCount }) => constantBounds(null, rowCount));
  if (root.kind !== 'leaf') {
    return rowGroups.map(({ rowCount }) => ({ rowCount, nullCount: undefined, min: undefined, max: undefined }));
  }
  const { node } = leaf;
  const statistics = rowGroups.map(({ chunks }) => chunks[node.index].statistics);
  const decode = (id: number, legacyId: number): (Value | undefined)[] =>
    decodeBounds(
      leaf,
      statistics.map((group) => group?.bytes(id) ?? (hasSignedOrder(node) ? group?.bytes(legacyId) : undefined)),
    );
  const [minima, maxima] = [decode(FIELD.min, FIELD.legacyMin), decode(FIELD.max, FIELD.legacyMax)];
  return rowGroups.map(({ rowCount }, index) => {
    const stated = statistics[index]?.number(FIELD.nullCount);
    const nullCount =
      node.definition === 0 ? 0 : stated !== undefined && stated >= 0 && stated <= rowCount ? stated : undefined;
    const [min, max] = [minima[index], maxima[index]];
    if (Number.isNaN(min) || Number.isNaN(max)) return { rowCount, nullCount, min: undefined, max: undefined };
    return { rowCount, nullCount, min, max: mayHideNaN(leaf.type, statistics[index]) ? undefined : max };
  });
}

/** The older pair of bounds compared everything as signed. */
function hasSignedOrder(node: LeafNode): boolean {
  return !node.physical.endsWith('BYTE_ARRAY') && !isUnsigned(node);
}

/** Writers leave NaN out of the bounds, while Spark orders it above every number. */
function mayHideNaN(type: DataType | undefined, statistics: ThriftStruct | undefined): boolean {
  return (type?.kind === 'float' || type?.kind === 'double') && statistics?.number(FIELD.nanCount) !== 0;
}

/** Whether the conversion to the requested type keeps the order in which the writer compared. */
function keepsOrder({ node, type, calendar }: LeafPlan): boolean {
  const { annotation, physical } = node;
  const storedBits =
    annotation.kind === 'integer' ? annotation.bits + Number(!annotation.signed) : physical === 'INT32' ? 32 : 64;
  switch (type?.kind) {
    case 'byte':
      return storedBits <= 8;
    case 'short':
      return storedBits <= 16;
    case 'int':
      return storedBits <= 32;
    case 'long':
      return storedBits <= 64;
    case 'string':
    case 'binary':
      return annotation.kind === 'none' || annotation.kind === 'string';
    case 'date':
    case 'timestamp':
    case 'timestampNtz':
      return physical !== 'INT96' && calendar.mode === 'CORRECTED';
    default:
      return true;
  }
}

/** Decodes the bounds of all row groups as one page. */
function decodeBounds(leaf: LeafPlan, encoded: readonly (Uint8Array | undefined)[]): (Value | undefined)[] {
  const { node, type } = leaf;
  if (type === undefined || !keepsOrder(leaf)) return [];
  if (node.physical === 'BOOLEAN') return encoded.map((bytes) => bytes && bytes[0] === 1);
  const isBytes = node.physical.endsWith('BYTE_ARRAY');
  const isUsable = (bytes: Uint8Array | undefined): bytes is Uint8Array =>
    bytes !== undefined && (node.physical === 'BYTE_ARRAY' || bytes.length === plainWidth(node));
  const joined = new BytesBuilder();
  for (const bytes of encoded.filter(isUsable)) joined.append(bytes);
  const values = withScratch((pool) => {
    const stored = isBytes
      ? joined.view()
      : decodePlain(node, pool.create().copyOf(joined.bytes), joined.length, new ColumnMemory(pool));
    const column = (converterFor(leaf) as Converter)(stored as never, new ColumnMemory(pool));
    let row = 0;
    return encoded.map((bytes) => (isUsable(bytes) ? readValue(column, type, row++) : undefined));
  });
  // A bound that was cut inside a character no longer sorts as its bytes do.
  return values.map((value) => (typeof value === 'string' && !value.isWellFormed() ? undefined : value));
}
