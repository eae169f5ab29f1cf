// The names that Spark gives to result columns without an alias.
import { unreachable } from '../errors.js';
import type {
  AggregateCall,
  Case,
  Cast,
  Expression,
  FrameBound,
  Literal,
  SortOrder,
  Subquery,
  WindowCall,
} from '../plan/expression.js';
import type { CompileContext } from '../plan/signature.js';
import { isAnsiInterval, isTemporal } from '../types/cast-rules.js';
import { isNested, STRING, typeSql, type DataType } from '../types/data-type.js';
import { doubleText, floatText, scientificDecimalText } from '../types/number-text.js';
import type { MapValue, Value, Wide } from '../types/value.js';

export const LAMBDA_PARAMETER_DISPLAY = 'namedlambdavariable()';

export function displayOf(node: Expression): string {
  if (node.display !== undefined) return node.display;
  switch (node.kind) {
    case 'literal':
      return literalDisplay(node);
    case 'column':
    case 'parameter':
      return node.name;
    case 'call':
      return `${node.name}(${listDisplay(node.args)})`;
    case 'coalesce':
      return `coalesce(${listDisplay(node.args)})`;
    case 'cast':
      return castDisplay(node);
    case 'and':
    case 'or':
      return node.args.map(displayOf).reduce((left, right) => `(${left} ${node.kind.toUpperCase()} ${right})`);
    case 'case':
      return caseDisplay(node.branches, node.otherwise);
    case 'in':
      return `(${displayOf(node.value)} IN (${listDisplay(node.list)}))`;
    case 'field':
      return `${displayOf(node.child)}.${fieldName(node.child.type, node.ordinal)}`;
    case 'lambda':
      return `lambdafunction(${[displayOf(node.body), ...node.parameters.map(() => LAMBDA_PARAMETER_DISPLAY)].join(', ')})`;
    case 'aggregate':
      return aggregateDisplay(node);
    case 'window':
      return windowDisplay(node);
    case 'subquery':
      return subqueryDisplay(node, []);
    default:
      return unreachable(node);
  }
}

/** A date, a timestamp or an interval prints by the session's settings, so its literal carries its name. */
export function withTemporalDisplay(node: Literal, { functions, settings }: CompileContext): Literal {
  const { type, value } = node;
  if (value === null || !isTemporal(type)) return node;
  const text = functions.evaluate({ kind: 'cast', child: node, type: STRING, nullable: false, mode: 'ansi', settings });
  return { ...node, display: isAnsiInterval(type) ? String(text) : `${typeSql(type)} '${String(text)}'` };
}

function castDisplay({ child, type, mode }: Cast): string {
  if (isNested(type)) return displayOf(child);
  return `${mode === 'try' ? 'TRY_CAST' : 'CAST'}(${displayOf(child)} AS ${typeSql(type)})`;
}

export function caseDisplay(branches: Case['branches'], otherwise: Expression | undefined): string {
  const cases = branches.map(({ when, then }) => ` WHEN ${displayOf(when)} THEN ${displayOf(then)}`);
  return `CASE${cases.join('')}${otherwise ? ` ELSE ${displayOf(otherwise)}` : ''} END`;
}

export function filterDisplay(filter: Expression | undefined): string {
  return filter ? ` FILTER (WHERE ${displayOf(filter)})` : '';
}

function sortOrderDisplay({ expression, ascending, nullsFirst }: SortOrder): string {
  return `${displayOf(expression)} ${ascending ? 'ASC' : 'DESC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

/** `outer` holds the columns of the enclosing query that the subquery reads. */
export function subqueryDisplay({ mode, values }: Subquery, outer: readonly Expression[]): string {
  if (mode !== 'in') return `${mode === 'scalar' ? 'scalarsubquery' : 'exists'}(${listDisplay(outer)})`;
  const isNamed = ({ kind }: Expression): boolean => kind === 'column' || kind === 'literal' || kind === 'field';
  const fields = values.map((value, at) => `'${isNamed(value) ? displayOf(value) : `_${at}`}', ${displayOf(value)}`);
  const left = values.length === 1 ? displayOf(values[0]) : `named_struct(${fields.join(', ')})`;
  return `(${left} IN (listquery(${listDisplay(outer)})))`;
}

function listDisplay(items: readonly Expression[]): string {
  return items.map(displayOf).join(', ');
}

function fieldName(type: DataType, ordinal: number): string {
  return type.kind === 'struct' ? type.fields[ordinal].name : String(ordinal);
}

function aggregateDisplay({ name, args, distinct, filter }: AggregateCall): string {
  return `${name}(${distinct ? 'DISTINCT ' : ''}${listDisplay(args)})${filterDisplay(filter)}`;
}

function windowDisplay({ function: call, partitionBy, orderBy, frame }: WindowCall): string {
  const [start, end] = [boundDisplay(frame.start, 'PRECEDING'), boundDisplay(frame.end, 'FOLLOWING')];
  const clauses = [
    partitionBy.length > 0 && `PARTITION BY ${listDisplay(partitionBy)}`,
    orderBy.length > 0 && `ORDER BY ${orderBy.map(sortOrderDisplay).join(', ')}`,
    `${frame.unit.toUpperCase()} BETWEEN ${start} AND ${end}`,
  ];
  return `${displayOf(call)} OVER (${clauses.filter(Boolean).join(' ')})`;
}

/** A bound's own `display` is its whole text, such as `3 PRECEDING`. */
function boundDisplay(bound: FrameBound, side: string): string {
  if (bound === 'unbounded') return `UNBOUNDED ${side}`;
  if (bound === 'current') return 'CURRENT ROW';
  if (bound.display !== undefined) return bound.display;
  const offset = displayOf(bound);
  return offset.startsWith('-') ? `${offset.slice(1)} PRECEDING` : `${offset} FOLLOWING`;
}

function literalDisplay({ value, type }: Pick<Literal, 'value' | 'type'>): string {
  if (value === null) return 'NULL';
  switch (type.kind) {
    case 'float':
      return floatText(value as number);
    case 'double':
      return doubleText(value as number);
    case 'decimal':
      return scientificDecimalText(value as Wide, type.scale);
    case 'binary':
      return `X'${Buffer.from(value as Uint8Array)
        .toString('hex')
        .toUpperCase()}'`;
    case 'array':
      return `ARRAY(${(value as Value[]).map((item) => literalDisplay({ value: item, type: type.element })).join(', ')})`;
    case 'map': {
      const { keys, values } = value as MapValue;
      const entries = keys.flatMap((key, at) => [
        literalDisplay({ value: key, type: type.key }),
        literalDisplay({ value: values[at], type: type.value }),
      ]);
      return `MAP(${entries.join(', ')})`;
    }
    case 'struct': {
      const fields = type.fields.map(
        (field, at) => `'${field.name}', ${literalDisplay({ value: (value as Value[])[at], type: field.type })}`,
      );
      return `NAMED_STRUCT(${fields.join(', ')})`;
    }
    default:
      return String(value);
  }
}
