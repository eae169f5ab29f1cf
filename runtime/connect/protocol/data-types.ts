// Data types as the protocol states them, and back.
import { create, type MessageInitShape } from '@bufbuild/protobuf';
import { fail, unsupported } from '../../../compiler/errors.js';
import { parseTypeOrSchema } from '../../../compiler/parser/index.js';
import { settingsOf } from '../../../compiler/settings.js';
import * as types from '../../../compiler/types/data-type.js';
import type { DataType, StructField } from '../../../compiler/types/data-type.js';
import { metadataOf, withMetadata } from '../../../compiler/types/json-type.js';
import * as proto from './messages.js';
import { malformed, required } from './wire.js';

const YEAR_MONTH_FIELDS = ['year', 'month'] as const;
const DAY_TIME_FIELDS = ['day', 'hour', 'minute', 'second'] as const;

export function typeToProto(type: DataType): proto.DataType {
  return create(proto.DataTypeSchema, { kind: kindOf(type) });
}

function kindOf(type: DataType): MessageInitShape<typeof proto.DataTypeSchema>['kind'] {
  switch (type.kind) {
    case 'int':
      return { case: 'integer', value: {} };
    case 'decimal':
      return { case: 'decimal', value: { precision: type.precision, scale: type.scale } };
    case 'string':
      if (!type.limit) return { case: 'string', value: { collation: 'UTF8_BINARY' } };
      return { case: type.limit.kind === 'char' ? 'char' : 'varChar', value: { length: type.limit.length } };
    case 'yearMonthInterval':
    case 'dayTimeInterval': {
      const fields: readonly string[] = type.kind === 'yearMonthInterval' ? YEAR_MONTH_FIELDS : DAY_TIME_FIELDS;
      return { case: type.kind, value: { startField: fields.indexOf(type.start), endField: fields.indexOf(type.end) } };
    }
    case 'array':
      return { case: 'array', value: { elementType: typeToProto(type.element), containsNull: type.containsNull } };
    case 'map': {
      const { key, value, valueContainsNull } = type;
      return { case: 'map', value: { keyType: typeToProto(key), valueType: typeToProto(value), valueContainsNull } };
    }
    case 'struct':
      return { case: 'struct', value: { fields: type.fields.map(fieldToProto) } };
    default:
      return { case: type.kind, value: {} };
  }
}

function fieldToProto(field: StructField): proto.DataType_StructField {
  const metadata = JSON.stringify(metadataOf(field));
  return create(proto.DataType_StructFieldSchema, {
    name: field.name,
    dataType: typeToProto(field.type),
    nullable: field.nullable,
    metadata: metadata === '{}' ? undefined : metadata,
  });
}

export function typeFromProto(type: proto.DataType | undefined): DataType {
  const { kind } = required(type, 'a data type');
  switch (kind.case) {
    case 'integer':
      return types.INT;
    case 'decimal':
      return checkedDecimal(kind.value.precision ?? 10, kind.value.scale ?? 0);
    case 'string':
      if (/^(UTF8_BINARY)?$/i.test(kind.value.collation)) return types.STRING;
      return unsupported(`the collation ${kind.value.collation}`);
    case 'char':
    case 'varChar':
      return { kind: 'string', limit: { kind: kind.case === 'char' ? 'char' : 'varchar', length: kind.value.length } };
    case 'yearMonthInterval':
      return { kind: kind.case, ...intervalFields(YEAR_MONTH_FIELDS, kind.value) };
    case 'dayTimeInterval':
      return { kind: kind.case, ...intervalFields(DAY_TIME_FIELDS, kind.value) };
    case 'array':
      return types.arrayType(typeFromProto(kind.value.elementType), kind.value.containsNull);
    case 'map': {
      const { keyType, valueType, valueContainsNull } = kind.value;
      return types.mapType(typeFromProto(keyType), typeFromProto(valueType), valueContainsNull);
    }
    case 'struct':
      return types.structType(kind.value.fields.map(fieldFromProto));
    case 'udt':
      return typeFromProto(kind.value.sqlType);
    case 'unparsed':
      return parseTypeOrSchema(kind.value.dataTypeString, settingsOf(new Map()));
    case 'variant':
    case 'time':
    case 'geometry':
    case 'geography':
      return unsupported(`the type ${kind.case.toUpperCase()}`);
    case undefined:
      return malformed('A data type is empty, or of a kind that Spark 4.1 does not have.');
    default:
      return { kind: kind.case };
  }
}

function fieldFromProto({ name, dataType, nullable, metadata }: proto.DataType_StructField): StructField {
  const field = types.structField(name, typeFromProto(dataType), nullable);
  return metadata ? withMetadata(field, parseMetadata(metadata)) : field;
}

export function parseMetadata(json: string): Readonly<Record<string, unknown>> {
  try {
    return Object(JSON.parse(json));
  } catch (error) {
    return malformed(`A column's metadata is not JSON: ${(error as Error).message}.`);
  }
}

export function checkedDecimal(precision: number, scale: number): types.DecimalType {
  if (precision > types.MAX_DECIMAL_PRECISION) {
    fail(
      'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
      `A DECIMAL holds at most ${types.MAX_DECIMAL_PRECISION} digits, not ${precision}.`,
    );
  }
  if (scale < 0 || scale > precision)
    malformed(`DECIMAL(${precision},${scale}) needs a scale from 0 to its precision.`);
  return types.decimalType(precision, scale);
}

function intervalFields<Field>(
  fields: readonly Field[],
  { startField, endField }: { startField?: number; endField?: number },
): { start: Field; end: Field } {
  const [start, end] = [startField ?? 0, endField ?? startField ?? fields.length - 1];
  if (start < 0 || start > end || end >= fields.length) malformed(`No interval runs from field ${start} to ${end}.`);
  return { start: fields[start], end: fields[end] };
}
