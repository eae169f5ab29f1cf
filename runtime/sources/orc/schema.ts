// Field numbers are those of orc_proto.proto.
import { unsupported } from '../../../compiler/errors.js';
import { parseDataType } from '../../../compiler/parser/index.js';
import type { Settings } from '../../../compiler/settings.js';
import {
  arrayType,
  type DataType,
  decimalType,
  mapType,
  MAX_DECIMAL_PRECISION,
  STRING,
  structField,
  structType,
  TIMESTAMP,
} from '../../../compiler/types/data-type.js';
import { corrupt } from '../files/corrupt.js';
import type { Message } from './protobuf.js';

export const KINDS = [
  'boolean',
  'byte',
  'short',
  'int',
  'long',
  'float',
  'double',
  'string',
  'binary',
  'timestamp',
  'array',
  'map',
  'struct',
  'union',
  'decimal',
  'date',
  'varchar',
  'char',
  'instant',
] as const;
const CHILD_COUNTS: Partial<Record<StoredKind, number>> = { array: 1, map: 2 };
/** Hive 0.11 gave decimals no precision. */
const DEFAULT_DECIMAL = decimalType(MAX_DECIMAL_PRECISION, 10);
const DEEPEST = 100;
export const SPARK_TYPE_KEY = 'spark.sql.catalyst.type';

export type StoredKind = (typeof KINDS)[number];

export interface TypeNode {
  readonly name: string;
  /** The number by which streams and statistics name the column. */
  readonly id: number;
  readonly kind: StoredKind;
  readonly precision: number;
  readonly scale: number;
  /** What Spark notes of a type that ORC lacks, such as `timestamp_ntz`. */
  readonly sparkType: string | undefined;
  readonly children: readonly TypeNode[];
}

/** Builds the tree from its nodes in depth-first order. */
export function readSchema(types: readonly Message[]): TypeNode {
  let next = 0;
  function readNode(id: number, name: string, depth: number): TypeNode {
    if (id !== next++ || id >= types.length || depth > DEEPEST) corrupt('its schema is not a tree');
    const type = types[id];
    const kind = KINDS[type.number(1) ?? 0] ?? unsupported(`the ORC type of the column ${name}`);
    const names = type.texts(3);
    const children = type.numbers(2).map((child, index) => readNode(child, names[index] ?? name, depth + 1));
    if (children.length !== (CHILD_COUNTS[kind] ?? children.length))
      corrupt(`the type of the column ${name} is incomplete`);
    const sparkType = type
      .messages(7)
      .find((pair) => pair.text(1) === SPARK_TYPE_KEY)
      ?.text(2);
    return { name, id, kind, precision: type.number(5) ?? 0, scale: type.number(6) ?? 0, sparkType, children };
  }
  const root = readNode(0, '', 0);
  return root.kind === 'struct' ? root : unsupported('ORC files whose rows are not structs');
}

export function typeOf(node: TypeNode, settings: Settings): DataType {
  const childType = (index: number): DataType => typeOf(node.children[index], settings);
  switch (node.kind) {
    case 'array':
      return arrayType(childType(0));
    case 'map':
      return mapType(childType(0), childType(1));
    case 'struct':
      return structType(node.children.map(({ name }, index) => structField(name, childType(index))));
    case 'union':
      return unsupported(`ORC's UNION type. Declare a schema without the column ${node.name}`);
    case 'decimal':
      if (node.precision > MAX_DECIMAL_PRECISION || node.scale > MAX_DECIMAL_PRECISION)
        corrupt(`the decimal ${node.name} has over 38 digits`);
      return node.precision === 0 ? DEFAULT_DECIMAL : decimalType(node.precision, node.scale);
    case 'varchar':
    case 'char':
      return STRING;
    case 'instant':
      return TIMESTAMP;
    case 'int':
    case 'long':
      return /^(interval|timestamp_ntz)/.test(node.sparkType ?? '')
        ? parseDataType(node.sparkType as string, settings)
        : { kind: node.kind };
    default:
      return { kind: node.kind };
  }
}
