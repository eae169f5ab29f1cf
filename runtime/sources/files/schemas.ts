import { fail } from '../../../compiler/errors.js';
import { foldCase, type Settings } from '../../../compiler/settings.js';
import {
  arrayType,
  type DataType,
  decimalType,
  mapType,
  type StructField,
  type StructType,
  structType,
  typeSql,
} from '../../../compiler/types/data-type.js';
import { positionsNamed } from '../../../compiler/types/name-index.js';
import { allNullable } from '../../../compiler/types/coercion.js';

/** Spark treats everything in a file as nullable, whatever the file or the user says. */
export function nullableStruct({ fields }: StructType): StructType {
  return structType(fields.map((field) => ({ ...field, type: allNullable(field.type), nullable: true })));
}

export function checkDistinctNames(fields: readonly StructField[], table: string, settings: Settings): void {
  const seen = new Set<string>();
  for (const { name } of fields) {
    if (seen.has(foldCase(name, settings))) {
      fail('COLUMN_ALREADY_EXISTS', `${table} has two columns named '${name}'. Rename one, or declare a schema.`);
    }
    seen.add(foldCase(name, settings));
  }
}

/** What `mergeSchema` does with the schema of one more file. */
export function mergeStructs(left: StructType, right: StructType, path: string, settings: Settings): StructType {
  const fields = new Map(left.fields.map((field) => [foldCase(field.name, settings), field]));
  for (const field of right.fields) {
    const known = fields.get(foldCase(field.name, settings));
    const merged = known ? { ...known, type: mergeTypes(known.type, field.type, field.name) } : field;
    fields.set(foldCase(field.name, settings), merged);
  }
  return structType([...fields.values()]);

  function mergeTypes(first: DataType, second: DataType, name: string): DataType {
    if (first.kind === 'struct' && second.kind === 'struct') return mergeStructs(first, second, path, settings);
    if (first.kind === 'array' && second.kind === 'array')
      return arrayType(mergeTypes(first.element, second.element, name));
    if (first.kind === 'map' && second.kind === 'map') {
      return mapType(mergeTypes(first.key, second.key, name), mergeTypes(first.value, second.value, name));
    }
    if (first.kind === 'decimal' && second.kind === 'decimal' && first.scale === second.scale) {
      return decimalType(Math.max(first.precision, second.precision), first.scale);
    }
    if (typeSql(first) === typeSql(second)) return first;
    return fail(
      'CANNOT_MERGE_SCHEMAS',
      `The column ${name} is ${typeSql(second)} in ${path}, but ${typeSql(first)} in an earlier file. ` +
        'Declare a schema with a type that holds both.',
    );
  }
}

/** The stored field that a requested name means. */
export function findByName<Field extends { readonly name: string }>(
  fields: readonly Field[],
  name: string,
  settings: Settings,
): Field | undefined {
  const matches = positionsNamed(fields, name, settings).map((position) => fields[position]);
  if (matches.length <= 1) return matches[0];
  return fail(
    'AMBIGUOUS_COLUMN_OR_FIELD',
    `${name} could mean ${matches.map((field) => field.name).join(' or ')}. Set spark.sql.caseSensitive=true.`,
  );
}
