// The bounds that a file gives for each stripe. Field numbers are those of orc_proto.proto.
import { parseDecimal } from '../../../codegen/support/decimal.js';
import { type DataType, isIntegral, sameType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { type Bounds, constantBounds } from '../files/bounds.js';
import { FIRST_GREGORIAN_DAY } from '../files/julian.js';
import type { Footer } from './footer.js';
import type { ColumnPlan } from './plan.js';
import type { Message } from './protobuf.js';

const FIELD = { valueCount: 1, integer: 2, double: 3, string: 4, decimal: 6, date: 7, hasNull: 10 };
const [MIN, MAX] = [1, 2];
/** The versions of the writer from which these bounds are right. */
const TRUSTED_SINCE = { string: 1, decimal: 7 };

export function boundsOf(plan: ColumnPlan, { stripes, statistics, writerVersion }: Footer): Bounds[] {
  return stripes.map(({ rowCount }, index) => {
    if (plan.kind === 'missing') return constantBounds(null, rowCount);
    const column =
      sameType(plan.storedType, plan.type) && statistics.length === stripes.length
        ? statistics[index][plan.id]
        : undefined;
    const [min, max] = [MIN, MAX].map((end) => column && boundOf(column, plan.type, end, writerVersion));
    return { rowCount, nullCount: column && nullCountOf(column, plan.type, rowCount), min, max };
  });
}

function nullCountOf(column: Message, type: DataType, rowCount: number): number | undefined {
  const valueCount = column.number(FIELD.valueCount) ?? 0;
  // A decimal that overflows its type is read as null. Writers without an index count nothing.
  if (type.kind === 'decimal' || valueCount === 0 || valueCount > rowCount) return undefined;
  return valueCount === rowCount || column.number(FIELD.hasNull) === 1 ? rowCount - valueCount : undefined;
}

function boundOf(column: Message, type: DataType, end: number, writerVersion: number): Value | undefined {
  if (isIntegral(type)) return column.message(FIELD.integer)?.signed(end);
  switch (type.kind) {
    case 'float':
    case 'double': {
      // NaN, which Spark orders above every number, is not among the bounds.
      const min = end === MIN ? column.message(FIELD.double)?.double(MIN) : undefined;
      return Number.isNaN(min) ? undefined : min;
    }
    case 'string': {
      const text = writerVersion >= TRUSTED_SINCE.string ? column.message(FIELD.string)?.text(end) : undefined;
      return text?.isWellFormed() ? text : undefined;
    }
    case 'decimal': {
      const text = writerVersion >= TRUSTED_SINCE.decimal ? column.message(FIELD.decimal)?.text(end) : undefined;
      return text === undefined ? undefined : (parseDecimal(text, type) ?? undefined);
    }
    case 'date': {
      const dates = column.message(FIELD.date);
      return (dates?.signed(MIN) ?? -Infinity) >= FIRST_GREGORIAN_DAY ? dates?.signed(end) : undefined;
    }
    default:
      return undefined;
  }
}
