import { fail } from '../../../compiler/errors.js';
import type { UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { type DataType, INT, isFloating, isNumeric, type StructField } from '../../../compiler/types/data-type.js';
import { Column, operandNode } from '../column/column.js';
import { call, cast, constant, named, nameParts, reference } from '../column/nodes.js';
import type { DataFrame } from '../dataframe.js';
import type { Query } from '../session/query.js';
import { describeValue } from '../../../codegen/values/properties.js';
import { type ByName, entriesOf } from './columns.js';
import { analyzeNow, withPositionalNames } from './deferred.js';
import type { NameIn } from './row-types.js';
import { foldCase } from '../../../compiler/settings.js';
import { refuseArgument } from '../checks.js';

type Scalar = string | number | bigint | boolean;
/** `lit` gives a value an exact type. */
type Filling = Scalar | Column;
type Names<Shape> = NameIn<Shape> | readonly NameIn<Shape>[];

/** Gives a column's new value, or undefined to leave it. */
type Change = (column: UnresolvedExpression, type: DataType, name: string) => UnresolvedExpression | undefined;

/** What `df.na` gives. A value is missing if it is NULL or NaN. */
export class DataFrameNaFunctions<Shape extends object> {
  readonly #frame: DataFrame<Shape>;

  /** @internal */
  constructor(frame: DataFrame<Shape>) {
    this.#frame = frame;
  }

  /** Drops the rows that miss `'any'` or `'all'` of the columns, or that have fewer values than a number. */
  drop(names?: readonly NameIn<Shape>[]): DataFrame<Shape>;
  drop(how: 'any' | 'all' | number, names?: Names<Shape>): DataFrame<Shape>;
  drop(...args: unknown[]): DataFrame<Shape> {
    const [how = 'any', names] = Array.isArray(args[0]) ? ['any', args[0]] : args;
    if (how !== 'any' && how !== 'all' && !Number.isInteger(how)) {
      fail('VALUE_NOT_ANY_OR_ALL', `na.drop takes 'any', 'all' or a whole number, but got ${describeValue(how)}.`);
    }
    const { query } = this.#frame;
    const plan = withPositionalNames(query, 'DropMissing', async (child, fields) => {
      const listed = listOf(names as Names<Shape> | undefined);
      const columns = listed?.map((name) => reference(name)) ?? fields.map(({ name }) => named(name));
      const tested = listed ? await fieldsOf(query, listed) : fields;
      const present = columns.map((column, position) => call('isnotnull', nanAsNull(column, tested[position].type)));
      return {
        kind: 'filter',
        child,
        condition: atLeast(how === 'any' ? present.length : how === 'all' ? 1 : Number(how), present),
      };
    });
    return this.#frame.derive(plan);
  }

  /** One value fills the columns of its own kind. An object gives a value for each column that it names. */
  fill(value: Filling, names?: Names<Shape>): DataFrame<Shape>;
  fill(values: ByName<Filling>): DataFrame<Shape>;
  fill(given: Filling | ByName<Filling>, names?: Names<Shape>): DataFrame<Shape> {
    if (typeof given !== 'object' || given instanceof Column) {
      const fits = typeTestFor(given);
      return this.#change('FillMissing', listOf(names), (column, type) =>
        fits(type) ? filled(column, type, given) : undefined,
      );
    }
    const values = new Map(entriesOf(given));
    for (const value of values.values()) typeTestFor(value);
    return this.#change('FillMissing', [...values.keys()], (column, type, name) =>
      filled(column, type, values.get(name)),
    );
  }

  /** Replaces values in the named columns, or with `'*'` in all, that are of the keys' kind. Use a Map for numbers. */
  replace(
    names: Names<Shape>,
    replacements: ReadonlyMap<Scalar, Scalar | null> | Readonly<Record<string, string | null>>,
  ): DataFrame<Shape> {
    const pairs: [Scalar, Scalar | null][] = entriesOf(replacements as ByName<Scalar | null>);
    const tests = new Set(
      pairs
        .flat()
        .filter((value) => value !== null)
        .map(typeTestFor),
    );
    if (tests.size > 1)
      fail('MIXED_TYPE_REPLACEMENT', 'The values of na.replace must be all numbers, all strings or all booleans.');
    const [fits] = tests;
    return this.#change('Replace', names === '*' ? undefined : listOf(names), (column, type) => {
      if (!fits?.(type)) return undefined;
      const branches = pairs.map(([from, to]) => ({
        when: call('=', column, constant(from)),
        then: cast(constant(to), type),
      }));
      return { kind: 'case', branches, otherwise: column };
    });
  }

  #change(label: string, names: readonly string[] | undefined, change: Change): DataFrame<Shape> {
    const { query } = this.#frame;
    const keyOf = (name: string): string => foldCase(name, query.scope.settings);
    const plan = withPositionalNames(query, label, async (child, fields, ownNames): Promise<UnresolvedPlan> => {
      if (names) await fieldsOf(query, names);
      const chosen = names && new Map(names.map((name) => [keyOf(topLevelName(name, ownNames)), name]));
      const columns = fields.flatMap(({ name, type }, position) => {
        const written = chosen ? chosen.get(keyOf(ownNames[position])) : name;
        const expression = written === undefined ? undefined : change(named(name), type, written);
        return expression ? [{ name, expression }] : [];
      });
      return { kind: 'withColumns', child, columns };
    });
    return this.#frame.derive(plan);
  }
}

function listOf(names: string | readonly string[] | undefined): readonly string[] | undefined {
  return typeof names === 'string' ? [names] : names;
}

/** It fails for a name that means no column. */
async function fieldsOf(query: Query, names: readonly string[]): Promise<readonly StructField[]> {
  const items = names.map((name) => reference(name));
  return (await analyzeNow(query, { kind: 'project', child: query.plan, items })).fields;
}

/** Drops a table's alias. A field of a struct keeps its whole path, and so matches no column. */
function topLevelName(text: string, columns: readonly string[]): string {
  const parts = nameParts(text);
  return parts.length > 1 && columns.includes(parts[0]) ? text : parts[parts.length - 1];
}

const isString = (type: DataType): boolean => type.kind === 'string';
const isBoolean = (type: DataType): boolean => type.kind === 'boolean';

function typeTestFor(value: unknown): (type: DataType) => boolean {
  const type = value instanceof Column && value.node.kind === 'literal' ? value.node.type : undefined;
  const test = type && [isNumeric, isString, isBoolean].find((fits) => fits(type));
  if (test) return test;
  if (typeof value === 'number' || typeof value === 'bigint') return isNumeric;
  if (typeof value === 'string') return isString;
  if (typeof value === 'boolean') return isBoolean;
  return refuseArgument('na takes numbers, strings and booleans', value);
}

function nanAsNull(column: UnresolvedExpression, type: DataType): UnresolvedExpression {
  return isFloating(type) ? call('nanvl', column, cast(constant(null), type)) : column;
}

function filled(column: UnresolvedExpression, type: DataType, value: unknown): UnresolvedExpression {
  return call('coalesce', nanAsNull(column, type), cast(operandNode(value), type));
}

function atLeast(count: number, conditions: readonly UnresolvedExpression[]): UnresolvedExpression {
  if (count <= 0 || count > conditions.length) return constant(count <= 0);
  if (conditions.length === 1) return conditions[0];
  if (count === 1 || count === conditions.length) return { kind: count === 1 ? 'or' : 'and', args: conditions };
  const total = conditions.map((condition) => cast(condition, INT)).reduce((sum, term) => call('+', sum, term));
  return call('>=', total, constant(count));
}
