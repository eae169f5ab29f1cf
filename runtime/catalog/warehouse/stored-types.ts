// Data types as the catalog stores them: a nested type is an object, and any other its name in SQL.
import { parseDataType } from '../../../compiler/parser/index.js';
import { settingsOf } from '../../../compiler/settings.js';
import { arrayType, catalogString, type DataType, mapType, structType } from '../../../compiler/types/data-type.js';
import type { CatalogColumn } from '../catalog.js';

type StoredType =
  | string
  | { readonly type: 'array'; readonly elementType: StoredType; readonly containsNull: boolean }
  | {
      readonly type: 'map';
      readonly keyType: StoredType;
      readonly valueType: StoredType;
      readonly valueContainsNull: boolean;
    }
  | { readonly type: 'struct'; readonly fields: readonly StoredField[] };

export interface StoredField {
  readonly name: string;
  readonly type: StoredType;
  readonly nullable: boolean;
  readonly comment?: string;
  readonly default?: string;
}

export function storeField({ name, type, nullable, comment, defaultSql }: CatalogColumn): StoredField {
  return { name, type: storeType(type), nullable, comment, default: defaultSql };
}

export function loadField({ name, type, nullable, comment, default: defaultSql }: StoredField): CatalogColumn {
  return {
    name,
    type: loadType(type),
    nullable,
    ...(comment !== undefined && { comment }),
    ...(defaultSql !== undefined && { defaultSql }),
  };
}

function storeType(type: DataType): StoredType {
  switch (type.kind) {
    case 'array':
      return { type: 'array', elementType: storeType(type.element), containsNull: type.containsNull };
    case 'map': {
      const { key, value, valueContainsNull } = type;
      return { type: 'map', keyType: storeType(key), valueType: storeType(value), valueContainsNull };
    }
    case 'struct':
      return { type: 'struct', fields: type.fields.map(storeField) };
    default:
      return catalogString(type);
  }
}

function loadType(stored: StoredType): DataType {
  if (typeof stored === 'string') return namedType(stored);
  switch (stored.type) {
    case 'array':
      return arrayType(loadType(stored.elementType), stored.containsNull);
    case 'map':
      return mapType(loadType(stored.keyType), loadType(stored.valueType), stored.valueContainsNull);
    case 'struct':
      return structType(stored.fields.map(loadField));
  }
}

const namedTypes = new Map<string, DataType>();

function namedType(name: string): DataType {
  const type =
    namedTypes.get(name) ?? parseDataType(name, settingsOf(new Map([['spark.sql.session.timeZone', 'UTC']])));
  namedTypes.set(name, type);
  return type;
}
