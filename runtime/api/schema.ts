import { fail } from '../../compiler/errors.js';
import { suggestion } from '../../compiler/suggest.js';
import { parseDataType, parseSchema } from '../../compiler/parser/index.js';
import type { Settings } from '../../compiler/settings.js';
import {
  catalogString,
  type DataType,
  quoteIfNeeded,
  type StructField,
  type StructType as Struct,
  typeSql,
} from '../../compiler/types/data-type.js';
import { activeSettings } from './session/active.js';
import { schemaTree } from './text/schema-tree.js';
import { describeValue } from '../../codegen/values/properties.js';
import { stringSql } from '../catalog/names.js';

/** The columns of a DataFrame, or the fields of a struct. */
export class StructType implements Struct {
  readonly kind = 'struct';

  readonly fields: readonly StructField[];

  constructor(fields: readonly StructField[] = []) {
    if (!Array.isArray(fields) || fields.some((field) => typeof field?.name !== 'string' || !field.type?.kind)) {
      fail(
        'INVALID_SCHEMA',
        `A StructType takes an array of what StructField gives, but got ${describeValue(fields)}.`,
      );
    }
    this.fields = [...fields];
  }

  /** From text such as `'id INT, name STRING'`. */
  static fromDDL(text: string): StructType {
    return new StructType(schemaOf(text, activeSettings()).fields);
  }

  /** A copy with one more field. */
  add(field: StructField): StructType;
  add(name: string, type: string | DataType, nullable?: boolean, comment?: string): StructType;
  add(given: string | StructField, type = '' as string | DataType, nullable?: boolean, comment?: string): StructType {
    return new StructType([
      ...this.fields,
      typeof given === 'string' ? fieldOf(given, type, nullable, comment) : given,
    ]);
  }

  fieldIndex(name: string): number {
    const index = this.fieldNames.indexOf(name);
    if (index >= 0) return index;
    return fail('FIELD_NOT_FOUND', `There is no field ${describeValue(name)}.${suggestion(name, this.fieldNames)}`);
  }

  /** What `printSchema` prints, down to a depth. */
  treeString(depth = Infinity): string {
    return schemaTree(this, depth);
  }

  get fieldNames(): string[] {
    return this.fields.map((field) => field.name);
  }

  /** Spark's spelling, such as `struct<k:string,sum(v):bigint>`. */
  get catalogString(): string {
    return catalogString(this);
  }

  /** The columns as CREATE TABLE lists them, such as `k STRING,n BIGINT NOT NULL`. */
  toDDL(): string {
    return this.fields.map(fieldDdl).join(',');
  }

  toString(): string {
    return this.catalogString;
  }
}

export function schemaOf(schema: string | Struct, settings: Settings): Struct {
  if (typeof schema === 'string') return parseSchema(schema, settings);
  if (schema?.kind === 'struct') return { kind: 'struct', fields: schema.fields };
  return fail('INVALID_SCHEMA', "A schema is DDL text such as 'id INT, name STRING', or what df.schema() gives.");
}

export function dataTypeOf(type: string | DataType): DataType {
  if (typeof type === 'string') return parseDataType(type, activeSettings());
  if (typeof type?.kind === 'string') return type;
  return fail(
    'NOT_DATATYPE_OR_STR',
    `A type is text such as 'int', or one of DataTypes, but got ${describeValue(type)}.`,
  );
}

export function fieldOf(name: string, type: string | DataType, nullable = true, comment?: string): StructField {
  return { name, type: dataTypeOf(type), nullable, ...(comment === undefined ? {} : { comment }) };
}

function fieldDdl({ name, type, nullable, comment }: StructField): string {
  const remark = comment === undefined ? '' : ` COMMENT ${stringSql(comment)}`;
  return `${quoteIfNeeded(name)} ${typeSql(type)}${nullable ? '' : ' NOT NULL'}${remark}`;
}
