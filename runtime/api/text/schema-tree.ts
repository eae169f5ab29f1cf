import { catalogString, type DataType, type StructType } from '../../../compiler/types/data-type.js';

/** Where Spark's name for a type in the tree is not its name in SQL. */
const TREE_NAMES: Partial<Record<DataType['kind'], string>> = {
  byte: 'byte',
  short: 'short',
  int: 'integer',
  long: 'long',
  array: 'array',
  map: 'map',
  struct: 'struct',
};

type Branch = readonly [label: string, type: DataType, remark: string];

/** What `printSchema` prints. */
export function schemaTree(schema: StructType, depth: number): string {
  return ['root', ...linesBelow(schema, ' |', depth > 0 ? depth : Infinity), ''].join('\n');
}

function linesBelow(parent: DataType, prefix: string, depth: number): string[] {
  if (depth === 0) return [];
  return branchesOf(parent).flatMap(([label, type, remark]) => [
    `${prefix}-- ${label}: ${TREE_NAMES[type.kind] ?? catalogString(type)}${remark}`,
    ...linesBelow(type, `${prefix}    |`, depth - 1),
  ]);
}

function branchesOf(type: DataType): Branch[] {
  switch (type.kind) {
    case 'struct':
      return type.fields.map((field) => [field.name, field.type, ` (nullable = ${field.nullable})`]);
    case 'array':
      return [['element', type.element, ` (containsNull = ${type.containsNull})`]];
    case 'map':
      return [
        ['key', type.key, ''],
        ['value', type.value, ` (valueContainsNull = ${type.valueContainsNull})`],
      ];
    default:
      return [];
  }
}
