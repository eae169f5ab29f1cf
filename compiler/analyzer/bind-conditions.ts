import { fail, type Origin } from '../errors.js';
import { allOf, anyOf, literal, type Case, type Expression } from '../plan/expression.js';
import type { CompileContext } from '../plan/signature.js';
import { allNullable, sameShape } from '../types/coercion.js';
import { BOOLEAN, isOrderable, NULL, typeSql, type DataType } from '../types/data-type.js';
import { bindCast, unify } from './bind-cast.js';
import { caseDisplay, displayOf } from './display.js';

type HasSettings = Pick<CompileContext, 'settings'>;

/** A searched CASE. `CASE x WHEN a` arrives as `CASE WHEN x = a`. */
export function bindCase(
  branches: Case['branches'],
  otherwise: Expression | undefined,
  context: HasSettings,
  origin?: Origin,
): Expression {
  const given = [...branches.map(({ then }) => then), otherwise ?? literal(null, NULL)];
  const results = unify(given, 'The results of CASE', context, origin);
  return {
    kind: 'case',
    branches: branches.map(({ when }, position) => ({
      when: requireBoolean(when, 'A WHEN condition', origin),
      then: results[position],
    })),
    otherwise: results[branches.length],
    type: results[0].type,
    nullable: results.some((result) => result.nullable),
    display: caseDisplay(branches, otherwise),
    origin,
  };
}

export function bindIn(
  value: Expression,
  list: readonly Expression[],
  context: HasSettings,
  origin?: Origin,
): Expression {
  // Structs of the same types are compared by position, whatever their fields are called.
  const renamed = list.map((item) =>
    differsOnlyInNames(item.type, value.type) ? renameLike(item, value.type, context) : item,
  );
  const operands = unify([value, ...renamed], 'The value and the items of IN', context, origin);
  if (!isOrderable(operands[0].type)) {
    fail(
      'DATATYPE_MISMATCH.INVALID_ORDERING_TYPE',
      `IN cannot compare values of ${typeSql(operands[0].type)}.`,
      origin,
    );
  }
  const nullable = operands.some((operand) => operand.nullable);
  return { kind: 'in', value: operands[0], list: operands.slice(1), type: BOOLEAN, nullable, origin };
}

export function bindLogical(
  kind: 'and' | 'or',
  args: readonly Expression[],
  context: HasSettings,
  origin?: Origin,
): Expression {
  const takesStrings = context.settings.ansi && args.some(({ type }) => type.kind === 'boolean');
  const operands = args.map((arg) => {
    const converts = arg.type.kind === 'null' || (takesStrings && arg.type.kind === 'string');
    const operand = converts ? bindCast(arg, BOOLEAN, 'implicit', context) : arg;
    return requireBoolean(operand, `Each side of ${kind.toUpperCase()}`, origin);
  });
  return { ...(kind === 'and' ? allOf(operands) : anyOf(operands)), origin };
}

function requireBoolean(condition: Expression, subject: string, origin: Origin | undefined): Expression {
  if (condition.type.kind === 'boolean') return condition;
  const reason = `${subject} must be a BOOLEAN, but ${displayOf(condition)} is ${typeSql(condition.type)}.`;
  return fail('DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE', reason, condition.origin ?? origin);
}

function differsOnlyInNames(left: DataType, right: DataType): boolean {
  return (left.kind === 'struct' || left.kind === 'array') && sameShape(left, right);
}

function renameLike(item: Expression, type: DataType, context: HasSettings): Expression {
  return bindCast(item, allNullable(type), 'implicit', context);
}
