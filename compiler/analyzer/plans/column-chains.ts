// A long chain of `withColumn` calls. A projection for each would list every earlier column again, at a cost that grows
// with the square of their number, so neighbouring steps share one projection where that means the same.
import { FiresteelError } from '../../errors.js';
import type { ColumnId, Expression } from '../../plan/expression.js';
import { isDeterministic, replaceExpressions } from '../../plan/expression-tree.js';
import type { WithColumns } from '../../plan/unresolved.js';
import { mapUnresolvedExpressionChildren, type UnresolvedExpression } from '../../plan/unresolved-expression.js';
import type { Environment } from '../environment.js';
import { functionName } from '../expressions/calls.js';
import { resolve } from '../expressions/resolve.js';
import { type Finder, finderOf, siteOf } from '../expressions/site.js';
import { operationCount } from '../expressions/size.js';
import { columnsNamed, type Scope, type ScopeColumn } from '../scope.js';
import { withColumns } from './column-operations.js';
import { project } from './projection.js';
import { columnItem, computedItem, type SelectItem, withoutAliases } from './select-list.js';
import type { Step } from './step-chains.js';

/** A step repeats the expressions of the earlier steps that it reads, up to this many operations. */
const MAX_REPEATED_OPERATIONS = 30;
const TIME_WINDOWS = ['window', 'session_window'];

export function addColumns(input: Scope, steps: readonly Step<WithColumns>[]): Scope {
  let shared = new SharedProjection(input);
  for (const step of steps) {
    if (shared.add(step)) continue;
    const [node, environment] = step;
    const below = shared.finish();
    environment.size.addStep(below.columns);
    shared = new SharedProjection(below);
    if (!shared.add(step)) shared = new SharedProjection(withColumns(node, below, environment));
  }
  const result = shared.finish();
  steps[0][1].size.addStep(result.columns);
  return result;
}

class SharedProjection {
  /** The new columns, by their names in lower case. */
  private readonly items = new Map<string, SelectItem>();
  private readonly definitions = new Map<ColumnId, Expression>();
  private readonly replaced = new Map<ScopeColumn, SelectItem>();

  constructor(private readonly input: Scope) {}

  /** False if the step needs a projection of its own. */
  add([{ columns, pipe }, environment]: Step<WithColumns>): boolean {
    const { settings } = environment.context;
    if (pipe || columns.length !== 1 || settings.caseSensitive) return false;
    const [{ name, expression: written, metadata }] = columns;
    const namesakes = columnsNamed(this.input.columns, name, settings);
    const own = namesakes.length <= 1 ? this.resolve(withoutAliases(written), environment) : undefined;
    // A bare column may carry a CHAR length, which a select list hands on.
    if (!own || (own.kind === 'column' && environment.charLengths.has(own.id)) || !isDeterministic(own)) return false;
    const expression = replaceExpressions(own, (node) =>
      node.kind === 'column' ? this.definitions.get(node.id) : undefined,
    );
    if (operationCount(expression) - operationCount(own) > MAX_REPEATED_OPERATIONS) return false;
    const item = computedItem(name, expression, metadata ?? (own.kind === 'column' ? own.metadata : undefined));
    this.items.set(name.toLowerCase(), item);
    this.definitions.set(item.columns[0].attribute.id, expression);
    if (namesakes.length === 1) this.replaced.set(namesakes[0], item);
    return true;
  }

  finish(): Scope {
    const { input, items, replaced } = this;
    if (items.size === 0) return input;
    const added = new Set(items.values());
    for (const item of replaced.values()) added.delete(item);
    const kept = input.columns.map((column) => replaced.get(column) ?? columnItem(column));
    return project(input, [...kept, ...added]);
  }

  private resolve(node: UnresolvedExpression, environment: Environment): Expression | undefined {
    if (!this.isRowByRow(node, environment)) return undefined;
    const site = siteOf(this.input, environment);
    const find: Finder = (name) => {
      const columns = this.items.get(name.parts[0].toLowerCase())?.columns;
      return (columns ? finderOf({ columns, hidden: [] }, environment) : site.find)(name);
    };
    try {
      return resolve(node, { ...site, find });
    } catch (error) {
      // A step of its own fails again, and can then suggest the new columns too.
      if (error instanceof FiresteelError) return undefined;
      throw error;
    }
  }

  /** Whether the node computes one value from one row, and names new columns only in the plainest way. */
  private isRowByRow(node: UnresolvedExpression, environment: Environment): boolean {
    if (['star', 'columnPattern', 'window', 'subquery', 'lambda', 'parameter'].includes(node.kind)) return false;
    if (node.kind === 'name') {
      const isPlain = node.parts.length === 1 && node.planId === undefined;
      return isPlain || !node.parts.some((part) => this.items.has(part.toLowerCase()));
    }
    if (node.kind === 'call') {
      const name = functionName(node);
      const isScalar = environment.context.functions.lookup(name)?.kind === 'scalar';
      if (!isScalar || TIME_WINDOWS.includes(name) || name.startsWith('grouping')) return false;
    }
    let allAre = true;
    mapUnresolvedExpressionChildren(node, (child) => ((allAre &&= this.isRowByRow(child, environment)), child));
    return allAre;
  }
}
