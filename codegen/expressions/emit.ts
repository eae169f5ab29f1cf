import { fail } from '../../compiler/errors.js';
import { mayFail } from '../../compiler/optimizer/analysis/errors.js';
import { isStable } from '../../compiler/optimizer/analysis/expressions.js';
import type { Call, Expression, GetField, Literal, Parameter } from '../../compiler/plan/expression.js';
import { expressionKey } from '../../compiler/plan/expression-tree.js';
import { BOOLEAN } from '../../compiler/types/data-type.js';
import type { Block } from '../emit/block.js';
import { any, type Code, constant, js, not } from '../emit/template.js';
import { layoutOf } from '../layout/column.js';
import { sliceOf } from '../support/utf8.js';
import { emitCall, emitCast, unlessNull } from './call.js';
import { equal, ordered, sameKey } from './compare.js';
import { emitCase, emitCoalesce, emitIn, emitLogical } from './conditional.js';
import { Operand, placeholder, type Slice, unpackSlice, ZERO } from './operand.js';
import type { Row } from './row.js';

/** Emits an expression's statements into the block. An equal expression that is already in scope is not emitted again. */
export function emitExpression(block: Block, row: Row, node: Expression): Operand {
  if (node.kind === 'column') return row.load(block, node);
  if (node.kind === 'literal') return emitLiteral(block, node);
  if (!isStable(node)) return emitFresh(block, row, node);
  return block.remember(expressionKey(node), () => emitFresh(block, row, node));
}

function emitFresh(block: Block, row: Row, node: Expression): Operand {
  switch (node.kind) {
    case 'parameter':
      return emitParameter(block, node);
    case 'call':
      return emitPredicate(block, row, node) ?? emitCall(block, row, node);
    case 'cast':
      return emitCast(block, row, node);
    case 'and':
    case 'or':
      return emitLogical(block, row, node);
    case 'coalesce':
      return emitCoalesce(block, row, node);
    case 'case':
      return emitCase(block, row, node);
    case 'in':
      return emitIn(block, row, node);
    case 'field':
      return emitField(block, row, node);
    default:
      return fail('INTERNAL_ERROR', `A ${node.kind} expression reached the code generator.`, node.origin);
  }
}

function emitLiteral(block: Block, { value, type }: Literal): Operand {
  const { unit } = block;
  const isNull = value === null ? constant(true) : undefined;
  const plain = (): Code => {
    if (value === null) return placeholder(block, type);
    return typeof value === 'object' ? unit.bind('constant', { kind: 'value', value }) : constant(value);
  };
  if (layoutOf(type) !== 'bytes') return new Operand(type, 'constant', isNull, { value: plain });
  const slice = (): Slice => {
    const { bytes } = sliceOf(value);
    return [
      unit.bind(typeof value === 'string' ? `text ${value.slice(0, 16)}` : 'bytes', { kind: 'value', value: bytes }),
      ZERO,
      constant(bytes.length),
    ];
  };
  return new Operand(type, 'constant', isNull, { value: plain, slice });
}

function emitParameter({ unit }: Block, { name, type }: Parameter): Operand {
  const bind = (asSlice: boolean): Code => unit.bind(name, { kind: 'parameter', name, asSlice });
  const operand = Operand.ofNullable(unit.top, type, name, bind(false));
  const value = operand.value(unit.top);
  const slice = layoutOf(type) === 'bytes' ? (): Slice => unpackSlice(unit.top, name, bind(true)) : undefined;
  return new Operand(type, name, operand.isNull, { value: () => value, slice });
}

function emitField(block: Block, row: Row, { child, ordinal, type }: GetField): Operand {
  const parent = emitExpression(block, row, child);
  const field = js`${parent.value(block)}[${ordinal}]`;
  const name = child.type.kind === 'struct' ? child.type.fields[ordinal].name : 'field';
  return Operand.ofNullable(block, type, name, parent.isNull ? js`${parent.isNull} ? null : ${field}` : field);
}

/** The tests that cannot fail, so that only an operand that can needs a guard against nulls. */
function emitPredicate(block: Block, row: Row, { name, args }: Call): Operand | undefined {
  const operands = (): Operand[] => args.map((arg) => emitExpression(block, row, arg));
  switch (name) {
    case 'isnull':
    case 'isnotnull': {
      const isNull = operands()[0].isNull ?? constant(false);
      return Operand.of(BOOLEAN, name, name === 'isnull' ? isNull : not(isNull));
    }
    case 'not': {
      const [operand] = operands();
      return Operand.of(BOOLEAN, name, not(operand.value(block)), operand.isNull);
    }
    case '<=>': {
      const [left, right] = operands();
      return Operand.of(BOOLEAN, 'same', sameKey(block, left, right));
    }
    case '=':
    case '<':
    case '<=':
    case '>':
    case '>=': {
      const compare = (scope: Block, [left, right]: readonly Operand[]): Operand =>
        Operand.of(
          BOOLEAN,
          'holds',
          name === '=' ? equal(scope, left, right) : ordered(scope, left, name, right),
          any(left.isNull, right.isNull),
        );
      return mayFail(args[1])
        ? unlessNull(block, row, args, { type: BOOLEAN, name: 'holds', givesSlice: false }, compare)
        : compare(block, operands());
    }
    default:
      return undefined;
  }
}
