// The schema as the file states it. Field numbers are those of parquet.thrift.
import { corrupt } from '../files/corrupt.js';
import type { ThriftStruct } from './thrift.js';

export const PHYSICAL_TYPES = [
  'BOOLEAN',
  'INT32',
  'INT64',
  'INT96',
  'FLOAT',
  'DOUBLE',
  'BYTE_ARRAY',
  'FIXED_LEN_BYTE_ARRAY',
] as const;
const TIME_UNITS = [undefined, 'millis', 'micros', 'nanos'] as const;
const REPETITION = { optional: 1, repeated: 2 };
const DEEPEST = 100;

export type PhysicalType = (typeof PHYSICAL_TYPES)[number];

type Annotation =
  | { readonly kind: 'none' | 'string' | 'map' | 'list' | 'date' | 'time' | 'interval' | 'null' | 'float16' }
  | { readonly kind: 'decimal'; readonly precision: number; readonly scale: number }
  | { readonly kind: 'integer'; readonly bits: number; readonly signed: boolean }
  | { readonly kind: 'timestamp'; readonly unit: 'millis' | 'micros' | 'nanos'; readonly utc: boolean };

interface NodeBase {
  readonly name: string;
  readonly annotation: Annotation;
  readonly repeated: boolean;
  /** The definition level from which the node is present, and the repetition level inside it. */
  readonly definition: number;
  readonly repetition: number;
}

export interface LeafNode extends NodeBase {
  readonly kind: 'leaf';
  /** With its parents' names, for messages. */
  readonly path: string;
  /** The position of its chunk in each row group. */
  readonly index: number;
  readonly physical: PhysicalType;
  readonly fixedLength: number;
}

interface GroupNode extends NodeBase {
  readonly kind: 'group';
  readonly children: readonly SchemaNode[];
}

export type SchemaNode = LeafNode | GroupNode;

export interface FileSchema {
  readonly fields: readonly SchemaNode[];
  readonly leaves: readonly LeafNode[];
}

/** Builds the tree from its nodes in depth-first order. */
export function readSchema(elements: readonly ThriftStruct[]): FileSchema {
  const leaves: LeafNode[] = [];
  let next = 0;
  const nextElement = (): ThriftStruct => elements[next++] ?? corrupt('the schema ends too early');

  function readChildren(count: number, parents: readonly NodeBase[]): SchemaNode[] {
    if (parents.length > DEEPEST) corrupt('the schema nests too deeply');
    const children: SchemaNode[] = [];
    while (children.length < count) children.push(readNode(nextElement(), parents));
    return children;
  }

  function readNode(element: ThriftStruct, parents: readonly NodeBase[]): SchemaNode {
    const base = baseOf(element, parents.at(-1));
    const childCount = element.number(5) ?? 0;
    if (childCount > 0 || element.number(1) === undefined) {
      return { kind: 'group', ...base, children: readChildren(childCount, [...parents, base]) };
    }
    const physical = PHYSICAL_TYPES[element.count(1)] ?? corrupt(`the column ${base.name} has an unknown type`);
    const path = [...parents, base].map(({ name }) => name).join('.');
    const fixedLength = physical === 'FIXED_LEN_BYTE_ARRAY' ? element.count(2) : 0;
    leaves.push({ kind: 'leaf', ...base, path, index: leaves.length, physical, fixedLength });
    return leaves[leaves.length - 1];
  }

  return { fields: readChildren(nextElement().number(5) ?? 0, []), leaves };
}

function baseOf(element: ThriftStruct, parent: NodeBase | undefined): NodeBase {
  const repeated = element.number(3) === REPETITION.repeated;
  return {
    name: element.text(4) ?? '',
    annotation: logicalAnnotation(element.struct(10)) ?? convertedAnnotation(element),
    repeated,
    definition: (parent?.definition ?? 0) + Number(repeated || element.number(3) === REPETITION.optional),
    repetition: (parent?.repetition ?? 0) + Number(repeated),
  };
}

const PLAIN_LOGICAL_TYPES: Record<number, Annotation | undefined> = {
  1: { kind: 'string' },
  2: { kind: 'map' },
  3: { kind: 'list' },
  4: { kind: 'string' },
  6: { kind: 'date' },
  7: { kind: 'time' },
  11: { kind: 'null' },
  12: { kind: 'string' },
  15: { kind: 'float16' },
};

function logicalAnnotation(union: ThriftStruct | undefined): Annotation | undefined {
  if (union === undefined) return undefined;
  const [decimal, timestamp, integer] = [union.struct(5), union.struct(8), union.struct(10)];
  if (decimal) return { kind: 'decimal', scale: decimal.count(1), precision: decimal.count(2) };
  if (integer) return { kind: 'integer', bits: integer.count(1), signed: integer.flag(2) ?? true };
  const unit = TIME_UNITS[timestamp?.struct(2)?.chosen ?? 0];
  return unit ? { kind: 'timestamp', unit, utc: timestamp?.flag(1) ?? true } : PLAIN_LOGICAL_TYPES[union.chosen];
}

const CONVERTED = { decimal: 5, firstInteger: 11, lastInteger: 18 };

const PLAIN_CONVERTED_TYPES: Record<number, Annotation | undefined> = {
  0: { kind: 'string' },
  1: { kind: 'map' },
  2: { kind: 'map' },
  3: { kind: 'list' },
  4: { kind: 'string' },
  6: { kind: 'date' },
  7: { kind: 'time' },
  8: { kind: 'time' },
  9: { kind: 'timestamp', unit: 'millis', utc: true },
  10: { kind: 'timestamp', unit: 'micros', utc: true },
  19: { kind: 'string' },
  21: { kind: 'interval' },
};

function convertedAnnotation(element: ThriftStruct): Annotation {
  const code = element.number(6) ?? -1;
  if (code === CONVERTED.decimal)
    return { kind: 'decimal', scale: element.number(7) ?? 0, precision: element.count(8) };
  if (code >= CONVERTED.firstInteger && code <= CONVERTED.lastInteger) {
    const rank = code - CONVERTED.firstInteger;
    return { kind: 'integer', bits: 8 << (rank % 4), signed: rank >= 4 };
  }
  return PLAIN_CONVERTED_TYPES[code] ?? { kind: 'none' };
}

export function isUnsigned({ annotation }: LeafNode): boolean {
  return annotation.kind === 'integer' && !annotation.signed;
}

/** How a node nests, with the older spellings of lists and maps brought to one form. */
export type Shape =
  | { readonly kind: 'leaf'; readonly leaf: LeafNode }
  | { readonly kind: 'struct'; readonly group: GroupNode }
  | { readonly kind: 'array' | 'map'; readonly entries: SchemaNode; readonly items: readonly SchemaNode[] };

export function shapeOf(node: SchemaNode): Shape {
  if (node.repeated) return { kind: 'array', entries: node, items: [{ ...node, repeated: false }] };
  if (node.kind === 'leaf') return { kind: 'leaf', leaf: node };
  const [entries] = node.children;
  const { kind } = node.annotation;
  if ((kind !== 'list' && kind !== 'map') || node.children.length !== 1 || !entries.repeated) {
    return { kind: 'struct', group: node };
  }
  if (entries.kind === 'group' && kind === 'map' && entries.children.length === 2) {
    return { kind: 'map', entries, items: entries.children };
  }
  const isWrapper =
    entries.kind === 'group' &&
    entries.children.length === 1 &&
    !['array', `${node.name}_tuple`].includes(entries.name);
  return { kind: 'array', entries, items: isWrapper ? entries.children : [{ ...entries, repeated: false }] };
}
