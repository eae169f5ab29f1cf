import { fail } from '../../../compiler/errors.js';
import type {
  UnresolvedBound,
  UnresolvedFrame,
  WindowSpecification,
} from '../../../compiler/plan/unresolved-expression.js';
import { describeValue } from '../../../codegen/values/properties.js';
import { columnNode, type ColumnOrName, sortOrderOf } from './column.js';
import { constant } from './nodes.js';

type Columns = readonly (ColumnOrName | readonly ColumnOrName[])[];

/** What `over` takes. A frame's bounds count from the current row: negative before it, and positive after. */
export class WindowSpec {
  /** @internal */
  readonly specification: WindowSpecification;

  /** @internal */
  constructor(specification: WindowSpecification) {
    this.specification = specification;
  }

  partitionBy(...columns: Columns): WindowSpec {
    return new WindowSpec({ ...this.specification, partitionBy: columns.flat().map(columnNode) });
  }

  orderBy(...columns: Columns): WindowSpec {
    return new WindowSpec({ ...this.specification, orderBy: columns.flat().map(sortOrderOf) });
  }

  rowsBetween(start: number, end: number): WindowSpec {
    return this.#framed('rows', start, end);
  }

  /** The bounds are distances from the current row's sort key. */
  rangeBetween(start: number, end: number): WindowSpec {
    return this.#framed('range', start, end);
  }

  #framed(unit: UnresolvedFrame['unit'], start: number, end: number): WindowSpec {
    return new WindowSpec({ ...this.specification, frame: { unit, start: boundAt(start), end: boundAt(end) } });
  }
}

function boundAt(offset: number): UnresolvedBound {
  if (typeof offset !== 'number' || Number.isNaN(offset)) {
    fail('INVALID_BOUNDARY', `The bound of a window frame is a number, but got ${describeValue(offset)}.`);
  }
  if (offset === 0) return { kind: 'current' };
  if (!Number.isFinite(offset)) return { kind: offset < 0 ? 'unboundedPreceding' : 'unboundedFollowing' };
  return { kind: offset < 0 ? 'preceding' : 'following', offset: constant(Math.abs(offset)) };
}

/** The window over all rows, from which every other starts. */
export const Window = Object.assign(new WindowSpec({ partitionBy: [], orderBy: [] }), {
  unboundedPreceding: -Infinity,
  unboundedFollowing: Infinity,
  currentRow: 0,
});
