// The update of one aggregate's state with one row, or with another task's partial state. See layout/accumulator.ts.
import type { GroupedCall } from '../../compiler/planner/physical.js';
import type { Block } from '../emit/block.js';
import { all, any, binary, type Code, constant, js, not } from '../emit/template.js';
import { emitTest } from '../expressions/conditional.js';
import { emitExpression } from '../expressions/emit.js';
import { mayBeBig, type Operand, ZERO } from '../expressions/operand.js';
import type { Row } from '../expressions/row.js';
import { skipsNulls, type Slot } from '../layout/accumulator.js';
import { layoutOf } from '../layout/column.js';
import { MAX_SAFE } from '../layout/wide.js';
import { INPUT_ROW } from './consumer.js';

interface StatePlace {
  readonly groups: Code;
  readonly states: Code;
  /** Where the group's doubles and objects start. Undefined when there is only one group. */
  readonly numbersAt: Code | undefined;
  readonly objectsAt: Code | undefined;
  readonly slot: Slot;
  /** The slot's position among the table's. */
  readonly index: number;
  /** A batch of partial states has this many key columns, and then a column for each slot. */
  readonly keyCount: number;
}

export function emitAccumulate(block: Block, row: Row, { call, state }: GroupedCall, place: StatePlace): void {
  const { slot } = place;
  if (state) {
    const saved = row.load(block, state);
    const mayBeEmpty = slot.kind !== 'object' && saved.isNull;
    return block.when(mayBeEmpty ? not(mayBeEmpty) : undefined, (inner) => emitMerge(inner, saved, place));
  }
  block.when(call.filter && emitTest(block, row, call.filter), (wanted) => {
    const args = call.args.map((arg) => emitExpression(wanted, row, arg));
    const hasNull = skipsNulls(call, slot.accumulator) ? any(...args.map((arg) => arg.isNull)) : undefined;
    wanted.when(hasNull && not(hasNull), (inner) =>
      emitUpdate(inner, hasNull ? args.map((arg) => arg.withNullTest(undefined)) : args, place),
    );
  });
}

function positionOf(start: Code | undefined, offset: number): Code {
  return !start ? constant(offset) : offset === 0 ? start : js`${start} + ${offset}`;
}

function accumulatorOf(block: Block, { groups, index, slot }: StatePlace): Code {
  return block.unit.top.constant(`${slot.site.name} accumulator`, js`${groups}.accumulators[${index}]`);
}

function emitUpdate(block: Block, args: readonly Operand[], place: StatePlace): void {
  const { groups, states, slot } = place;
  const at = positionOf(place.numbersAt, slot.offset);
  const object = js`${groups}.objects[${positionOf(place.objectsAt, slot.offset)}]`;
  const values = (): Code[] => args.map((arg) => arg.nullableValue(block));
  switch (slot.kind) {
    case 'count':
      return block.add`${states}[${at}]++;`;
    case 'doubleSum':
      return block.add`${states}[${at}] += ${args[0].value(block)} + 0;`;
    case 'exactSum':
      return emitExactSum(block, args[0], at, place);
    case 'exactExtreme':
    case 'doubleExtreme':
    case 'valueExtreme':
      return emitExtreme(block, args[0], at, object, place);
    case 'numbers':
      return block.add`${accumulatorOf(block, place)}.update(${states}, ${at}, ${values()});`;
    case 'object':
      return block.add`
        ${object} = ${accumulatorOf(block, place)}.update(${object}, ${values()});
        ${groups}.objectUpdates++;`;
  }
}

function emitMerge(block: Block, saved: Operand, place: StatePlace): void {
  const { groups, states, slot, index } = place;
  switch (slot.kind) {
    case 'count':
      return block.add`${states}[${positionOf(place.numbersAt, slot.offset)}] += ${saved.parts(block)[0]};`;
    case 'numbers':
      return block.add`${groups}.mergeNumbers(${index}, ${positionOf(place.numbersAt, slot.offset)}, columns[${place.keyCount + index}].column, ${INPUT_ROW});`;
    case 'object':
      return block.add`${groups}.mergeObject(${index}, ${positionOf(place.objectsAt, slot.offset)}, ${saved.nullableValue(block)});`;
    default:
      return emitUpdate(block, [saved], place);
  }
}

function emitExactSum(block: Block, operand: Operand, at: Code, { groups, states, slot }: StatePlace): void {
  const value = operand.value(block);
  const sum = js`${states}[${at}] + ${value}`;
  const total = block.constant(
    `${slot.site.name} ${operand.name}`,
    mayBeBig(operand.type) ? js`typeof ${value} === 'number' ? ${sum} : NaN` : sum,
  );
  block.add`if (Math.abs(${total}) <= ${MAX_SAFE}) ${states}[${at}] = ${total}; else ${groups}.carry(${at}, ${value});`;
}

function emitExtreme(
  block: Block,
  operand: Operand,
  at: Code,
  object: Code,
  { groups, states, slot }: StatePlace,
): void {
  const { unit } = block;
  const isMinimum = slot.accumulator.kind === 'min';
  const beats = (left: Code, right: Code): Code => binary(left, isMinimum ? '<' : '>', right);
  if (layoutOf(operand.type) === 'bytes') {
    const [bytes, start, end] = operand.slice(block);
    const best = block.constant('best', object);
    const order = js`${unit.helper('compareBytes')}(${bytes}, ${start}, ${end}, ${best}, 0, ${best}.length)`;
    return block.add`if (${best} === null || ${beats(order, ZERO)}) ${object} = ${bytes}.slice(${start}, ${end});`;
  }
  const value = operand.value(block);
  if (slot.kind === 'valueExtreme') {
    const order = js`${unit.bind('compare', { kind: 'comparator', type: operand.type })}(${value}, ${object})`;
    return block.add`if (${object} === null || ${beats(order, ZERO)}) ${object} = ${value};`;
  }
  if (slot.kind === 'doubleExtreme') {
    const order = js`${unit.helper('compareDoubles')}(${value}, ${states}[${at}])`;
    return block.add`if (${states}[${at} + 1] === 0 || ${beats(order, ZERO)}) { ${states}[${at}] = ${value}; ${states}[${at} + 1] = 1; }`;
  }
  const isBig = mayBeBig(operand.type) ? js`typeof ${value} === 'bigint'` : undefined;
  if (isBig) block.add`if (${isBig}) ${groups}.keepExtreme(${at}, ${value}, ${constant(isMinimum)});`;
  block.add`if (${all(isBig && not(isBig), beats(value, js`${states}[${at}]`)) as Code}) ${states}[${at}] = ${value};`;
}
