// The functions that SQL lacks, or whose arguments differ from SQL's. Each export is a member of `functions`.
import { parseName } from '../../../compiler/parser/index.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import { type DataType, typeSql } from '../../../compiler/types/data-type.js';
import { Column, columnNode, type ColumnOrName, type Operand, operandNode } from '../column/column.js';
import { call, constant, reference, requireName, seedNode } from '../column/nodes.js';
import { expressionOfText } from '../column/text.js';
import type { DataFrame } from '../dataframe.js';
import { activeSettings } from '../session/active.js';
import { argumentNode } from './arguments.js';
import type { Argument, FormatOptions } from './argument-types.js';
import { refuseArgument, requireText } from '../checks.js';

type Columns = readonly (ColumnOrName | readonly ColumnOrName[])[];
type Seed = Column | number | bigint;
type Widened<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends boolean
      ? boolean
      : unknown;

export function col<Name extends string>(name: Name): Column<unknown, Name> {
  return new Column(reference(name));
}

/** A whole number is an INT where it fits, and any other number a DOUBLE. A column stays as it is. */
export function lit<Value extends Operand>(value: Value): Column<Widened<Value>> {
  return new Column(operandNode(value));
}

/** A SQL expression, such as `'price * 2 AS doubled'`. */
export function expr(text: string): Column {
  return new Column(expressionOfText(requireText(text, 'SQL'), activeSettings()));
}

/** Calls a built-in or a user's function by name. */
export function call_function(name: string, ...args: Argument[]): Column {
  return new Column({ kind: 'call', name: parseName(requireName(name)), args: args.map((arg) => argumentNode(arg)) });
}

/** Continue it with `when` and `otherwise`. */
export function when(condition: Column, value: Operand): Column {
  return new Column({ kind: 'case', branches: [] }).when(condition, value);
}

/** Asks that joins build their hash table from this side. */
export function broadcast<Shape extends object>(frame: DataFrame<Shape>): DataFrame<Shape> {
  if (typeof frame?.hint !== 'function') refuseArgument('broadcast takes a DataFrame', frame);
  return frame.hint('broadcast');
}

export function struct(...columns: Columns): Column {
  return new Column({ kind: 'struct', items: columns.flat().map(columnNode) });
}

/** `count('*')` counts rows. */
export function count(column: Argument): Column<number> {
  const node = argumentNode(column);
  return new Column(call('count', node.kind === 'star' && node.qualifier.length === 0 ? constant(1) : node));
}

function distinctCall<Value>(name: string, args: readonly UnresolvedExpression[]): Column<Value> {
  return new Column({ kind: 'call', name: [name], args, builtIn: true, distinct: true });
}

export const count_distinct = (...columns: Columns): Column<number> =>
  distinctCall('count', columns.flat().map(columnNode));
export const sum_distinct = (column: ColumnOrName): Column => distinctCall('sum', [columnNode(column)]);

function distinctJoiner(name: string): (column: ColumnOrName, delimiter?: Operand) => Column {
  return (column, delimiter) => distinctCall(name, [columnNode(column), ...optional(delimiter)]);
}

export const listagg_distinct = distinctJoiner('listagg');
export const string_agg_distinct = distinctJoiner('string_agg');

function optional(operand: Operand | undefined): UnresolvedExpression[] {
  return operand === undefined ? [] : [operandNode(operand)];
}

function renamed(name: string): (column: ColumnOrName) => Column {
  return (column) => new Column(call(name, columnNode(column)));
}

export const mean = renamed('avg');
export const negate = renamed('negative');
export const bitwise_not = renamed('~');
export const pow = (base: Argument, exponent: Argument): Column<number | null> =>
  new Column(call('power', argumentNode(base), argumentNode(exponent)));

/** The natural logarithm, or with two arguments, that to the base which comes first. */
export function log(first: Argument, second?: Argument): Column<number | null> {
  return new Column(
    second === undefined ? call('ln', argumentNode(first)) : call('log', argumentNode(first), argumentNode(second)),
  );
}

function sorted(
  direction: `${'asc' | 'desc'}${'' | '_nulls_first' | '_nulls_last'}`,
): (column: ColumnOrName) => Column {
  return (column) => new Column(columnNode(column))[direction]();
}

export const asc = sorted('asc');
export const asc_nulls_first = sorted('asc_nulls_first');
export const asc_nulls_last = sorted('asc_nulls_last');
export const desc = sorted('desc');
export const desc_nulls_first = sorted('desc_nulls_first');
export const desc_nulls_last = sorted('desc_nulls_last');

/** SQL takes the characters first. */
function trimmer(name: string): (column: ColumnOrName, characters?: Column | string) => Column<string | null> {
  return (column, characters) => new Column(call(name, ...optional(characters), columnNode(column)));
}

export const trim = trimmer('trim');
export const ltrim = trimmer('ltrim');
export const rtrim = trimmer('rtrim');

function seeded(name: string): (seed?: Seed) => Column<number> {
  return (seed) => new Column(call(name, seed === undefined ? seedNode() : operandNode(seed)));
}

export const rand = seeded('rand');
export const randn = seeded('randn');

function parser(
  name: string,
): (column: ColumnOrName, schema: Column | string | DataType, options?: FormatOptions) => Column {
  return (column, schema, options) => {
    const type = typeof schema === 'string' || schema instanceof Column ? schema : typeSql(schema);
    return new Column(call(name, columnNode(column), operandNode(type), ...(options ? [argumentNode(options)] : [])));
  };
}

export const from_json = parser('from_json');
export const from_csv = parser('from_csv');
export const from_xml = parser('from_xml');

export function json_tuple(column: ColumnOrName, ...fields: string[]): Column {
  return new Column(call('json_tuple', columnNode(column), ...fields.map(operandNode)));
}

function byUnit(name: string): (unit: string, first: Argument, second: Argument) => Column {
  return (unit, first, second) => new Column(call(name, constant(unit), argumentNode(first), argumentNode(second)));
}

export const timestamp_add = byUnit('timestampadd');
export const timestamp_diff = byUnit('timestampdiff');

export {
  call_function as call_udf,
  col as column,
  count_distinct as countDistinct,
  lit as typedLit,
  sum_distinct as sumDistinct,
};

export { udaf, udf, udtf } from '../udf/functions.js';
