import type {
  Accumulator,
  CallSite,
  InlineAccumulator,
  NumbersAccumulator,
  ObjectAccumulator,
} from '../../../codegen/functions/record.js';
import { addWide } from '../../../codegen/support/integer.js';
import { comparatorFor } from '../../../codegen/support/ordering.js';
import { isFloating } from '../../../compiler/types/data-type.js';
import type { Value, Wide } from '../../../compiler/types/value.js';

/** Any accumulator, with a state that is a JavaScript value, as frames need. */
export type Fold<State = unknown> = Pick<ObjectAccumulator<State>, 'create' | 'merge' | 'finish'> & {
  update(state: State, ...args: Value[]): State;
};

export function foldOf(accumulator: Accumulator, site: CallSite): Fold {
  switch (accumulator.kind) {
    case 'object':
      return accumulator as Fold;
    case 'numbers':
      return numbersFold(accumulator);
    case 'count':
      return {
        create: () => 0,
        update: (count: number) => count + 1,
        merge: (one: number, other: number) => one + other,
        finish: (count: number) => count,
      };
    default:
      return combiningFold(accumulator, site);
  }
}

function numbersFold(numbers: NumbersAccumulator): Fold<Float64Array> {
  return {
    create: () => new Float64Array(numbers.width),
    update: (state, ...args) => (numbers.update(state, 0, ...(args as never[])), state),
    merge: (state, other) => (numbers.merge(state, 0, other, 0), state),
    finish: (state) => numbers.finish(state, 0),
  };
}

/** A sum, a minimum or a maximum: the state is a value like the input, or null. */
function combiningFold(accumulator: InlineAccumulator, { type }: CallSite): Fold<Value> {
  const compare = comparatorFor(type);
  const sign = accumulator.kind === 'min' ? -1 : 1;
  const add = isFloating(type) ? (one: Wide, other: Wide): Wide => (one as number) + (other as number) : addWide;
  const merge =
    accumulator.kind === 'sum'
      ? (state: Value, value: Value): Value => (value === null ? state : add((state ?? 0) as Wide, value as Wide))
      : (state: Value, value: Value): Value =>
          state === null || (value !== null && sign * compare(value, state) > 0) ? value : state;
  const finish = accumulator.kind === 'sum' ? (accumulator.finish as ((total: Value) => Value) | undefined) : undefined;
  return {
    create: () => null,
    update: merge,
    merge,
    finish: (state) => (state !== null && finish ? finish(state) : state),
  };
}
