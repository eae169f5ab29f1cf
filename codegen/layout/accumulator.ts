// Where a group's aggregate states lie: `stride` doubles a group in one array, and `objectStride` JavaScript values.
import {
  type DataType,
  decimalType,
  DOUBLE,
  isFloating,
  LONG,
  structField,
  structType,
} from '../../compiler/types/data-type.js';
import type { Accumulator, CallSite } from '../functions/record.js';
import { recordOf } from '../functions/registry.js';
import { layoutOf } from './column.js';
import { fail } from '../../compiler/errors.js';
import { userAccumulator } from '../closures/link.js';

/**
 * - `count`: one double.
 * - `exactSum`, `doubleSum`: one double that starts as -0, which no sum can be, so it also says "no rows yet".
 *   What would take an exact sum past 2^53 moves to the table's side store of bigints.
 * - `exactExtreme`: one double that starts as an infinity. A bigint goes to the side store.
 * - `doubleExtreme`: the value, and whether there is one.
 * - `valueExtreme`: one object slot, null at first. A string is held as its bytes.
 */
type SlotKind =
  'count' | 'exactSum' | 'doubleSum' | 'exactExtreme' | 'doubleExtreme' | 'valueExtreme' | 'numbers' | 'object';

export interface Slot {
  readonly kind: SlotKind;
  readonly site: CallSite;
  readonly accumulator: Accumulator;
  /** Among the doubles, or among the objects. */
  readonly offset: number;
  /** The doubles of a new group. */
  readonly initial: readonly number[];
  /** The type in which the state crosses an exchange. */
  readonly savedType: DataType;
}

export interface StateLayout {
  readonly slots: readonly Slot[];
  readonly stride: number;
  readonly objectStride: number;
}

export function layOutStates(sites: readonly CallSite[]): StateLayout {
  let stride = 0;
  let objectStride = 0;
  const slots = sites.map((site): Slot => {
    const accumulator = accumulatorOf(site);
    const shape = shapeOf(accumulator, site);
    const offset = shape.initial.length === 0 ? objectStride++ : stride;
    stride += shape.initial.length;
    return { ...shape, site, accumulator, offset };
  });
  return { slots, stride, objectStride };
}

export function accumulatorOf(site: CallSite): Accumulator {
  if (site.user) return userAccumulator(site);
  return (
    recordOf(site.name, 'aggregate').accumulator?.(site) ??
    fail('INTERNAL_ERROR', `The aggregate ${site.name} has no accumulator.`)
  );
}

/** Whether the aggregate passes over a row in which an argument is null. */
export function skipsNulls({ name, user }: Pick<CallSite, 'name' | 'user'>, accumulator: Accumulator): boolean {
  if (user) return false;
  const { nulls } = recordOf(name, 'aggregate');
  return (accumulator.kind !== 'numbers' && accumulator.kind !== 'object') || (nulls !== 'handle' && nulls !== 'never');
}

function shapeOf(accumulator: Accumulator, { type }: CallSite): Pick<Slot, 'kind' | 'initial' | 'savedType'> {
  switch (accumulator.kind) {
    case 'count':
      return { kind: 'count', initial: [0], savedType: LONG };
    case 'sum':
      return isFloating(type)
        ? { kind: 'doubleSum', initial: [-0], savedType: DOUBLE }
        : { kind: 'exactSum', initial: [-0], savedType: decimalType(38, 0) };
    case 'min':
    case 'max': {
      const layout = layoutOf(type);
      if (layout === 'int32' || layout === 'wide')
        return { kind: 'exactExtreme', initial: [accumulator.kind === 'min' ? Infinity : -Infinity], savedType: type };
      return layout === 'float64'
        ? { kind: 'doubleExtreme', initial: [0, 0], savedType: type }
        : { kind: 'valueExtreme', initial: [], savedType: type };
    }
    case 'numbers': {
      const initial = new Array<number>(accumulator.width).fill(0);
      return {
        kind: 'numbers',
        initial,
        savedType: structType(initial.map((_, index) => structField(`part${index}`, DOUBLE, false))),
      };
    }
    case 'object':
      return { kind: 'object', initial: [], savedType: accumulator.savedType };
  }
}
