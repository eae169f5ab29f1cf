import { fail } from '../../errors.js';
import { newAttribute, withAttributeMetadata } from '../../plan/expression.js';
import type { LogicalPlan } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import type { UnresolvedPlan, UnresolvedSetOperation } from '../../plan/unresolved.js';
import { allNullable, commonType, sameShape } from '../../types/coercion.js';
import { type DataType, sameType, typeSql } from '../../types/data-type.js';
import type { Environment } from '../environment.js';
import { quoteName } from '../names.js';
import { exactPlan, type Scope } from '../scope.js';
import { distinctRows, refuseMaps } from './distinct.js';
import { castColumns } from './projection.js';
import { enterScope, resolvePlan } from './resolve.js';
import type { Step } from './step-chains.js';
import { alignByName } from './union-by-name.js';

export function resolveSetOperation(node: UnresolvedSetOperation, environment: Environment): Scope {
  const { context } = environment;
  const inputs = inputsOf(node, environment).map(([child, within]) => resolvePlan(child, within));
  if (!node.byName) return combine(node, inputs, environment);
  return inputs.reduce((left, right, position) => {
    const union = combine(node, alignByName(left, right, node, context), environment);
    const [earlier, plan] = [left.plan, union.plan];
    if (position === 1 || earlier.kind !== 'union' || plan.kind !== 'union' || plan.children[0] !== earlier)
      return union;
    return { ...union, plan: { ...plan, children: earlier.children.concat(plan.children[1]) } };
  });
}

/** `a.union(b).union(c)` is one union, as in SQL text, so that its length costs no depth. */
function inputsOf(last: UnresolvedSetOperation, outermost: Environment): Step<UnresolvedPlan>[] {
  const { watcher, settings } = outermost.context;
  const continues = (node: UnresolvedPlan): node is UnresolvedSetOperation =>
    node.kind === 'setOperation' &&
    [node, last].every(({ operator, all }) => operator === 'union' && all) &&
    node.byName === last.byName &&
    node.allowMissingColumns === last.allowMissingColumns;
  const inputs: Step<UnresolvedPlan>[] = [];
  for (let [node, environment] = [last, outermost]; ;) {
    const [first, ...others] = node.children;
    for (const other of others.reverse()) inputs.push([other, environment]);
    const inner = first.kind === 'scoped' && !watcher?.watches(first) ? enterScope(first, environment) : undefined;
    if (first.kind !== 'scoped' || inner?.context.settings !== settings || !continues(first.child))
      return [[first, environment], ...inputs.reverse()];
    [node, environment] = [first.child, inner];
  }
}

type Operator = Pick<UnresolvedSetOperation, 'operator' | 'all'>;

export function combine({ operator, all }: Operator, inputs: readonly Scope[], environment: Environment): Scope {
  const { context, charLengths } = environment;
  const name = `${operator.toUpperCase()}${all ? ' ALL' : ''}`;
  const { plans, types } = widen(inputs.map(exactPlan), name, context);
  const [left, right] = plans;
  const output = outputOf(left).map((column, position) => {
    if (operator !== 'union') return column;
    const nullable = plans.some((plan) => outputOf(plan)[position].nullable);
    const united = withAttributeMetadata(newAttribute(column.name, types[position], nullable), column.metadata);
    const length = charLengths.get(column.id);
    if (length !== undefined) charLengths.set(united.id, length);
    return united;
  });
  const columns = inputs[0].columns.map((column, position) => ({ ...column, attribute: output[position] }));
  if (operator !== 'union') {
    refuseMaps(output, name);
    return { plan: { kind: 'setOperation', operator, all, left, right }, columns, hidden: [] };
  }
  const union: Scope = { plan: { kind: 'union', children: plans, output }, columns, hidden: [] };
  return all ? union : distinctRows(union, name);
}

/** Types widen from the left, one input at a time, so an early input passes through each type on the way. */
function widen(
  inputs: readonly LogicalPlan[],
  name: string,
  context: CompileContext,
): { plans: LogicalPlan[]; types: DataType[] } {
  let plans = inputs.slice(0, 1);
  let types = outputOf(inputs[0]).map((column) => column.type);
  for (const input of inputs.slice(1)) {
    const output = outputOf(input);
    const place = `input ${plans.length + 1}`;
    checkColumnCount(types.length, output.length, name, place);
    const wider = output.map(({ name: column, type }, position) => {
      const before = types[position];
      const common = commonType([before, type], context.settings) ?? (sameShape(before, type) && allNullable(before));
      if (common) return common;
      const found = `${typeSql(type)} in ${place}, and ${typeSql(before)} before it`;
      return fail('INCOMPATIBLE_COLUMN_TYPE', `Column ${position + 1} of ${name}, ${quoteName(column)}, is ${found}.`);
    });
    if (!wider.every((type, at) => sameType(type, types[at])))
      plans = plans.map((plan) => castColumns(plan, wider, context));
    plans.push(castColumns(input, wider, context));
    types = wider;
  }
  return { plans, types };
}

export function checkColumnCount(expected: number, found: number, name: string, place: string): void {
  if (found === expected) return;
  fail('NUM_COLUMNS_MISMATCH', `The first input of ${name} has ${expected} columns, but ${place} has ${found}.`);
}
