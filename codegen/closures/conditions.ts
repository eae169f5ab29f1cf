// States a JavaScript test of a row in SQL, where the two agree on every value.
import type { BinaryExpression, Node } from 'estree';
import type { UnresolvedExpression as Sql } from '../../compiler/plan/unresolved-expression.js';
import {
  BOOLEAN,
  DOUBLE,
  INT,
  isFloating,
  isIntegral,
  LONG,
  STRING,
  type StructField,
} from '../../compiler/types/data-type.js';
import { propertyOf, returnedExpression } from './row-reads.js';
import type { FunctionSyntax } from './syntax.js';
import { call } from './translation/terms.js';

type Constant = number | string | boolean | null;

interface Comparison {
  readonly sql: string;
  readonly mirrored: string;
  readonly opposite: string;
  /** The types are a fiction: it also gets null, strings and booleans, as the user's function does. */
  test(left: number, right: number): boolean;
}

const COMPARISONS: Readonly<Record<string, Comparison | undefined>> = {
  '===': { sql: '=', mirrored: '===', opposite: '!==', test: (left, right) => left === right },
  '!==': { sql: '!=', mirrored: '!==', opposite: '===', test: (left, right) => left !== right },
  '<': { sql: '<', mirrored: '>', opposite: '>=', test: (left, right) => left < right },
  '<=': { sql: '<=', mirrored: '>=', opposite: '>', test: (left, right) => left <= right },
  '>': { sql: '>', mirrored: '<', opposite: '<=', test: (left, right) => left > right },
  '>=': { sql: '>=', mirrored: '<=', opposite: '<', test: (left, right) => left >= right },
};

/** Conditions that every passing row meets. If they are `complete`, the function need not run. */
export function conditionsOf(
  syntax: FunctionSyntax,
  fields: readonly StructField[],
): { conditions: Sql[]; complete: boolean } {
  const fieldOf = (node: Node): StructField | undefined => fields.find(({ name }) => name === propertyOf(node, syntax));
  const returned = returnedExpression(syntax);
  const translated = returned ? conjunctsOf(returned).map((test) => translate(test, true, fieldOf)) : [undefined];
  return { conditions: translated.filter((sql) => sql !== undefined), complete: !translated.includes(undefined) };
}

function conjunctsOf(node: Node): Node[] {
  return node.type === 'LogicalExpression' && node.operator === '&&'
    ? [node.left, node.right].flatMap(conjunctsOf)
    : [node];
}

type FieldFinder = (node: Node) => StructField | undefined;

/** A condition that is true just where the node's truth is `wanted`. Elsewhere it is false or null. */
function translate(node: Node, wanted: boolean, fieldOf: FieldFinder): Sql | undefined {
  if (node.type === 'UnaryExpression' && node.operator === '!') return translate(node.argument, !wanted, fieldOf);
  if (node.type === 'BinaryExpression') return translateComparison(node, wanted, fieldOf);
  if (node.type === 'LogicalExpression' && node.operator !== '??') {
    const [left, right] = [node.left, node.right].map((side) => translate(side, wanted, fieldOf));
    return left && right && { kind: (node.operator === '&&') === wanted ? 'and' : 'or', args: [left, right] };
  }
  const field = fieldOf(node);
  return field?.type.kind === 'boolean' ? compare(field, COMPARISONS['==='] as Comparison, true, wanted) : undefined;
}

function translateComparison(
  { left, operator, right }: BinaryExpression,
  wanted: boolean,
  fieldOf: FieldFinder,
): Sql | undefined {
  // With null, or with a constant of the column's own type, loose equality is strict.
  const written = COMPARISONS[operator === '==' || operator === '!=' ? `${operator}=` : operator];
  const isMirrored = !fieldOf(left);
  const field = fieldOf(isMirrored ? right : left);
  const value = constantOf(isMirrored ? left : right);
  const comparison = isMirrored && written ? COMPARISONS[written.mirrored] : written;
  return field && comparison && value !== undefined ? compare(field, comparison, value, wanted) : undefined;
}

function compare(field: StructField, comparison: Comparison, value: Constant, wanted: boolean): Sql | undefined {
  const column: Sql = { kind: 'name', parts: [field.name] };
  const { sql } = wanted ? comparison : (COMPARISONS[comparison.opposite] as Comparison);
  const isEquality = sql === '=' || sql === '!=';
  if (value === null) return isEquality ? call(sql === '=' ? 'isnull' : 'isnotnull', column) : undefined;
  const bound = literalFor(field, value, isEquality);
  if (!bound) return undefined;
  const passes = (special: number | null): boolean => comparison.test(special as number, value as number) === wanted;
  let condition = sql === '!=' ? call('not', call('=', column, bound)) : call(sql, column, bound);
  // In SQL, NaN is the greatest number. In JavaScript it is in no order, and null counts as zero.
  const sqlPassesNaN = sql === '!=' || sql.startsWith('>');
  if (isFloating(field.type) && passes(NaN) !== sqlPassesNaN) {
    const isNaN = call('isnan', column);
    condition = sqlPassesNaN
      ? { kind: 'and', args: [condition, call('not', isNaN)] }
      : { kind: 'or', args: [condition, isNaN] };
  }
  return passes(null) ? { kind: 'or', args: [condition, call('isnull', column)] } : condition;
}

function literalFor({ type }: StructField, value: Exclude<Constant, null>, isEquality: boolean): Sql | undefined {
  if (typeof value === 'boolean')
    return type.kind === 'boolean' ? { kind: 'literal', value, type: BOOLEAN } : undefined;
  if (typeof value === 'string') {
    // UTF-16 and UTF-8 order any text alike only against ASCII.
    const agrees = !(isEquality ? /\p{Surrogate}/u : /\P{ASCII}/u).test(value);
    return type.kind === 'string' && agrees ? { kind: 'literal', value, type: STRING } : undefined;
  }
  if (isFloating(type)) return { kind: 'literal', value, type: DOUBLE };
  if (!isIntegral(type) || Math.abs(value) > Number.MAX_SAFE_INTEGER) return undefined;
  return {
    kind: 'literal',
    value: value + 0,
    type: (value | 0) === value ? INT : Number.isInteger(value) ? LONG : DOUBLE,
  };
}

function constantOf(node: Node): Constant | undefined {
  if (node.type === 'UnaryExpression' && node.operator === '-') {
    const value = constantOf(node.argument);
    return typeof value === 'number' ? -value : undefined;
  }
  return node.type === 'Literal' && !('regex' in node) && !('bigint' in node) ? (node.value as Constant) : undefined;
}
