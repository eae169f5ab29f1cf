import { type LogicalPlan, newCteId } from '../../plan/logical.js';
import { outputOf } from '../../plan/logical-tree.js';
import type { CommonTable, UnresolvedWith } from '../../plan/unresolved.js';
import type { CommonTableBinding, Environment } from '../environment.js';
import { quoteName } from '../names.js';
import { exactPlan, freshCopy, type Scope, scopeOf, withColumnNames, withPlan } from '../scope.js';
import { resolveRecursive } from './recursion.js';
import { resolvePlan } from './resolve.js';

interface Defined {
  readonly binding: CommonTableBinding;
  /** Puts the definition around the plan that reads it. */
  enclose(body: LogicalPlan): LogicalPlan;
}

export function resolveWith(
  { tables, recursive }: UnresolvedWith,
  environment: Environment,
  resolveBody: (environment: Environment) => Scope,
): Scope {
  const defined: Defined[] = [];
  let inner = environment;
  for (const table of tables) {
    const next = define(table, recursive, inner);
    defined.push(next);
    inner = { ...inner, commonTables: next.binding };
  }
  const body = resolveBody(inner);
  return withPlan(
    body,
    defined.reduceRight((plan, table) => table.enclose(plan), body.plan),
  );
}

export function withTableColumns(scope: Scope, { name, columns, origin }: CommonTable): Scope {
  return columns ? withColumnNames(scope, columns, `The CTE ${quoteName(name)}`, origin) : scope;
}

/**
 * A CTE is computed once for all its readers, unless it depends on an enclosing query or recursion.
 * A recursive one is also resolved again for each reader, whose own LIMIT may be what ends it.
 */
function define(table: CommonTable, recursive: boolean, environment: Environment): Defined {
  const { name } = table;
  const previous = environment.commonTables;
  const resolveDefinition = (within: Environment): { scope: Scope; recurses?: boolean } =>
    recursive ? resolveRecursive(table, within) : { scope: withTableColumns(resolvePlan(table.plan, within), table) };
  const readsBefore = outsideReads(environment);
  const { scope, recurses } = resolveDefinition(environment);
  if (recurses || outsideReads(environment) > readsBefore) {
    const read = ({ unlimited }: Environment): Scope => resolveDefinition({ ...environment, unlimited }).scope;
    return { binding: { name, previous, read }, enclose: (body) => body };
  }
  const id = newCteId();
  const definition = exactPlan(scope);
  let isRead = false;
  const read = (): Scope => {
    isRead = true;
    return scanCommonTable(id, name, definition, environment);
  };
  return {
    binding: { name, previous, read },
    enclose: (body) => (isRead ? { kind: 'with', id, name, definition, body } : body),
  };
}

function scanCommonTable(id: number, name: string, definition: LogicalPlan, { charLengths }: Environment): Scope {
  const output = outputOf(definition).map((source) => {
    const column = freshCopy(source);
    const length = charLengths.get(source.id);
    if (length !== undefined) charLengths.set(column.id, length);
    return column;
  });
  return scopeOf({ kind: 'cteScan', id, name, output, ordinals: output.map((_, ordinal) => ordinal) });
}

/** How often the enclosing queries' columns and the enclosing recursions' rows have been read so far. */
function outsideReads(environment: Environment): number {
  let count = 0;
  for (let outer = environment.outer; outer; outer = outer.site.environment.outer) count += outer.references.length;
  for (let table = environment.commonTables; table; table = table.previous) count += table.recursion?.reads ?? 0;
  return count;
}
