// WITH RECURSIVE: `anchor UNION ALL step`, where only the step reads the CTE itself.
import { fail, type Origin } from '../../errors.js';
import { newAttribute } from '../../plan/expression.js';
import { type LogicalPlan, newCteId } from '../../plan/logical.js';
import { outputOf, planChildren } from '../../plan/logical-tree.js';
import type { CompileContext } from '../../plan/signature.js';
import type { CommonTable, UnresolvedPlan, UnresolvedSetOperation } from '../../plan/unresolved.js';
import { numberSetting } from '../../settings.js';
import { allNullable, commonType } from '../../types/coercion.js';
import { sameType, typeSql } from '../../types/data-type.js';
import type { CommonTableBinding, Environment } from '../environment.js';
import { quoteName } from '../names.js';
import { exactPlan, freshCopy, type Scope, scopeOf } from '../scope.js';
import { resolveWith, withTableColumns } from './common-tables.js';
import { castColumns } from './projection.js';
import { resolvePlan } from './resolve.js';
import { checkColumnCount, combine } from './set-operations.js';

/** The CTE's own name, while its definition is resolved. It can be read once the anchor has given it columns. */
class SelfReference implements CommonTableBinding {
  readonly id = newCteId();
  readonly recursion = { reads: 0 };
  anchor: LogicalPlan | undefined;

  constructor(
    readonly name: string,
    readonly previous: CommonTableBinding | undefined,
  ) {}

  read(_reader: Environment, origin: Origin | undefined): Scope {
    const { id, name, anchor } = this;
    if (!anchor) {
      const reason = `${quoteName(name)} can read itself only in the last part of a UNION ALL that is its whole query.`;
      fail('INVALID_RECURSIVE_CTE', reason, origin);
    }
    this.recursion.reads++;
    const output = outputOf(anchor).map((column) => newAttribute(column.name, allNullable(column.type), true));
    return scopeOf({ kind: 'cteScan', id, name, output, ordinals: output.map((_, ordinal) => ordinal) });
  }
}

export function resolveRecursive(table: CommonTable, outside: Environment): { scope: Scope; recurses: boolean } {
  const self = new SelfReference(table.name, outside.commonTables);
  const resolveBody = (node: UnresolvedPlan, environment: Environment): Scope => {
    if (node.kind === 'with') return resolveWith(node, environment, (inner) => resolveBody(node.child, inner));
    if (node.kind === 'setOperation' && node.operator === 'union') return resolveUnion(node, table, self, environment);
    return withTableColumns(resolvePlan(node, environment), table);
  };
  const scope = resolveBody(table.plan, { ...outside, commonTables: self });
  return { scope, recurses: self.recursion.reads > 0 };
}

function resolveUnion(
  node: UnresolvedSetOperation,
  table: CommonTable,
  self: SelfReference,
  environment: Environment,
): Scope {
  const { context } = environment;
  const firstParts = node.children.slice(0, -1).map((child) => resolvePlan(child, environment));
  const start = withTableColumns(
    firstParts.length === 1 ? firstParts[0] : combine(node, firstParts, environment),
    table,
  );
  const anchor = (self.anchor = exactPlan(start));
  const next = resolvePlan(node.children[firstParts.length], environment);
  if (self.recursion.reads === 0) return combine(node, [start, next], environment);
  if (!node.all) {
    const reason = `The recursive CTE ${quoteName(table.name)} must join its parts with UNION ALL, not UNION.`;
    fail('UNION_NOT_SUPPORTED_IN_RECURSIVE_CTE', reason, table.origin);
  }
  checkPlacement(next.plan, self);
  const step = conformStep(exactPlan(next), anchor, context);
  const output = outputOf(anchor).map((column) =>
    freshCopy({ ...column, type: allNullable(column.type), nullable: true }),
  );
  const limit = (value: number): number => (value < 0 ? Infinity : value);
  const maxLevels = limit(table.maxLevels ?? numberSetting(context.settings, 'spark.sql.cteRecursionLevelLimit', 100));
  const rowLimit = limit(numberSetting(context.settings, 'spark.sql.cteRecursionRowLimit', 1_000_000));
  const maxRows = environment.unlimited ? Infinity : rowLimit;
  return scopeOf({ kind: 'recursion', id: self.id, anchor, step, output, maxLevels, maxRows });
}

/** The anchor alone decides the types. */
function conformStep(step: LogicalPlan, anchor: LogicalPlan, context: CompileContext): LogicalPlan {
  const types = outputOf(anchor).map(({ type }) => allNullable(type));
  checkColumnCount(types.length, outputOf(step).length, 'UNION ALL', 'the recursive part');
  outputOf(step).forEach(({ type }, position) => {
    const common = commonType([types[position], type], context.settings);
    if (common && sameType(common, types[position])) return;
    const found = `${typeSql(types[position])} in the first part, but ${typeSql(type)} in the recursive one`;
    fail('CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE', `Column ${position + 1} is ${found}. Cast them to one type.`);
  });
  return castColumns(step, types, context);
}

/** Each round sees only the previous round's rows, so nothing in the step may depend on seeing all of them. */
function checkPlacement(plan: LogicalPlan, self: SelfReference, barrier?: string): void {
  if (plan.kind === 'cteScan' && plan.id === self.id && barrier) {
    fail('INVALID_RECURSIVE_REFERENCE.PLACE', `${quoteName(self.name)} cannot read itself ${barrier}.`);
  }
  planChildren(plan).forEach((child, position) => checkPlacement(child, self, barrier ?? barrierOf(plan, position)));
}

function barrierOf(plan: LogicalPlan, position: number): string | undefined {
  if (plan.kind === 'window') return 'under a window function';
  // Spark allows SELECT DISTINCT, which is an aggregate here too: one that has a projection below and no function.
  if (plan.kind === 'aggregate') {
    const isDistinct = plan.aggregates.length === 0 && (plan.child.kind === 'project' || plan.child.kind === 'union');
    return isDistinct ? undefined : 'under an aggregate';
  }
  if (plan.kind !== 'join' || plan.type === 'inner') return undefined;
  const isKeptWhole = plan.type !== 'full' && position === (plan.type === 'right' ? 1 : 0);
  return isKeptWhole ? undefined : 'on the optional side of an outer, semi or anti join';
}
