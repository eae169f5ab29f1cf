// The JSON form of a data type, as Spark's `schema.json()` writes it.
import { fail } from '../errors.js';
import {
  arrayType,
  catalogString,
  containsType,
  mapType,
  structField,
  structType,
  type DataType,
  type StructField,
} from './data-type.js';

function membersOf(node: unknown): Readonly<Record<string, unknown>> {
  return typeof node === 'object' && node !== null ? (node as Record<string, unknown>) : {};
}

/** `parseName` reads the types that are written as a string, such as `decimal(10,2)`. */
export function typeFromJson(node: unknown, parseName: (name: string) => DataType): DataType {
  if (typeof node === 'string') return parseName(node);
  const members = membersOf(node);
  const part = (name: string): DataType => typeFromJson(members[name], parseName);
  if (members.type === 'udt') return part('sqlType');
  if (members.type === 'array') return arrayType(part('elementType'), members.containsNull !== false);
  if (members.type === 'map') return mapType(part('keyType'), part('valueType'), members.valueContainsNull !== false);
  if (members.type !== 'struct' || !Array.isArray(members.fields)) {
    fail('INVALID_JSON_DATA_TYPE', `${JSON.stringify(node)} does not describe a type.`);
  }
  return structType(
    members.fields
      .map(membersOf)
      .map(({ name, type, nullable, metadata }) =>
        withMetadata(structField(String(name), typeFromJson(type, parseName), nullable !== false), membersOf(metadata)),
      ),
  );
}

/** Replaces the field's comment and other metadata by those of Spark's one object. */
export function withMetadata(
  { name, type, nullable }: StructField,
  given: Readonly<Record<string, unknown>>,
): StructField {
  const comment = typeof given.comment === 'string' ? given.comment : undefined;
  const others = Object.entries(given).filter(
    ([key]) => !key.startsWith('__') && (key !== 'comment' || comment === undefined),
  );
  return {
    ...structField(name, type, nullable),
    ...(comment !== undefined && { comment }),
    ...(others.length > 0 && { metadata: Object.fromEntries(others) }),
  };
}

export function metadataOf({ comment, metadata }: StructField): Readonly<Record<string, unknown>> {
  return comment === undefined ? (metadata ?? {}) : { ...metadata, comment };
}

const JSON_NAMES: Partial<Record<DataType['kind'], string>> = {
  byte: 'byte',
  short: 'short',
  int: 'integer',
  long: 'long',
  string: 'string',
};

export function typeToJson(type: DataType): string | object {
  switch (type.kind) {
    case 'array':
      return { type: 'array', elementType: typeToJson(type.element), containsNull: type.containsNull };
    case 'map': {
      const { key, value, valueContainsNull } = type;
      return { type: 'map', keyType: typeToJson(key), valueType: typeToJson(value), valueContainsNull };
    }
    case 'struct':
      return { type: 'struct', fields: type.fields.map(fieldToJson) };
    default:
      return JSON_NAMES[type.kind] ?? catalogString(type);
  }
}

/** As in Spark, CHAR and VARCHAR are strings whose field remembers the declared type. */
function fieldToJson(field: StructField): object {
  const { name, type, nullable } = field;
  const isLimited = containsType(type, (inner) => inner.kind === 'string' && inner.limit !== undefined);
  const metadata = { ...metadataOf(field), __CHAR_VARCHAR_TYPE_STRING: isLimited ? catalogString(type) : undefined };
  return { name, type: typeToJson(type), nullable, metadata };
}
