// Constants as the protocol states them, and back.
import { create, type MessageInitShape } from '@bufbuild/protobuf';
import {
  decimalOverflow,
  digitCount,
  fitDecimal,
  parseScaled,
  type ScaledNumber,
} from '../../../codegen/support/decimal.js';
import { unsupported } from '../../../compiler/errors.js';
import type { UnresolvedLiteral } from '../../../compiler/plan/unresolved-expression.js';
import * as types from '../../../compiler/types/data-type.js';
import type { DataType } from '../../../compiler/types/data-type.js';
import { decimalText } from '../../../compiler/types/number-text.js';
import { type CalendarInterval, type MapValue, toWide, type Value, type Wide } from '../../../compiler/types/value.js';
import { checkedDecimal, typeFromProto, typeToProto } from './data-types.js';
import * as proto from './messages.js';
import { malformed, required } from './wire.js';

type Literal = proto.Expression_Literal;

export function literalToProto(value: Value, type: DataType): Literal {
  // The value of these kinds does not tell the whole type.
  const needsType = value !== null && (types.isNested(type) || 'start' in type);
  return create(proto.Expression_LiteralSchema, {
    literalType: contentOf(value, type),
    dataType: needsType ? typeToProto(type) : undefined,
  });
}

function contentOf(
  value: Value,
  type: DataType,
): MessageInitShape<typeof proto.Expression_LiteralSchema>['literalType'] {
  if (value === null || type.kind === 'null') return { case: 'null', value: typeToProto(type) };
  const all = (values: readonly Value[], itemType: DataType): Literal[] =>
    values.map((item) => literalToProto(item, itemType));
  switch (type.kind) {
    case 'boolean':
      return { case: 'boolean', value: value as boolean };
    case 'int':
      return { case: 'integer', value: value as number };
    case 'byte':
    case 'short':
    case 'float':
    case 'double':
    case 'date':
    case 'yearMonthInterval':
      return { case: type.kind, value: value as number };
    case 'long':
    case 'timestamp':
    case 'timestampNtz':
    case 'dayTimeInterval':
      return { case: type.kind, value: BigInt(value as Wide) };
    case 'string':
      return { case: 'string', value: value as string };
    case 'binary':
      return { case: 'binary', value: value as Uint8Array };
    case 'decimal': {
      const { precision, scale } = type;
      return { case: 'decimal', value: { value: decimalText(value as Wide, scale), precision, scale } };
    }
    case 'calendarInterval': {
      const [months, days, microseconds] = value as CalendarInterval;
      return { case: 'calendarInterval', value: { months, days, microseconds: BigInt(microseconds) } };
    }
    // Before Spark 4.1, the types inside the value were the only ones.
    case 'array':
      return {
        case: 'array',
        value: { elementType: typeToProto(type.element), elements: all(value as Value[], type.element) },
      };
    case 'map': {
      const { keys, values } = value as MapValue;
      const [keyType, valueType] = [type.key, type.value].map(typeToProto);
      return { case: 'map', value: { keyType, valueType, keys: all(keys, type.key), values: all(values, type.value) } };
    }
    case 'struct': {
      const elements = type.fields.map((field, at) => literalToProto((value as Value[])[at], field.type));
      return { case: 'struct', value: { structType: typeToProto(type), elements } };
    }
  }
}

export function literalFromProto(literal: Literal | undefined): UnresolvedLiteral {
  const given = required(literal, 'a literal');
  const type = typeOfLiteral(given);
  return { kind: 'literal', type, value: valueOf(given, type) };
}

const SPECIALIZED_ELEMENTS = {
  bools: types.BOOLEAN,
  ints: types.INT,
  longs: types.LONG,
  floats: types.FLOAT,
  doubles: types.DOUBLE,
  strings: types.STRING,
};

function typeOfLiteral({ literalType: content, dataType }: Literal): DataType {
  if (dataType) return typeFromProto(dataType);
  switch (content.case) {
    case 'null':
      return typeFromProto(content.value);
    case 'integer':
      return types.INT;
    case 'yearMonthInterval':
      return types.YEAR_MONTH_INTERVAL;
    case 'dayTimeInterval':
      return types.DAY_TIME_INTERVAL;
    case 'decimal': {
      const written = decimalOf(content.value.value);
      const scale = Math.max(written.scale, content.value.scale ?? 0, 0);
      const digits = digitCount(written.unscaled) + scale - written.scale;
      return checkedDecimal(Math.max(written.unscaled === 0 ? 1 : digits, content.value.precision ?? 0, scale), scale);
    }
    case 'array':
      return types.arrayType(typeFromProto(content.value.elementType));
    case 'specializedArray':
      return types.arrayType(SPECIALIZED_ELEMENTS[required(content.value.valueType.case, "an array's values")], false);
    case 'map':
      return types.mapType(typeFromProto(content.value.keyType), typeFromProto(content.value.valueType));
    case 'struct':
      return typeFromProto(content.value.structType);
    case 'time':
      return unsupported('the type TIME');
    case undefined:
      return malformed('A literal has no value.');
    default:
      return { kind: content.case };
  }
}

function decimalOf(text: string): ScaledNumber {
  return parseScaled(text) ?? malformed(`The literal ${JSON.stringify(text)} is not a decimal number.`);
}

function valueOf({ literalType: content }: Literal, type: DataType): Value {
  if (content.case === 'null') return null;
  const all = (items: readonly Literal[], itemType: DataType): Value[] => items.map((item) => valueOf(item, itemType));
  if (content.case === 'array' && type.kind === 'array') return all(content.value.elements, type.element);
  if (content.case === 'map' && type.kind === 'map' && content.value.keys.length === content.value.values.length) {
    return { keys: all(content.value.keys, type.key), values: all(content.value.values, type.value) };
  }
  if (content.case === 'struct' && type.kind === 'struct' && content.value.elements.length === type.fields.length) {
    return content.value.elements.map((element, at) => valueOf(element, type.fields[at].type));
  }
  if (content.case === 'specializedArray' && type.kind === 'array') {
    const { case: kind, value } = content.value.valueType;
    if (kind && SPECIALIZED_ELEMENTS[kind].kind === type.element.kind) {
      return value.values.map((item) => (typeof item === 'bigint' ? toWide(item) : item));
    }
  }
  if (content.case === 'decimal' && type.kind === 'decimal') {
    const { unscaled, scale } = decimalOf(content.value.value);
    return fitDecimal(unscaled, scale, type) ?? decimalOverflow(unscaled, scale, type);
  }
  if (content.case === 'calendarInterval' && type.kind === 'calendarInterval') {
    return [content.value.months, content.value.days, toWide(content.value.microseconds)];
  }
  if ((content.case === 'integer' ? 'int' : content.case) === type.kind) {
    const { value } = content;
    if (typeof value === 'bigint') return toWide(value);
    // A copy, since the bytes are a view of the whole request.
    if (value instanceof Uint8Array) return new Uint8Array(value);
    if (value !== undefined && typeof value !== 'object') return value;
  }
  return malformed(
    `A literal of the type ${types.typeSql(type)} holds a ${content.case ?? 'missing'} value that does not fit.`,
  );
}
