// Turns resolved select items into plan nodes: generators, windows, and a projection for each step of aliases.
import { type Attribute, type Call, type ColumnId, type Expression, newAttribute } from '../../plan/expression.js';
import { type Definition, type LogicalPlan, passThrough } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import { type DataType, sameType } from '../../types/data-type.js';
import { bindCast } from '../bind-cast.js';
import { columnsRead } from '../expressions/deep-walk.js';
import { attributesOf, distinctColumns, type Scope, withPlan } from '../scope.js';
import { generate } from './generators.js';
import { passesOn, type SelectItem } from './select-list.js';
import { extractWindows } from './window-nodes.js';

export function project(input: Scope, items: readonly SelectItem[]): Scope {
  const hidden = input.hidden.filter((column) => column.qualifiedOnly);
  const columns = items.flatMap((item) => item.columns);
  const plan = projectItems(input.plan, items, attributesOf([...columns, ...hidden]));
  return { ...withPlan(input, plan), columns, hidden, below: input };
}

/** Computes the items above `child`, and gives the columns `wanted`. */
function projectItems(child: LogicalPlan, items: readonly SelectItem[], wanted: readonly Attribute[]): LogicalPlan {
  const steps = stepsOf(items);
  let plan = child;
  let pending: readonly Definition[] = [];
  for (const step of steps) {
    plan = extend(plan, pending);
    for (const item of step) if (item.generator) plan = addGenerator(plan, item, item.generator.outer);
    const scalars = step.filter((item) => !item.generator);
    const windowed = extractWindows(
      plan,
      scalars.map((item) => item.expression),
    );
    plan = windowed.plan;
    pending = scalars.map((item, at) => ({ column: item.columns[0].attribute, expression: windowed.expressions[at] }));
  }
  const last = new Map(pending.map((definition) => [definition.column.id, definition]));
  const definitions = distinctColumns(wanted).map((column) => last.get(column.id) ?? passThrough(column));
  return { kind: 'project', child: plan, items: definitions };
}

/** An item comes one step after the last item whose alias it reads. */
function stepsOf(items: readonly SelectItem[]): SelectItem[][] {
  const steps: SelectItem[][] = [];
  const nextStep = new Map<ColumnId, number>();
  for (const item of items) {
    if (passesOn(item)) continue;
    let step = 0;
    for (const id of columnsRead([item.expression])) step = Math.max(step, nextStep.get(id) ?? 0);
    (steps[step] ??= []).push(item);
    for (const { attribute } of item.columns) nextStep.set(attribute.id, step + 1);
  }
  return steps;
}

function addGenerator(child: LogicalPlan, { expression, columns }: SelectItem, outer: boolean): LogicalPlan {
  const { plan, expressions } = extractWindows(child, [expression]);
  return generate(plan, { call: expressions[0] as Call, outer }, attributesOf(columns));
}

/** Adds columns to all that `child` gives. */
export function extend(child: LogicalPlan, definitions: readonly Definition[]): LogicalPlan {
  if (definitions.length === 0) return child;
  return { kind: 'project', child, items: [...outputOf(child).map(passThrough), ...definitions] };
}

export function define(name: string, expression: Expression): Definition {
  return { column: newAttribute(name, expression.type, expression.nullable), expression };
}

/** Types that differ only in where they allow nulls need no cast. */
export function castColumns(child: LogicalPlan, types: readonly DataType[], context: CompileContext): LogicalPlan {
  const output = outputOf(child);
  if (output.every((column, position) => sameType(column.type, types[position]))) return child;
  const items = output.map((column, position) =>
    sameType(column.type, types[position])
      ? passThrough(column)
      : define(column.name, bindCast(column, types[position], 'implicit', context)),
  );
  return { kind: 'project', child, items };
}
