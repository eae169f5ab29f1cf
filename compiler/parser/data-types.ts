import { unsupported } from '../errors.js';
import { booleanSetting } from '../settings.js';
import {
  arrayType,
  BINARY,
  BOOLEAN,
  BYTE,
  CALENDAR_INTERVAL,
  type DataType,
  DATE,
  type DayTimeField,
  decimalType,
  DOUBLE,
  FLOAT,
  INT,
  LONG,
  mapType,
  MAX_DECIMAL_PRECISION,
  NULL,
  SHORT,
  STRING,
  type StructField,
  structType,
  type StructType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../types/data-type.js';
import { defaultTimestampType } from '../types/timestamp-type.js';
import { stringOf } from './literals.js';
import { identifierOf } from './names.js';
import { wholeNumberOf } from './numbers.js';
import type { Syntax } from './syntax.js';

const PLAIN_TYPES = new Map<string, DataType>(
  Object.entries({
    BOOLEAN,
    TINYINT: BYTE,
    BYTE,
    SMALLINT: SHORT,
    SHORT,
    INT,
    INTEGER: INT,
    BIGINT: LONG,
    LONG,
    FLOAT,
    REAL: FLOAT,
    DOUBLE,
    DATE,
    TIMESTAMP_LTZ: TIMESTAMP,
    TIMESTAMP_NTZ,
    STRING,
    BINARY,
    VOID: NULL,
    INTERVAL: CALENDAR_INTERVAL,
  }),
);
const DAY_TIME_FIELDS: readonly DayTimeField[] = ['day', 'hour', 'minute', 'second'];

export function dataTypeOf({ first: node }: Syntax): DataType {
  const [first, second] = node.all('dataType').map(dataTypeOf);
  switch (node.rule) {
    case 'arrayType':
      return arrayType(first);
    case 'mapType':
      return mapType(first, second);
    case 'structType':
      return node.first.maybe('fields', structOf) ?? structType([]);
    case 'intervalType':
      return intervalTypeOf(node);
    case 'zonedType':
      return node.has('WITHOUT') ? TIMESTAMP_NTZ : TIMESTAMP;
    default:
      return namedTypeOf(node);
  }
}

export function structOf(fields: Syntax): StructType {
  return structType(fields.all('field').map((field) => fieldOf(field, identifierOf(field.first))));
}

export function fieldOf(node: Syntax, name: string): StructField {
  const field = { name, type: dataTypeOf(node.get('dataType')), nullable: !node.has('notNull') };
  return node.has('comment') ? { ...field, comment: commentOf(node) } : field;
}

export function commentOf(owner: Syntax): string | undefined {
  return owner.maybe('comment', (comment) => stringOf(comment.last));
}

function intervalTypeOf(node: Syntax): DataType {
  const [start, end] = node.all('intervalField').map((field) => field.keyword.toLowerCase());
  if ((start === 'year' && end === 'month') || ((start === 'year' || start === 'month') && !end)) {
    return { kind: 'yearMonthInterval', start, end: end ? 'month' : start };
  }
  const [from, to] = [start, end ?? start].map((name) => DAY_TIME_FIELDS.findIndex((field) => field === name));
  if (from < 0 || to < from || start === end) {
    node.fail('PARSE_SYNTAX_ERROR', 'An interval runs from YEAR to MONTH, or from a larger to a smaller unit of time.');
  }
  return { kind: 'dayTimeInterval', start: DAY_TIME_FIELDS[from], end: DAY_TIME_FIELDS[to] };
}

function namedTypeOf(node: Syntax): DataType {
  const name = node.keyword;
  const sizes = node.all('number').map(wholeNumberOf);
  if (node.has('collation')) unsupported('collations', node.origin);
  if (['VARIANT', 'TIME', 'GEOMETRY', 'GEOGRAPHY'].includes(name)) unsupported(`the type ${name}`, node.origin);
  if (['ARRAY', 'MAP', 'STRUCT'].includes(name)) {
    node.fail(`INCOMPLETE_TYPE_DEFINITION.${name}`, `${name} needs the types of its content, between < and >.`);
  }
  if (['DECIMAL', 'DEC', 'NUMERIC'].includes(name) && sizes.length <= 2) return decimalTypeOf(node, sizes);
  if (['CHAR', 'CHARACTER', 'VARCHAR'].includes(name) && sizes.length <= 1) {
    if (sizes.length === 0) node.fail('DATATYPE_MISSING_SIZE', `${name} needs a length, as in ${name}(10).`);
    const varies = name === 'VARCHAR' || booleanSetting(node.source.settings, 'spark.sql.charAsVarchar', false);
    return { kind: 'string', limit: { kind: varies ? 'varchar' : 'char', length: sizes[0] } };
  }
  const type = name === 'TIMESTAMP' ? defaultTimestampType(node.source.settings) : PLAIN_TYPES.get(name);
  if (type && sizes.length === 0) return type;
  return node.fail('UNSUPPORTED_DATATYPE', `There is no type ${node.text}. Common ones are INT, DOUBLE and STRING.`);
}

function decimalTypeOf(node: Syntax, [precision = 10, scale = 0]: readonly number[]): DataType {
  if (precision > MAX_DECIMAL_PRECISION) {
    node.fail('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', `A DECIMAL holds at most ${MAX_DECIMAL_PRECISION} digits.`);
  }
  if (scale > precision) node.reject('The scale of a DECIMAL cannot exceed its precision.');
  return decimalType(precision, scale);
}
