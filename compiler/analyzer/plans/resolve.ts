// The one pass over a query: each node takes the scopes of its children, and gives its own.
import { fail, locate, unreachable } from '../../errors.js';
import type { Identified, Scoped, SubqueryAlias, UnresolvedFilter, UnresolvedPlan } from '../../plan/unresolved.js';
import type { Environment } from '../environment.js';
import { quoteName } from '../names.js';
import { ONE_ROW, type Scope, type ScopeColumn, sealed, withColumnNames, withQualifier } from '../scope.js';
import { preparedPlan } from '../unfetched.js';
import { resolveAggregate } from './aggregates.js';
import { resolveFilter, resolveLimit, resolveRepartition, resolveSample, resolveSort } from './clauses.js';
import { resolveWith } from './common-tables.js';
import { resolveDistinct } from './distinct.js';
import { resolveLateralView } from './generators.js';
import { resolveHint } from './hints.js';
import { resolveInlineTable } from './inline-tables.js';
import { resolveJoin } from './joins.js';
import { resolvePivot } from './pivot.js';
import { readRelation, resolveNamedRelation } from './relations.js';
import { select } from './select.js';
import { resolveSetOperation } from './set-operations.js';
import { resolveChain } from './step-chains.js';
import { resolveTableFunction } from './table-functions.js';
import { resolveUnpivot } from './unpivot.js';

export function resolvePlan(node: UnresolvedPlan, environment: Environment): Scope {
  try {
    const { watcher } = environment.context;
    const scope = watcher?.watches(node)
      ? watcher.around(node, () => resolveNode(node, environment))
      : resolveNode(node, environment);
    if (node.kind !== 'scoped') environment.size.addStep(scope.columns);
    return scope;
  } catch (error) {
    throw locate(error, node.origin);
  }
}

function resolveNode(node: UnresolvedPlan, environment: Environment): Scope {
  switch (node.kind) {
    case 'oneRow':
      return ONE_ROW;
    case 'relation':
      return resolveNamedRelation(node, environment);
    case 'files':
      return readRelation(environment.context.findFiles(node), environment);
    case 'source':
      return readRelation({ kind: 'table', name: [], table: node.table }, environment);
    case 'sqlText':
      return fail('INTERNAL_ERROR', 'The text of a remote query reached the analyzer.');
    case 'values':
      return resolveInlineTable(node, environment);
    case 'tableFunction':
      return resolveTableFunction(node, environment);
    case 'join':
      return resolveJoin(node, environment);
    case 'setOperation':
      return resolveSetOperation(node, environment);
    case 'with':
      return resolveWith(node, environment, (inner) => resolvePlan(node.child, inner));
    case 'hint':
      return resolveHint(node, environment);
    case 'limit':
    case 'offset':
      return resolveLimit(node, environment);
    case 'scoped':
      return resolvePlan(node.child, enterScope(node, environment));
    case 'withColumns':
    case 'rename':
    case 'drop':
    case 'filter':
      return resolveChain(node, environment);
    case 'deferred':
      return resolvePlan(preparedPlan(node), environment);
    case 'having':
      if (node.child.kind !== 'aggregate')
        return resolveFilter(node, resolvePlan(node.child, environment), environment);
      return resolveAggregate(node.child, resolvePlan(node.child.child, environment), environment, node);
    default:
      return applyUnary(node, resolvePlan(node.child, environment), environment);
  }
}

type ResolvedAlone = 'with' | 'hint' | 'scoped' | 'deferred' | 'withColumns' | 'rename' | 'drop';
type UnaryNode = Exclude<
  Extract<UnresolvedPlan, { child: UnresolvedPlan }>,
  { kind: ResolvedAlone | 'limit' | 'offset' } | UnresolvedFilter
>;

function applyUnary(node: UnaryNode, input: Scope, environment: Environment): Scope {
  switch (node.kind) {
    case 'project':
      return select(input, node.items, environment, node.pipe);
    case 'aggregate':
      return resolveAggregate(node, input, environment);
    case 'sort':
      return resolveSort(node, input, environment);
    case 'distinct':
      return resolveDistinct(node, input, environment);
    case 'alias':
      return applyAlias(node, input);
    case 'lateralView':
      return resolveLateralView(node, input, environment);
    case 'pivot':
      return resolvePivot(node, input, environment);
    case 'unpivot':
      return resolveUnpivot(node, input, environment);
    case 'sample':
      return resolveSample(node, input);
    case 'repartition':
      return resolveRepartition(node, input, environment);
    case 'toDF':
      return withColumnNames(input, node.columns, 'toDF', node.origin);
    case 'pipeBoundary':
      return sealed(input);
    case 'identified':
      return identify(node, input);
    default:
      return unreachable(node);
  }
}

export function enterScope({ scope, parameters }: Scoped, environment: Environment): Environment {
  const context = environment.context.enter(scope);
  return { ...environment, context: parameters ? { ...context, parameters } : context };
}

function applyAlias({ name, columns, origin }: SubqueryAlias, input: Scope): Scope {
  const named = columns ? withColumnNames(input, columns, `The alias ${quoteName(name)}`, origin) : input;
  return withQualifier(named, [name]);
}

function identify({ planId }: Identified, input: Scope): Scope {
  const mark = (column: ScopeColumn): ScopeColumn => ({ ...column, lineage: { planId, earlier: column.lineage } });
  return { ...input, columns: input.columns.map(mark) };
}
