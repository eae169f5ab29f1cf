import { type Attribute, conjunctsOf, type Expression } from '../../compiler/plan/expression.js';
import { type Code, constant, js, MAX_CHAIN_LENGTH } from '../emit/template.js';
import type { Unit } from '../emit/unit.js';
import { hoistedArrays, writeCell } from '../expressions/columns.js';
import { emitTest, skipUnless } from '../expressions/conditional.js';
import { INPUT_ROW, type Sink } from './consumer.js';
import { layoutOf } from '../layout/column.js';

/** Writes rows to `OutputRows`, whose arrays keep their size, and hands them on whenever they are full. */
export function batchSink(unit: Unit, columns: readonly Attribute[]): Sink {
  const output = unit.bind('output', { kind: 'sink' });
  const capacity = unit.top.constant('capacity', js`${output}.capacity`);
  const count = unit.top.variable('count', js`${output}.count`);
  return {
    consume(block, row) {
      const operands = columns.map((column) => row.load(block, column));
      columns.forEach(({ name }, position) => {
        const builder = unit.top.constant(`${name} out`, js`${output}.columns[${position}]`);
        const arrays = hoistedArrays(unit, `${name} out`, builder);
        writeCell(block, builder, () => arrays('values'), count, operands[position]);
      });
      block.add`
        if (++${count} === ${capacity}) {
          if (!${output}.flush(${count})) return false;
          ${count} = 0;
        }`;
    },
    finish: (top) => top.add`${output}.count = ${count};`,
  };
}

const MAX_STRAIGHT_TESTS = 4;

/** Writes the positions of the rows that pass to a selection. */
export function selectionSink(unit: Unit, condition: Expression): Sink {
  const selection = unit.bind('selection', { kind: 'sink' });
  const passed = unit.top.constant('passed', js`${selection}.rows`);
  const count = unit.top.variable('count', js`${selection}.count`);
  const tests = conjunctsOf(condition);
  return {
    isStraight: tests.length <= MAX_STRAIGHT_TESTS && tests.every(isCheap),
    consume(block, row) {
      for (const test of tests) if (!isCheap(test)) skipUnless(block, row, test);
      // Writing every row and counting only those that pass leaves no branch to mispredict.
      const cheap = tests.filter(isCheap).map((test) => emitTest(block, row, test));
      block.add`
        ${passed}[${count}] = ${INPUT_ROW};
        ${count} += ${allOfBits(cheap)};`;
    },
    finish: (top) => top.add`${selection}.count = ${count};`,
  };
}

function allOfBits(tests: readonly Code[]): Code {
  if (tests.length <= MAX_CHAIN_LENGTH) return tests.reduce((all, test) => js`${all} & (${test})`, constant(1));
  const half = tests.length >> 1;
  return js`${allOfBits(tests.slice(0, half))} & ${allOfBits(tests.slice(half))}`;
}

/** A comparison of numbers that are at hand. */
function isCheap(test: Expression): boolean {
  const isAtHand = ({ kind, type }: Expression): boolean =>
    (kind === 'column' || kind === 'literal' || kind === 'parameter') && ['int32', 'wide'].includes(layoutOf(type));
  return test.kind === 'call' && ['=', '<', '<=', '>', '>='].includes(test.name) && test.args.every(isAtHand);
}
