import { fail } from '../../compiler/errors.js';
import { parseSchema } from '../../compiler/parser/index.js';
import type { Settings } from '../../compiler/settings.js';
import {
  catalogString,
  quoteIfNeeded,
  type StructField,
  type StructType,
  typeSql,
} from '../../compiler/types/data-type.js';

/** The columns of a DataFrame. */
export class Schema implements StructType {
  readonly kind = 'struct';

  constructor(readonly fields: readonly StructField[]) {}

  get fieldNames(): string[] {
    return this.fields.map((field) => field.name);
  }

  /** Spark's spelling, such as `struct<k:string,sum(v):bigint>`. */
  get catalogString(): string {
    return catalogString(this);
  }

  /** The columns as CREATE TABLE lists them, such as `k STRING,n BIGINT NOT NULL`. */
  toDDL(): string {
    return this.fields
      .map(({ name, type, nullable }) => `${quoteIfNeeded(name)} ${typeSql(type)}${nullable ? '' : ' NOT NULL'}`)
      .join(',');
  }

  toString(): string {
    return this.catalogString;
  }
}

export function schemaOf(schema: string | StructType, settings: Settings): StructType {
  if (typeof schema === 'string') return parseSchema(schema, settings);
  if (schema?.kind === 'struct') return { kind: 'struct', fields: schema.fields };
  return fail('INVALID_SCHEMA', "A schema is DDL text such as 'id INT, name STRING', or what df.schema() gives.");
}
