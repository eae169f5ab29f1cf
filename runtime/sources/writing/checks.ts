import { invalidOption, textOption } from '../../../codegen/support/text-format/options.js';
import { fail } from '../../../compiler/errors.js';
import { foldCase, parseByteSize } from '../../../compiler/settings.js';
import { containsType, type DataType, quoteIfNeeded, typeSql } from '../../../compiler/types/data-type.js';
import type { WriterSpec } from '../files/format.js';

/** Refuses a schema that the format cannot store, or that no reader could tell apart again. */
export function checkSchema(format: string, spec: WriterSpec, lacks: (type: DataType) => boolean): void {
  const { schema, settings } = spec;
  if (containsType(schema, (type) => type.kind === 'struct' && type.fields.length === 0)) {
    fail(
      'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE',
      `A ${format} file needs a column, and each struct in it a field. Partition columns do not count.`,
    );
  }
  const seen = new Set<string>();
  for (const { name, type } of schema.fields) {
    if (containsType(type, (inner) => inner.kind === 'calendarInterval' || lacks(inner))) {
      fail(
        'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
        `A ${format} file cannot hold the column ${quoteIfNeeded(name)} of type ${typeSql(type)}. Cast it, or leave it out.`,
      );
    }
    if (seen.has(foldCase(name, settings))) {
      fail('COLUMN_ALREADY_EXISTS', `Two columns are named ${quoteIfNeeded(name)}. Rename one before writing.`);
    }
    seen.add(foldCase(name, settings));
  }
}

/** An option of a format's own library, which Spark also takes from the session's settings. */
export function libraryOption({ options, settings }: WriterSpec, name: string): string | undefined {
  return textOption(options, name) ?? settings.values.get(name) ?? settings.values.get(`spark.hadoop.${name}`);
}

export function sizeOption(spec: WriterSpec, name: string, fallback: number): number {
  const text = libraryOption(spec, name);
  if (text === undefined) return fallback;
  const size = parseByteSize(text) ?? 0;
  return size > 0 ? size : invalidOption(name, text, 'a whole number above zero');
}
