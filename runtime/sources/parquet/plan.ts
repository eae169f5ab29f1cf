// Matches a requested field with the file's columns. The result is plain data, which travels with each split.
import { fail } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { childTypes, type DataType, type StructField, typeSql } from '../../../compiler/types/data-type.js';
import type { FormatContext } from '../files/format.js';
import { textOption } from '../../../codegen/support/text-format/options.js';
import { findByName } from '../files/schemas.js';
import { type Calendar, converterFor, type LeafPlan } from './convert.js';
import type { Footer } from './footer.js';
import { type LeafNode, type SchemaNode, shapeOf } from './schema.js';

/** `leaf` is a position in the field's `leaves`: the one with the values, or with the levels that tell the nesting. */
export type NodePlan =
  | { readonly kind: 'missing'; readonly type: DataType }
  | { readonly kind: 'leaf'; readonly leaf: number; readonly definition: number }
  | {
      readonly kind: 'struct';
      readonly leaf: number;
      readonly definition: number;
      readonly children: readonly NodePlan[];
    }
  | ListPlan;

export interface ListPlan {
  readonly kind: 'list';
  readonly leaf: number;
  /** From this level on the list is not null, and from the next it has an item. */
  readonly definition: number;
  readonly repetition: number;
  readonly children: readonly NodePlan[];
}

export interface FieldPlan {
  readonly root: NodePlan;
  readonly leaves: readonly LeafPlan[];
}

export function planField(field: StructField, footer: Footer, context: FormatContext): FieldPlan {
  const { settings } = context;
  const leaves: LeafPlan[] = [];
  const addLeaf = (node: LeafNode, type: DataType | undefined): number =>
    leaves.push({ node, type, calendar: calendarOf(node, footer, context) }) - 1;

  function planNode(node: SchemaNode | undefined, type: DataType): NodePlan {
    if (node === undefined || (node.annotation.kind === 'null' && type.kind === 'null'))
      return { kind: 'missing', type };
    const shape = shapeOf(node);
    if (shape.kind === 'leaf') {
      const leaf = addLeaf(shape.leaf, type);
      if (converterFor(leaves[leaf]) === undefined) mismatch(shape.leaf.path, describeLeaf(shape.leaf), type);
      return { kind: 'leaf', leaf, definition: node.definition };
    }
    if (shape.kind !== type.kind) mismatch(node.name, shape.kind.toUpperCase(), type);
    const leaf = leaves.length;
    const nodes = shape.kind === 'struct' ? matchFields(shape.group.children, type, settings) : shape.items;
    const children = childTypes(type).map((childType, index) => planNode(nodes[index], childType));
    if (leaves.length === leaf) {
      const witness = firstLeaf(node);
      if (witness === undefined) return { kind: 'missing', type };
      addLeaf(witness, undefined);
    }
    return shape.kind === 'struct'
      ? { kind: 'struct', leaf, definition: node.definition, children }
      : {
          kind: 'list',
          leaf,
          definition: shape.entries.definition - 1,
          repetition: shape.entries.repetition,
          children,
        };
  }

  return { root: planNode(findByName(footer.schema.fields, field.name, settings), field.type), leaves };
}

function matchFields(nodes: readonly SchemaNode[], type: DataType, settings: Settings): (SchemaNode | undefined)[] {
  return type.kind === 'struct' ? type.fields.map(({ name }) => findByName(nodes, name, settings)) : [];
}

function firstLeaf(node: SchemaNode): LeafNode | undefined {
  return node.kind === 'leaf' ? node : node.children.map(firstLeaf).find(Boolean);
}

function describeLeaf({ physical, annotation }: LeafNode): string {
  if (annotation.kind === 'decimal') return `DECIMAL(${annotation.precision},${annotation.scale})`;
  return annotation.kind === 'none' ? physical : `${physical} (${annotation.kind})`;
}

function mismatch(name: string, stored: string, type: DataType): never {
  return fail(
    'FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH',
    `The column ${name} is stored as ${stored}, which cannot be read as ${typeSql(type)}. ` +
      'Declare the stored type or a wider one, and cast it in the query.',
  );
}

const REBASE_RULES = {
  datetime: { option: 'datetimeRebaseMode', marker: 'org.apache.spark.legacyDateTime', since: '3.0.0' },
  int96: { option: 'int96RebaseMode', marker: 'org.apache.spark.legacyINT96', since: '3.1.0' },
};

/** Spark's files say which calendar they use. For the others, an option does. */
function calendarOf(node: LeafNode, { properties }: Footer, { options, settings }: FormatContext): Calendar {
  const { option, marker, since } = REBASE_RULES[node.physical === 'INT96' ? 'int96' : 'datetime'];
  const version = properties.get('org.apache.spark.version');
  const timeZone = properties.get('org.apache.spark.timeZone') ?? settings.timeZone;
  if (version !== undefined)
    return { mode: version < since || properties.has(marker) ? 'LEGACY' : 'CORRECTED', timeZone };
  const mode = (textOption(options, option) ?? settings.values.get(`spark.sql.parquet.${option}InRead`))?.toUpperCase();
  return { mode: mode === 'LEGACY' || mode === 'EXCEPTION' ? mode : 'CORRECTED', timeZone };
}
