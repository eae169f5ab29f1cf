import { fail } from '../../errors.js';
import { allOf, type Expression } from '../../plan/expression.js';
import type { Join, JoinType, LogicalPlan } from '../../plan/logical.js';
import { asNullable } from '../../plan/logical-tree.js';
import type { UnresolvedJoin } from '../../plan/unresolved.js';
import { suggestion } from '../../suggest.js';
import { bindCall } from '../bind.js';
import type { Environment, OuterQuery } from '../environment.js';
import { padCharOperands } from '../expressions/char-padding.js';
import { checkCondition, resolvePlain } from '../expressions/placement.js';
import { siteOf } from '../expressions/site.js';
import { quoteName } from '../names.js';
import { columnsNamed, type Namespace, ONE_ROW, type Scope, type ScopeColumn } from '../scope.js';
import { define, extend } from './projection.js';
import { resolvePlan } from './resolve.js';

export function resolveJoin(node: UnresolvedJoin, environment: Environment): Scope {
  const left = resolvePlan(node.left, environment);
  const outer: OuterQuery = { site: siteOf(left, environment), references: [] };
  const right = resolvePlan(node.right, node.lateral ? { ...environment, outer } : environment);
  const type = node.type === 'cross' || isLateralView(node, right.plan) ? 'inner' : node.type;
  const join = (condition: Expression | undefined): LogicalPlan => {
    const plan: Join = { kind: 'join', type, left: left.plan, right: right.plan, condition };
    return outer.references.length === 0 ? plan : lateralJoin(plan);
  };
  const keyNames = node.natural ? sharedNames(left, right) : node.using;
  if (keyNames) return joinUsing(keyNames, type, [left, right], join, environment);
  const site = siteOf(joinedNamespace('inner', left, right), environment);
  const condition = node.condition && resolvePlain(node.condition, site, 'a join condition');
  if (condition) checkCondition(condition, 'JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE', node.condition?.origin);
  return { ...joinedNamespace(type, left, right), plan: join(condition) };
}

/** Without a condition, Spark takes a bare generator for a lateral view: even a left join drops the rows that get none. */
function isLateralView(node: UnresolvedJoin, right: LogicalPlan): boolean {
  if (!node.lateral || node.type !== 'left' || node.condition || node.using || node.natural) return false;
  const generator = belowProjections(right);
  return generator.kind === 'generate' && belowProjections(generator.child) === ONE_ROW.plan;
}

function belowProjections(plan: LogicalPlan): LogicalPlan {
  return plan.kind === 'project' ? belowProjections(plan.child) : plan;
}

/** A table function on the right only adds rows to each left row, which needs no join. */
function lateralJoin(join: Join): LogicalPlan {
  const { type, left, right, condition } = join;
  if (type !== 'inner' || right.kind !== 'generate' || right.child !== ONE_ROW.plan) return { ...join, lateral: true };
  const generated = { ...right, child: left };
  return condition ? { kind: 'filter', child: generated, condition } : generated;
}

function joinedNamespace(type: JoinType, left: Namespace, right: Namespace): Namespace {
  if (type === 'semi' || type === 'anti') return { columns: left.columns, hidden: left.hidden };
  const [leftSide, rightSide] = sidesAfter(type, [left, right]);
  return { columns: [...leftSide.columns, ...rightSide.columns], hidden: [...leftSide.hidden, ...rightSide.hidden] };
}

/** The two sides, with nullable columns where the join can give a row without them. */
function sidesAfter(type: JoinType, sides: readonly Namespace[]): Namespace[] {
  const loosen = (column: ScopeColumn): ScopeColumn =>
    column.attribute.nullable ? column : { ...column, attribute: asNullable(column.attribute) };
  return sides.map((side, position) => {
    const isOptional = type === 'full' || type === (position === 0 ? 'right' : 'left');
    return isOptional ? { columns: side.columns.map(loosen), hidden: side.hidden.map(loosen) } : side;
  });
}

/** Spark compares the names exactly here, whatever spark.sql.caseSensitive says. */
function sharedNames(left: Namespace, right: Namespace): string[] {
  const rightNames = new Set(right.columns.map(({ attribute }) => attribute.name));
  return left.columns.map(({ attribute }) => attribute.name).filter((name) => rightNames.delete(name));
}

/** Each key comes out once, before the other columns. The copy that is left out stays within reach as `table.key`. */
function joinUsing(
  names: readonly string[],
  type: JoinType,
  sides: readonly Namespace[],
  join: (condition: Expression | undefined) => LogicalPlan,
  environment: Environment,
): Scope {
  const { context } = environment;
  const [left, right] = sidesAfter(type, sides);
  const leftKeys = names.map((name) => usingColumn(name, left, 'left', environment));
  const rightKeys = names.map((name) => usingColumn(name, right, 'right', environment));
  const pairs = leftKeys.map(({ attribute }, position) => [attribute, rightKeys[position].attribute]);
  const equalities = pairs.map((pair) => bindCall('=', padCharOperands(pair, environment), context));
  const joined = join(names.length === 0 ? undefined : allOf(equalities));
  const leftRest = left.columns.filter((column) => !leftKeys.includes(column));
  if (type === 'semi' || type === 'anti') {
    return { plan: joined, columns: [...leftKeys, ...leftRest], hidden: left.hidden };
  }
  const merged = type === 'full' ? pairs.map((pair) => define(pair[0].name, bindCall('coalesce', pair, context))) : [];
  const neverMissing = type === 'right' ? rightKeys : leftKeys;
  const keys = type === 'full' ? merged.map(({ column }) => ({ attribute: column, qualifier: [] })) : neverMissing;
  const omitted = [leftKeys, rightKeys].filter((side) => side !== keys).flat();
  return {
    plan: extend(joined, merged),
    columns: [...keys, ...leftRest, ...right.columns.filter((column) => !rightKeys.includes(column))],
    hidden: [...omitted.map((column) => ({ ...column, qualifiedOnly: true })), ...left.hidden, ...right.hidden],
  };
}

function usingColumn(name: string, { columns }: Namespace, side: string, { context }: Environment): ScopeColumn {
  const [column] = columnsNamed(columns, name, context.settings);
  if (column) return column;
  const names = columns.map(({ attribute }) => attribute.name);
  const reason = `The ${side} side of the join has no column ${quoteName(name)}.${suggestion(name, names)}`;
  return fail('UNRESOLVED_USING_COLUMN_FOR_JOIN', reason);
}
