// Matches a requested field with the file's columns. The result is plain data, which travels with each split.
import { fail } from '../../../compiler/errors.js';
import { booleanSetting, type Settings } from '../../../compiler/settings.js';
import { canCast } from '../../../compiler/types/cast-rules.js';
import { childTypes, type DataType, isNested, type StructField, typeSql } from '../../../compiler/types/data-type.js';
import { findByName } from '../files/schemas.js';
import { type StoredKind, type TypeNode, typeOf } from './schema.js';

export interface StoredPlan {
  readonly type: DataType;
  readonly name: string;
  readonly id: number;
  readonly kind: StoredKind;
  /** The type that the values have before any cast to `type`. */
  readonly storedType: DataType;
  readonly children: readonly ColumnPlan[];
}

export type ColumnPlan = StoredPlan | { readonly kind: 'missing'; readonly type: DataType };

/** Old Hive files name their columns _col0, _col1 and so on, and are matched by position. */
export function planField(
  root: TypeNode,
  { name, type }: StructField,
  ordinal: number,
  settings: Settings,
): ColumnPlan {
  const isPositional =
    root.children.every((child) => child.name.startsWith('_col')) ||
    booleanSetting(
      settings,
      'spark.hadoop.orc.force.positional.evolution',
      booleanSetting(settings, 'orc.force.positional.evolution', false),
    );
  return planColumn(isPositional ? root.children[ordinal] : findByName(root.children, name, settings), type, settings);
}

function planColumn(node: TypeNode | undefined, type: DataType, settings: Settings): ColumnPlan {
  if (node === undefined) return { kind: 'missing', type };
  const { name, id, kind } = node;
  if (isNested(type) && type.kind === kind) {
    const nodes =
      type.kind === 'struct'
        ? type.fields.map((field) => findByName(node.children, field.name, settings))
        : node.children;
    const children = childTypes(type).map((childType, index) => planColumn(nodes[index], childType, settings));
    return { type, name, id, kind, storedType: type, children };
  }
  const storedType = typeOf(node, settings);
  if (isNested(type) || isNested(storedType) || !canCast(storedType, type, 'try')) {
    fail(
      'FAILED_READ_FILE.NO_HINT',
      `The column ${name} is stored as ${typeSql(storedType)}, which cannot be read as ${typeSql(type)}.`,
    );
  }
  return { type, name, id, kind, storedType, children: [] };
}

export function columnIds(plan: ColumnPlan): number[] {
  return plan.kind === 'missing' ? [] : [plan.id, ...plan.children.flatMap(columnIds)];
}
