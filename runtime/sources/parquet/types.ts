// The Spark types of a file's columns, when nobody declares them.
import { parseDataType } from '../../../compiler/parser/index.js';
import { unsupported } from '../../../compiler/errors.js';
import { booleanSetting, type Settings } from '../../../compiler/settings.js';
import {
  arrayType,
  BINARY,
  BOOLEAN,
  BYTE,
  type DataType,
  DATE,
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
  structField,
  type StructType,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../../compiler/types/data-type.js';
import { typeFromJson } from '../../../compiler/types/json-type.js';
import type { Footer } from './footer.js';
import { type LeafNode, type PhysicalType, type SchemaNode, shapeOf } from './schema.js';

const SPARK_SCHEMA_KEY = 'org.apache.spark.sql.parquet.row.metadata';
const UNSIGNED_LONG = decimalType(20, 0);

const PLAIN_TYPES: Record<PhysicalType, DataType> = {
  BOOLEAN,
  INT32: INT,
  INT64: LONG,
  INT96: TIMESTAMP,
  FLOAT,
  DOUBLE,
  BYTE_ARRAY: BINARY,
  FIXED_LEN_BYTE_ARRAY: BINARY,
};

/** Spark's own files also hold their schema as JSON, which tells apart types that Parquet stores alike. */
export function inferSchema({ schema, properties }: Footer, settings: Settings): StructType {
  return sparkSchema(properties.get(SPARK_SCHEMA_KEY), settings) ?? structOf(schema.fields, settings);
}

function structOf(nodes: readonly SchemaNode[], settings: Settings): StructType {
  return structType(nodes.map((node) => structField(node.name, typeOf(node, settings))));
}

function typeOf(node: SchemaNode, settings: Settings): DataType {
  const shape = shapeOf(node);
  if (shape.kind === 'leaf') return leafType(shape.leaf, settings);
  if (shape.kind === 'struct') return structOf(shape.group.children, settings);
  const [first, second] = shape.items.map((item) => typeOf(item, settings));
  return shape.kind === 'map' ? mapType(first, second) : arrayType(first);
}

function leafType({ annotation, physical, path }: LeafNode, settings: Settings): DataType {
  switch (annotation.kind) {
    case 'string':
      return STRING;
    case 'date':
      return DATE;
    case 'float16':
      return FLOAT;
    case 'null':
      return NULL;
    case 'decimal':
      if (annotation.precision > MAX_DECIMAL_PRECISION)
        unsupported(`decimals of over 38 digits, as in the column ${path}`);
      return decimalType(annotation.precision, annotation.scale);
    case 'integer':
      return (
        [BYTE, SHORT, INT, LONG, UNSIGNED_LONG][Math.log2(annotation.bits / 8) + Number(!annotation.signed)] ?? LONG
      );
    case 'timestamp':
      if (annotation.unit === 'nanos' && booleanSetting(settings, 'spark.sql.legacy.parquet.nanosAsLong', false))
        return LONG;
      return annotation.utc || !booleanSetting(settings, 'spark.sql.parquet.inferTimestampNTZ.enabled', true)
        ? TIMESTAMP
        : TIMESTAMP_NTZ;
    case 'time':
    case 'interval':
      return unsupported(
        `Parquet's ${annotation.kind.toUpperCase()} type. Declare a schema without the column ${path}`,
      );
    default:
      return physical === 'BYTE_ARRAY' && booleanSetting(settings, 'spark.sql.parquet.binaryAsString', false)
        ? STRING
        : PLAIN_TYPES[physical];
  }
}

function sparkSchema(json: string | undefined, settings: Settings): StructType | undefined {
  try {
    const type = json === undefined ? undefined : typeFromJson(JSON.parse(json), (name) => typeOfName(name, settings));
    return type?.kind === 'struct' ? type : undefined;
  } catch {
    // As in Spark, the Parquet schema serves when this one cannot be read.
    return undefined;
  }
}

/** TIMESTAMP means one type here, whatever the session makes of the word. */
function typeOfName(name: string, settings: Settings): DataType {
  if (name === 'timestamp') return TIMESTAMP;
  return /char\(/.test(name) ? STRING : parseDataType(name, settings);
}
