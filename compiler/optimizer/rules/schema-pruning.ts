import type { Attribute, ColumnId, Expression, GetField } from '../../plan/expression.js';
import { expressionChildren, mapExpressionChildren } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { mapPlanExpressions, outputOf, planChildren, planExpressions } from '../../plan/logical-tree.js';
import { type DataType, type StructType, structType } from '../../types/data-type.js';
import { isPassThrough } from '../analysis/expressions.js';
import { inputsOf, nodesOf, transformAll } from '../analysis/plans.js';
import { mapOwnColumns } from '../copy.js';
import { planRule } from '../rule.js';

/** Reads from a struct column only the fields that the query names, at any depth. A use of the whole keeps them all. */
export const schemaPruning = planRule('SchemaPruning', (root) => {
  const nodes = nodesOf(root);
  const structs = nodes.flatMap((node) =>
    node.kind === 'scan' && node.table.prunesNestedFields
      ? node.output.filter(({ type }) => type.kind === 'struct')
      : [],
  );
  if (structs.length === 0) return undefined;
  const usages = new Map(structs.map(({ id }) => [id, newUsage()]));
  for (const expression of [...outputOf(root), ...nodes.flatMap(valuesUsedBy)]) noteUse(expression, usages);
  const types = new Map(structs.map(({ id, type }) => [id, prunedType(type, usages.get(id) as Usage)]));
  const retype = (column: Attribute): Attribute =>
    types.has(column.id) ? { ...column, type: types.get(column.id) as DataType } : column;
  return transformAll(root, (plan) =>
    mapOwnColumns(
      mapPlanExpressions(plan, (expression) => readPruned(expression, retype)),
      retype,
    ),
  );
});

interface Usage {
  isWhole: boolean;
  readonly fields: Map<number, Usage>;
}

function newUsage(): Usage {
  return { isWhole: false, fields: new Map() };
}

/** Passing a column on is no use of it, but handing it to a reader by position is. */
function valuesUsedBy(plan: LogicalPlan): readonly Expression[] {
  const positional = plan.kind === 'union' || plan.kind === 'with' || plan.kind === 'recursion';
  const handedOver = inputsOf(plan)
    .slice(positional ? 0 : planChildren(plan).length)
    .flatMap(outputOf);
  if (plan.kind !== 'project') return [...planExpressions(plan), ...handedOver];
  return [...plan.items.filter((item) => !isPassThrough(item)).map(({ expression }) => expression), ...handedOver];
}

function noteUse(node: Expression, usages: ReadonlyMap<ColumnId, Usage>): void {
  const usage = usageOf(node, usages);
  if (usage) usage.isWhole = true;
  else for (const child of expressionChildren(node)) noteUse(child, usages);
}

function usageOf(node: Expression, usages: ReadonlyMap<ColumnId, Usage>): Usage | undefined {
  if (node.kind !== 'field') return node.kind === 'column' ? usages.get(node.id) : undefined;
  const parent = usageOf(node.child, usages);
  if (parent && !parent.fields.has(node.ordinal)) parent.fields.set(node.ordinal, newUsage());
  return parent?.fields.get(node.ordinal);
}

function prunedType(type: DataType, { isWhole, fields }: Usage): DataType {
  if (type.kind !== 'struct' || isWhole || fields.size === 0) return type;
  // Fields are found again by name.
  if (new Set(type.fields.map(({ name }) => name.toLowerCase())).size < type.fields.length) return type;
  return structType(
    type.fields.flatMap((field, ordinal) => {
      const usage = fields.get(ordinal);
      return usage ? [{ ...field, type: prunedType(field.type, usage) }] : [];
    }),
  );
}

function readPruned(original: Expression, retype: (column: Attribute) => Attribute): Expression {
  if (original.kind === 'column') return retype(original);
  const node = mapExpressionChildren(original, (child) => readPruned(child, retype));
  if (original.kind !== 'field' || (node as GetField).child.type === original.child.type) return node;
  const { name } = (original.child.type as StructType).fields[original.ordinal];
  const { fields } = (node as GetField).child.type as StructType;
  const ordinal = fields.findIndex((field) => field.name === name);
  return { ...(node as GetField), ordinal, type: fields[ordinal].type };
}
