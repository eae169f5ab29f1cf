import { fail, unreachable } from '../../errors.js';
import { type Expression, literal, type SortOrder } from '../../plan/expression.js';
import type {
  RowConstructor,
  UnresolvedCase,
  UnresolvedExpression,
  UnresolvedIn,
  UnresolvedSortOrder,
} from '../../plan/unresolved-expression.js';
import { BOOLEAN } from '../../types/data-type.js';
import { bindCast } from '../bind-cast.js';
import { bindCase, bindIn, bindLogical } from '../bind-conditions.js';
import { displayOf, withTemporalDisplay } from '../display.js';
import { bindIntervalLiteral, bindTemporalLiteral, withSpecialTemporalValue } from '../temporal-literals.js';
import { resolveCall } from './calls.js';
import { padCharOperands } from './char-padding.js';
import { extract, type NamedExpression, namedStruct } from './extraction.js';
import { resolveParameter, typeParameter, typeParametersByNeighbour } from './parameters.js';
import { checkOrderable } from './placement.js';
import { resolveName } from './references.js';
import type { Site } from './site.js';
import { expandStar, isStar } from './stars.js';
import { resolveSubquery } from './subqueries.js';
import { resolveWindow } from './windows.js';

/** Aggregates and window calls stay in the result. The clause around it moves them into plan nodes, or refuses. */
export function resolve(node: UnresolvedExpression, site: Site): Expression {
  return typeParameter(resolveOperand(node, site), undefined, site.environment);
}

/** Like `resolve`, but it can give an open parameter that still needs a type from what stands around it. */
export function resolveOperand(node: UnresolvedExpression, site: Site): Expression {
  const { environment } = site;
  const { context } = environment;
  const { origin } = node;
  switch (node.kind) {
    case 'literal':
      return withTemporalDisplay({ ...literal(node.value, node.type), origin }, context);
    case 'temporalLiteral':
      return withTemporalDisplay(bindTemporalLiteral(node, context), context);
    case 'intervalLiteral':
      return withTemporalDisplay(bindIntervalLiteral(node), context);
    case 'parameter':
      return resolveParameter(node, environment);
    case 'name':
      return resolveName(node, site).expression;
    case 'call':
      return resolveCall(node, site);
    case 'and':
    case 'or':
      return bindLogical(
        node.kind,
        node.args.map((arg) => resolveCondition(arg, site)),
        context,
        origin,
      );
    case 'cast': {
      const child = typeParameter(resolveOperand(node.child, site), node.type, environment);
      return withSpecialTemporalValue(
        bindCast(child, node.type, node.try ? 'try' : 'explicit', context, origin),
        context,
      );
    }
    case 'case':
      return resolveCase(node, site);
    case 'in':
      return resolveIn(node, site);
    case 'extract':
      return extract(resolve(node.child, site), resolve(node.key, site), context, origin);
    case 'struct':
      return resolveStruct(node, site);
    case 'window':
      return resolveWindow(node, site);
    case 'subquery':
      return resolveSubquery(node, site);
    case 'alias': {
      const child = resolve(node.child, site);
      return { ...child, display: `${displayOf(child)} AS ${node.names.join(', ')}` };
    }
    case 'star':
    case 'columnPattern':
      return fail(
        'INVALID_USAGE_OF_STAR_OR_REGEX',
        'A star or a pattern can stand only in a select list, or among the arguments of a function.',
        origin,
      );
    case 'lambda':
      return fail(
        'INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION',
        'A lambda can only be an argument of a function that takes one, such as transform.',
        origin,
      );
    default:
      return unreachable(node);
  }
}

/** A star gives one operand for each of its columns. */
export function resolveOperands(node: UnresolvedExpression, site: Site): Expression[] {
  return isStar(node) ? expandStar(node, site).map(({ expression }) => expression) : [resolveOperand(node, site)];
}

export function resolveOrders(orders: readonly UnresolvedSortOrder[], site: Site): SortOrder[] {
  return orders.map((order) => ({ ...order, expression: checkOrderable(resolve(order.expression, site)) }));
}

function resolveCondition(node: UnresolvedExpression, site: Site): Expression {
  return typeParameter(resolveOperand(node, site), BOOLEAN, site.environment);
}

function resolveCase({ branches, otherwise, origin }: UnresolvedCase, site: Site): Expression {
  const conditions = branches.map(({ when }) => resolveCondition(when, site));
  const written = [...branches.map(({ then }) => then), ...(otherwise ? [otherwise] : [])];
  const results = typeParametersByNeighbour(
    written.map((result) => resolveOperand(result, site)),
    site.environment,
  );
  const resolved = conditions.map((when, position) => ({ when, then: results[position] }));
  return bindCase(resolved, results[branches.length], site.environment.context, origin);
}

function resolveIn(node: UnresolvedIn, site: Site): Expression {
  const { environment } = site;
  const operands = [resolveOperand(node.value, site), ...node.list.flatMap((item) => resolveOperands(item, site))];
  const [value, ...list] = padCharOperands(typeParametersByNeighbour(operands, environment), environment);
  return bindIn(value, list, environment.context, node.origin);
}

function resolveStruct({ items, isRow, origin }: RowConstructor, site: Site): Expression {
  const fields: NamedExpression[] = [];
  for (const item of items) {
    if (isStar(item)) fields.push(...expandStar(item, site));
    else fields.push({ name: fieldName(item) ?? `col${fields.length + 1}`, expression: resolve(item, site) });
  }
  const struct = namedStruct(fields, site.environment.context, origin);
  if (isRow) return struct;
  return { ...struct, display: `struct(${fields.map(({ expression }) => displayOf(expression)).join(', ')})` };
}

function fieldName(item: UnresolvedExpression): string | undefined {
  if (item.kind === 'alias') return item.names[0];
  if (item.kind === 'name') return item.parts.at(-1);
  const key = item.kind === 'extract' ? item.key : undefined;
  return key?.kind === 'literal' && typeof key.value === 'string' ? key.value : undefined;
}
