import { fail, type Origin } from '../errors.js';
import { literal, type Cast, type CastMode, type Expression } from '../plan/expression.js';
import type { CompileContext } from '../plan/signature.js';
import type { Settings } from '../settings.js';
import { canCast, castIsNullable } from '../types/cast-rules.js';
import { commonType } from '../types/coercion.js';
import { childTypes, sameType, STRING, typeSql, type DataType } from '../types/data-type.js';
import { displayOf } from './display.js';

type HasSettings = Pick<CompileContext, 'settings'>;

/** An implicit cast does not show in column names, and is left out where the type is already right. */
export function bindCast(
  child: Expression,
  target: DataType,
  mode: 'explicit' | 'try' | 'implicit',
  { settings }: HasSettings,
  origin: Origin | undefined = child.origin,
): Expression {
  const type = withoutLengthLimits(target);
  const castMode = mode === 'try' ? 'try' : settings.ansi ? 'ansi' : 'legacy';
  if (mode === 'implicit') {
    if (sameType(child.type, type) && sameNullability(child.type, type)) return child;
    if (child.kind === 'literal' && child.value === null)
      return { ...literal(null, type), display: displayOf(child), origin };
    return { ...castNode(child, type, castMode, settings), display: displayOf(child), origin };
  }
  if (!canCast(child.type, type, castMode)) refuseCast(child.type, type, castMode, origin);
  return { ...castNode(child, type, castMode, settings), origin };
}

/** A cast that is not checked for being allowed. */
export function castNode(child: Expression, type: DataType, mode: CastMode, settings: Settings): Cast {
  return {
    kind: 'cast',
    child,
    type,
    mode,
    settings,
    nullable: child.nullable || castIsNullable(child.type, type, mode),
  };
}

/** Casts all to their common type. `subject` names them in the error, as "The branches of CASE". */
export function unify(
  expressions: readonly Expression[],
  subject: string,
  context: HasSettings,
  origin?: Origin,
): Expression[] {
  const types = expressions.map(({ type }) => type);
  const type = commonType(types, context.settings);
  if (!type) {
    const found = [...new Set(types.map(typeSql))].join(', ');
    fail('DATATYPE_MISMATCH.DATA_DIFF_TYPES', `${subject} have no common type: ${found}. Cast them to one.`, origin);
  }
  return expressions.map((expression) => bindCast(expression, type, 'implicit', context));
}

/** The type with STRING for each CHAR and VARCHAR. */
export function withoutLengthLimits(type: DataType): DataType {
  switch (type.kind) {
    case 'string':
      return STRING;
    case 'array':
      return { ...type, element: withoutLengthLimits(type.element) };
    case 'map':
      return { ...type, key: withoutLengthLimits(type.key), value: withoutLengthLimits(type.value) };
    case 'struct':
      return { ...type, fields: type.fields.map((field) => ({ ...field, type: withoutLengthLimits(field.type) })) };
    default:
      return type;
  }
}

function sameNullability(left: DataType, right: DataType): boolean {
  const rightParts = childTypes(right);
  return (
    String(nullableParts(left)) === String(nullableParts(right)) &&
    childTypes(left).every((part, position) => sameNullability(part, rightParts[position]))
  );
}

function nullableParts(type: DataType): boolean[] {
  if (type.kind === 'array') return [type.containsNull];
  if (type.kind === 'map') return [type.valueContainsNull];
  return type.kind === 'struct' ? type.fields.map((field) => field.nullable) : [];
}

function refuseCast(from: DataType, to: DataType, mode: CastMode, origin: Origin | undefined): never {
  const reason = `${typeSql(from)} cannot be cast to ${typeSql(to)}.`;
  if (mode === 'ansi' && canCast(from, to, 'legacy')) {
    const advice = 'Only spark.sql.ansi.enabled=false allows this cast.';
    fail('DATATYPE_MISMATCH.CAST_WITH_CONF_SUGGESTION', `${reason} ${advice}`, origin);
  }
  return fail('DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION', reason, origin);
}
