import { unsupported } from '../../errors.js';
import { type Attribute, conjunctsOf, type Expression } from '../../plan/expression.js';
import { type Aggregate, type Join, type LogicalPlan, passThrough, type Union } from '../../plan/logical.js';
import { asNullable, columnsOf, mapPlanExpressions, outputOf } from '../../plan/logical-tree.js';
import { byPosition, substitute } from '../analysis/expressions.js';
import { outerReferences, outputIds, padsLeft, type UnaryPlan } from '../analysis/plans.js';
import {
  coalesce,
  conditionOf,
  define,
  distinct,
  extend,
  freshColumn,
  join,
  project,
  sameValue,
  select,
} from '../build.js';
import { copyOrShare, type SharedPlan } from '../copy.js';
import { type Correlation, isCorrelated, limitAsWindow, partitionFurther, splitEmptyResults } from './correlation.js';

/** A subquery's rows for all outer values at once. `domain` holds, in each row, the outer values that it is for. */
interface Evaluated {
  readonly plan: LogicalPlan;
  readonly domain: readonly Attribute[];
}

/**
 * The general way to decorrelate, after Neumann and Kemper's "Unnesting Arbitrary Queries": the distinct outer values
 * are joined in below every outer reference, carried to the top, and matched with the outer rows there.
 */
export function joinThroughDomain(plan: Join, correlation: Correlation): LogicalPlan {
  const read = outerReferences(plan.right);
  const columns = outputOf(plan.left).filter(({ id }) => read.has(id));
  const source = domainSource(plan.left, columns);
  const shared = copyOrShare(source, 'outer');
  const positions = columns.map(({ id }) => outputOf(source).findIndex((column) => column.id === id));
  const evaluated = new DomainPusher(columns, positions, shared, correlation).push(plan.right);
  const matches = sameValues(columns, evaluated.domain, correlation);
  return shared.enclose({
    ...plan,
    left: replaceSource(plan.left, source, shared.first),
    right: evaluated.plan,
    condition: conditionOf([...matches, ...conjunctsOf(plan.condition)]),
  });
}

/** Looks below the joins of earlier subqueries, or each further subquery would double the plan. */
function domainSource(plan: LogicalPlan, columns: readonly Attribute[]): LogicalPlan {
  const keepsLeft = plan.kind === 'join' && plan.type !== 'inner' && !padsLeft(plan);
  const below = keepsLeft ? plan.left : plan.kind === 'project' ? plan.child : undefined;
  return below && columns.every(({ id }) => outputIds(below).has(id)) ? domainSource(below, columns) : plan;
}

function replaceSource(plan: LogicalPlan, source: LogicalPlan, replacement: LogicalPlan): LogicalPlan {
  if (plan !== source && plan.kind === 'join') return { ...plan, left: replaceSource(plan.left, source, replacement) };
  if (plan !== source && plan.kind === 'project')
    return { ...plan, child: replaceSource(plan.child, source, replacement) };
  return replacement;
}

function sameValues(left: readonly Attribute[], right: readonly Attribute[], { context }: Correlation): Expression[] {
  return left.map((column, position) => sameValue(column, right[position], context));
}

class DomainPusher {
  constructor(
    private readonly columns: readonly Attribute[],
    private readonly positions: readonly number[],
    private readonly source: SharedPlan,
    private readonly correlation: Correlation,
  ) {}

  push(plan: LogicalPlan): Evaluated {
    if (!isCorrelated(plan, this.correlation.outer)) {
      const values = this.newDomain();
      return { ...values, plan: join('inner', values.plan, plan, []) };
    }
    switch (plan.kind) {
      case 'join':
        return this.pushIntoJoin(plan);
      case 'union':
        return this.pushIntoUnion(plan);
      case 'aggregate':
        return plan.keys.length === 0 ? this.pushIntoTotal(plan) : this.pushIntoChild(plan);
      case 'limit':
        return this.push(limitAsWindow(plan, this.correlation.context));
      case 'with': {
        const body = this.push(plan.body);
        return { ...body, plan: { ...plan, body: body.plan } };
      }
      default:
        return 'child' in plan ? this.pushIntoChild(plan) : unsupported('a recursive query that reads an outer column');
    }
  }

  private newDomain(): Evaluated {
    const rows = this.source.another();
    const domain = this.positions.map((position) => outputOf(rows)[position]);
    return { plan: distinct(rows, domain.map(passThrough)), domain };
  }

  private readDomain(plan: LogicalPlan, domain: readonly Attribute[]): LogicalPlan {
    const replacements = byPosition(this.columns, domain);
    return mapPlanExpressions(plan, (expression) => substitute(expression, replacements));
  }

  private pushIntoChild(original: UnaryPlan): Evaluated {
    const { plan: child, domain } = this.push(original.child);
    const plan = this.readDomain({ ...original, child }, domain);
    switch (plan.kind) {
      case 'project':
        return { plan: { ...plan, items: [...plan.items, ...domain.map(passThrough)] }, domain };
      case 'aggregate':
        return { plan: { ...plan, keys: [...plan.keys, ...domain.map(passThrough)] }, domain };
      case 'window':
        return { plan: partitionFurther(plan, domain), domain };
      case 'expand': {
        const added = domain.map(freshColumn);
        const projections = plan.projections.map((row) => [...row, ...domain]);
        return { plan: { ...plan, output: [...plan.output, ...added], projections }, domain: added };
      }
      default:
        return { plan, domain };
    }
  }

  private pushIntoTotal(plan: Aggregate): Evaluated {
    const { aggregate, results } = splitEmptyResults(plan);
    const grouped = this.pushIntoChild(aggregate);
    const { plan: values, domain } = this.newDomain();
    const joined = join('left', values, grouped.plan, sameValues(domain, grouped.domain, this.correlation));
    return { plan: project(joined, [...results, ...domain.map(passThrough)]), domain };
  }

  private pushIntoUnion(plan: Union): Evaluated {
    const children = plan.children.map((child) => {
      const evaluated = this.push(child);
      return select(evaluated.plan, [...outputOf(child), ...evaluated.domain]);
    });
    const domain = this.columns.map(freshColumn);
    return { plan: { ...plan, children, output: [...plan.output, ...domain] }, domain };
  }

  /** A side needs the domain if it reads outer columns, or if its rows can come out without the other side's. */
  private pushIntoJoin(plan: Join): Evaluated {
    const { outer } = this.correlation;
    const intoRight = padsLeft(plan) || isCorrelated(plan.right, outer);
    const keepsLeft = plan.type !== 'inner' && plan.type !== 'right';
    const left = keepsLeft || !intoRight || isCorrelated(plan.left, outer) ? this.push(plan.left) : undefined;
    const right = intoRight ? this.push(plan.right) : undefined;
    const { domain } = (plan.type === 'right' ? right : (left ?? right)) as Evaluated;
    const matches = left && right ? sameValues(left.domain, right.domain, this.correlation) : [];
    const condition = conditionOf([...matches, ...conjunctsOf(plan.condition)]);
    const joined = this.readDomain(
      { ...plan, left: left?.plan ?? plan.left, right: right?.plan ?? plan.right, condition },
      domain,
    );
    if (plan.type !== 'full' || !right) return { plan: joined, domain };
    const merged = domain.map((column, position) =>
      define(column.name, coalesce(asNullable(column), asNullable(right.domain[position]))),
    );
    return { plan: extend(joined, merged), domain: columnsOf(merged) };
  }
}
