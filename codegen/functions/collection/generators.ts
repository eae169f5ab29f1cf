import type { Expression } from '../../../compiler/plan/expression.js';
import type { BindContext } from '../../../compiler/plan/signature.js';
import {
  type DataType,
  INT,
  NULL,
  sameType,
  type StructField,
  structField,
  type StructType,
  structType,
  typeSql,
} from '../../../compiler/types/data-type.js';
import type { MapValue, Value } from '../../../compiler/types/value.js';
import { constantOf, rejectArguments, rejectType } from '../arguments.js';
import { type CallSite, generator, type GeneratorDefinition, type GeneratorRecord } from '../record.js';
import { arrayOf, type List, requireStructElements } from './shared.js';

function explodedFields(collection: Expression, context: BindContext): StructField[] {
  const { type } = collection;
  if (type.kind === 'array') return [structField('col', type.element, type.containsNull)];
  if (type.kind !== 'map') return rejectType(collection, 'an array or a map', context);
  return [structField('key', type.key, false), structField('value', type.value, type.valueContainsNull)];
}

function inlinedType([array]: readonly Expression[], context: BindContext): StructType {
  const struct = requireStructElements(array, context);
  return arrayOf(array).containsNull
    ? structType(struct.fields.map((field) => ({ ...field, nullable: true })))
    : struct;
}

const isMap = (site: CallSite): boolean => site.argumentTypes[0].kind === 'map';

function withOuterForm(
  name: string,
  definition: GeneratorDefinition,
  outerExample: [string, string],
): GeneratorRecord[] {
  const summary = `As \`${name}\`, but a null or empty input gives one row of nulls.`;
  return [
    generator(name, definition),
    generator(`${name}_outer`, { ...definition, summary, example: outerExample, outer: true }),
  ];
}

/** The type of each column of `stack`, from the values that fall into it. */
function stackedTypes([count, ...values]: readonly Expression[], context: BindContext): DataType[] {
  const rows = constantOf(count) as number | null;
  if (rows === null || rows <= 0) rejectArguments(context, `the number of rows must be positive, not ${rows}`);
  const types = new Array<DataType>(Math.ceil(values.length / rows)).fill(NULL);
  values.forEach(({ type }, index) => {
    const column = index % types.length;
    if (types[column].kind === 'null') types[column] = type;
    else if (type.kind !== 'null' && !sameType(type, types[column])) {
      rejectArguments(context, `column ${column} would hold both ${typeSql(types[column])} and ${typeSql(type)}`);
    }
  });
  return types;
}

function stack(rows: number, ...values: Value[]): List[] {
  const width = Math.ceil(values.length / rows);
  return Array.from({ length: rows }, (_, row) =>
    Array.from({ length: width }, (_, column) => values[row * width + column] ?? null),
  );
}

export const GENERATORS = [
  ...withOuterForm(
    'explode',
    {
      summary: 'A row for each element of an array, or for each entry of a map.',
      example: ['SELECT sum(col) FROM explode(array(4, 5))', '9'],
      parameters: [{ accepts: 'any', name: 'collection' }],
      returns: ([collection], context) => structType(explodedFields(collection, context)),
      nulls: 'never',
      prepare: (site) =>
        isMap(site)
          ? (map: MapValue | null) => map?.keys.map((key, index) => [key, map.values[index]]) ?? []
          : (items: List | null) => items?.map((item) => [item]) ?? [],
    },
    ['SELECT count(*) FROM explode_outer(array())', '1'],
  ),
  ...withOuterForm(
    'posexplode',
    {
      summary: 'As `explode`, with the position, counted from 0, as the first column.',
      example: ["SELECT max(pos) FROM posexplode(array('a', 'b', 'c'))", '2'],
      parameters: [{ accepts: 'any', name: 'collection' }],
      returns: ([collection], context) =>
        structType([structField('pos', INT, false), ...explodedFields(collection, context)]),
      nulls: 'never',
      prepare: (site) =>
        isMap(site)
          ? (map: MapValue | null) => map?.keys.map((key, index) => [index, key, map.values[index]]) ?? []
          : (items: List | null) => items?.map((item, index) => [index, item]) ?? [],
    },
    ['SELECT pos FROM posexplode_outer(array())', 'NULL'],
  ),
  ...withOuterForm(
    'inline',
    {
      summary: 'A row for each struct of an array, with a column for each field.',
      example: ["SELECT sum(col2) FROM inline(array(struct('oak', 3), struct('elm', 5)))", '8'],
      parameters: [{ accepts: 'any', name: 'input' }],
      returns: inlinedType,
      nulls: 'never',
      prepare({ type }) {
        const nulls = (type as StructType).fields.map(() => null);
        return (structs: readonly (List | null)[] | null) => structs?.map((fields) => fields ?? nulls) ?? [];
      },
    },
    ['SELECT logs FROM inline_outer(CAST(NULL AS ARRAY<STRUCT<logs: INT>>))', 'NULL'],
  ),
  generator('stack', {
    summary: 'Deals the values, row by row, into the given number of rows. Nulls fill what is left.',
    example: ['SELECT sum(col0) FROM stack(2, 1, 10, 2, 20)', '3'],
    parameters: [
      { accepts: 'any', constant: true },
      { accepts: 'any', repeats: true },
    ],
    coerce(args, context) {
      const { type } = args[0];
      return type.kind === 'int'
        ? args
        : rejectArguments(context, `the number of rows must be an INT, not ${typeSql(type)}`);
    },
    returns: (args, context) =>
      structType(stackedTypes(args, context).map((type, column) => structField(`col${column}`, type))),
    nulls: 'never',
    call: stack,
  }),
];
