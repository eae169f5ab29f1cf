import { unsupported } from '../errors.js';
import type { UnresolvedJoin, UnresolvedPlan } from '../plan/unresolved.js';
import { booleanSetting, type Settings } from '../settings.js';
import { plainCallOf } from './calls.js';
import { expressionOf, expressionsIn, valuesOfRow } from './expressions.js';
import { identifierOf, identifiersOf, nameOf } from './names.js';
import { applyPivot, applyTrailingPivots } from './pivots.js';
import { propertiesOf } from './properties.js';
import { subqueryOf } from './queries.js';
import { applySample } from './samples.js';
import type { Syntax } from './syntax.js';

const UNNAMED_SUBQUERY = '__auto_generated_subquery_name';

export function fromClauseOf(node: Syntax): UnresolvedPlan {
  const [first, ...others] = node.all('relation');
  const joined = others.reduce((left, relation) => relationOf(relation, left), relationOf(first));
  return applyTrailingPivots(node.all('lateralView').reduce(applyLateralView, joined), node);
}

/** In `a, b JOIN c` the comma usually binds first, so the join's condition may read `a`. */
function relationOf(node: Syntax, left?: UnresolvedPlan): UnresolvedPlan {
  if (left && !node.has('LATERAL') && bindsCommaLast(node.source.settings)) {
    return { kind: 'join', type: 'inner', left, right: relationOf(node), origin: node.origin };
  }
  const right = joinedRelationOf(node);
  let plan: UnresolvedPlan = left
    ? { kind: 'join', type: 'inner', left, right, lateral: node.has('LATERAL'), origin: node.origin }
    : right;
  for (const step of node.children) {
    if (step.rule === 'join') plan = applyJoin(plan, step);
    if (step.rule === 'pivot' || step.rule === 'unpivot') plan = applyPivot(plan, step);
  }
  return plan;
}

function bindsCommaLast(settings: Settings): boolean {
  return settings.ansi && booleanSetting(settings, 'spark.sql.ansi.relationPrecedence', false);
}

function joinedRelationOf(owner: Syntax): UnresolvedPlan {
  const node = owner.get('relationPrimary').first;
  if (owner.has('LATERAL') && node.rule !== 'derivedTable' && node.rule !== 'tableFunction') {
    node.reject('Only a subquery or a table function can follow LATERAL.');
  }
  return relationPrimaryOf(node);
}

function relationPrimaryOf(node: Syntax): UnresolvedPlan {
  const { origin } = node.first;
  switch (node.rule) {
    case 'table': {
      if (node.has('timeTravel')) unsupported('reading an older version of a table', node.origin);
      const options = node.maybe('readOptions', propertiesOf);
      const table = applyAlias({ kind: 'relation', name: nameOf(node.first), options, origin }, node);
      return applySample(table, node.find('sample'));
    }
    case 'derivedTable': {
      const child = applySample(subqueryOf(node.first), node.find('sample'));
      return node.has('tableAlias')
        ? applyAlias(child, node)
        : { kind: 'alias', child, name: UNNAMED_SUBQUERY, origin };
    }
    case 'nestedRelation':
      return applyAlias(applySample(relationOf(node.get('relation')), node.find('sample')), node);
    case 'inlineTable':
      return inlineTableOf(node);
    default:
      return nameTable({ kind: 'tableFunction', call: plainCallOf(node), columns: aliasColumnsOf(node), origin }, node);
  }
}

export function inlineTableOf(node: Syntax): UnresolvedPlan {
  const rows = [...(node.find('rows')?.children ?? []), ...node.all('row')].map((row) => {
    const values = expressionsIn(row.find('expressionList') ?? row);
    return values.length === 1 ? valuesOfRow(values[0]) : values;
  });
  return nameTable({ kind: 'values', rows, columns: aliasColumnsOf(node), origin: node.origin }, node);
}

function aliasColumnsOf(owner: Syntax): string[] | undefined {
  return owner.find('tableAlias')?.first.maybe('identifierList', identifiersOf);
}

function nameTable(child: UnresolvedPlan, owner: Syntax, columns?: readonly string[]): UnresolvedPlan {
  const alias = owner.find('tableAlias')?.first;
  if (!alias) return child;
  const name = identifierOf(alias.find('bareName') ?? alias.get('identifier'));
  return { kind: 'alias', child, name, columns, origin: alias.origin };
}

export function applyAlias(child: UnresolvedPlan, owner: Syntax): UnresolvedPlan {
  return nameTable(child, owner, aliasColumnsOf(owner));
}

export function applyJoin(left: UnresolvedPlan, node: Syntax): UnresolvedPlan {
  const join: UnresolvedJoin = {
    kind: 'join',
    type: node.maybe('joinType', joinTypeOf) ?? 'inner',
    left,
    right: joinedRelationOf(node),
    condition: node.maybe('joinOn', (clause) => expressionOf(clause.last)),
    using: node.maybe('joinUsing', (clause) => identifiersOf(clause.last)),
    natural: node.has('NATURAL'),
    lateral: node.has('LATERAL'),
    origin: node.origin,
  };
  checkJoin(join, node);
  return join;
}

function joinTypeOf({ first: node }: Syntax): UnresolvedJoin['type'] {
  const word = node.rule === 'joinType_existence' ? node.last.keyword : node.keyword;
  return word.toLowerCase() as UnresolvedJoin['type'];
}

function checkJoin({ type, natural, lateral, condition, using }: UnresolvedJoin, node: Syntax): void {
  if (natural && (condition || using)) node.last.fail('PARSE_SYNTAX_ERROR', 'A NATURAL join takes no ON or USING.');
  if (natural && (lateral || type === 'cross')) {
    node.fail('INCOMPATIBLE_JOIN_TYPES', `A join cannot be both NATURAL and ${lateral ? 'LATERAL' : 'CROSS'}.`);
  }
  if (lateral && using) node.fail('UNSUPPORTED_FEATURE.LATERAL_JOIN_USING', 'A LATERAL join takes ON, and not USING.');
  if (lateral && type !== 'inner' && type !== 'left' && type !== 'cross') {
    node.fail('INVALID_LATERAL_JOIN_TYPE', 'A LATERAL join must be an inner, left or cross join.');
  }
}

export function applyLateralView(child: UnresolvedPlan, node: Syntax): UnresolvedPlan {
  const columns = node.find('generatedColumns')?.first.children ?? [];
  return {
    kind: 'lateralView',
    child,
    generator: plainCallOf(node),
    outer: node.has('OUTER'),
    alias: identifierOf(node.get('identifier')),
    columns: columns.filter(({ rule }) => rule === 'identifier' || rule === 'bareName').map(identifierOf),
    origin: node.origin,
  };
}
