import { mayFail } from '../../compiler/optimizer/analysis/errors.js';
import type { Case, Chain, Expression, InList } from '../../compiler/plan/expression.js';
import { BOOLEAN, isNested } from '../../compiler/types/data-type.js';
import type { Block } from '../emit/block.js';
import { all, any, type Code, constant, js, not } from '../emit/template.js';
import { layoutOf } from '../layout/column.js';
import { equal } from './compare.js';
import { emitExpression } from './emit.js';
import { Operand } from './operand.js';
import { Result } from './result.js';
import type { Row } from './row.js';

/** Up to this many items, comparing beats a lookup in a set. */
const SHORT_LIST = 8;

/** Code that is true only where the condition is: null counts as false. */
export function emitTest(block: Block, row: Row, condition: Expression): Code {
  return isTrue(block, emitExpression(block, row, condition));
}

function isTrue(block: Block, operand: Operand): Code {
  return all(operand.isNull && not(operand.isNull), operand.value(block)) as Code;
}

/** Leaves the loop's current turn unless the condition holds. */
export function skipUnless(block: Block, row: Row, condition: Expression): void {
  if (condition.kind !== 'and') return block.add`if (${not(emitTest(block, row, condition))}) continue;`;
  for (const part of condition.args) skipUnless(block, row, part);
}

export function emitLogical(block: Block, row: Row, { kind, args }: Chain): Operand {
  return threeValuedChain(
    block,
    kind === 'or',
    args.map((arg) => (inner) => emitExpression(inner, row, arg)),
  );
}

/** AND, or with `decisive` true, OR: stops at the first operand with that value, and is null if none has and one is. */
function threeValuedChain(block: Block, decisive: boolean, operands: readonly ((block: Block) => Operand)[]): Operand {
  const name = decisive ? 'either' : 'both';
  const decided = block.variable(name, constant(decisive));
  let sawNull: Code | undefined;
  block.labelled(decisive ? 'or' : 'and', (inner, leave) => {
    for (const emit of operands) {
      const operand = emit(inner);
      const value = operand.value(inner);
      const decides = decisive ? value : not(value);
      if (!operand.isNull) {
        inner.add`if (${decides}) { ${leave} }`;
        continue;
      }
      sawNull ??= block.variable('saw null', constant(false));
      inner.add`if (${operand.isNull}) { ${sawNull} = true; } else if (${decides}) { ${leave} }`;
    }
    inner.add`${decided} = ${constant(!decisive)};`;
  });
  return Operand.of(BOOLEAN, name, decided, sawNull && all(sawNull, decisive ? not(decided) : decided));
}

export function emitCase(block: Block, row: Row, { branches, otherwise, type }: Case): Operand {
  const result = new Result(block, type, 'chosen', layoutOf(type) === 'bytes');
  let nullable = false;
  const assign = (scope: Block, expression: Expression): void => {
    const operand = emitExpression(scope, row, expression);
    nullable ||= operand.isNull !== undefined;
    result.assign(scope, operand);
  };
  block.labelled('choose', (inner, leave) => {
    for (const { when, then } of branches) {
      inner.when(emitTest(inner, row, when), (branch) => {
        assign(branch, then);
        branch.add`${leave}`;
      });
    }
    assign(inner, otherwise);
  });
  return result.operand(nullable);
}

export function emitCoalesce(block: Block, row: Row, { args, type }: Chain): Operand {
  const result = new Result(block, type, 'first present', layoutOf(type) === 'bytes');
  let nullable = true;
  block.labelled('coalesce', (inner, leave) => {
    for (const arg of args) {
      const operand = emitExpression(inner, row, arg);
      inner.when(operand.isNull && not(operand.isNull), (present) => {
        result.assign(present, operand.withNullTest(undefined));
        present.add`${leave}`;
      });
      nullable = operand.isNull !== undefined;
      if (!nullable) break;
    }
  });
  return result.operand(nullable);
}

export function emitIn(block: Block, row: Row, { value, list }: InList): Operand {
  if (list.length === 0) return Operand.of(BOOLEAN, 'is in', constant(false));
  const subject = emitExpression(block, row, value);
  const values = list.flatMap((item) => (item.kind === 'literal' ? [item.value] : []));
  if (values.length === list.length && list.length > SHORT_LIST) {
    const key = subject.value(block);
    const isPrimitive =
      !isNested(subject.type) && subject.type.kind !== 'binary' && subject.type.kind !== 'calendarInterval';
    const set = block.unit.bind(`${subject.name} set`, { kind: 'set', values });
    const found = block.constant(
      'is in',
      js`${set}.has(${isPrimitive ? key : js`${block.unit.helper('setKeyOf')}(${key})`})`,
    );
    return Operand.of(BOOLEAN, 'is in', found, any(subject.isNull, values.includes(null) ? not(found) : undefined));
  }
  const tests = list.map((item) => (inner: Block): Operand => {
    const compare = (scope: Block): Operand => {
      const candidate = emitExpression(scope, row, item);
      return Operand.of(BOOLEAN, 'is in', equal(scope, subject, candidate), any(subject.isNull, candidate.isNull));
    };
    if (!subject.isNull || !mayFail(item)) return compare(inner);
    // As in Spark, the list is not computed for a null.
    const result = new Result(inner, BOOLEAN, 'is in', false);
    inner.when(not(subject.isNull), (present) => result.assign(present, compare(present)));
    return result.operand();
  });
  return threeValuedChain(block, true, tests);
}
