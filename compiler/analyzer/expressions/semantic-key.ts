// Decides whether a select item is a grouping key: `1 + a` is `a + 1`, and two subqueries with one text are one.
import { type Attribute, type Expression, literal, type Subquery } from '../../plan/expression.js';
import { expressionKey, mapExpressionChildren } from '../../plan/expression-tree.js';
import type { LogicalPlan } from '../../plan/logical.js';
import type { UnresolvedPlan } from '../../plan/unresolved.js';
import { sameType, STRING } from '../../types/data-type.js';

const ASSOCIATIVE = new Set(['+', '*', '&', '|', '^', 'greatest', 'least']);
const SYMMETRIC = new Set(['=', '<=>']);
const MIRRORED: Readonly<Record<string, string | undefined>> = { '>': '<', '>=': '<=' };

interface SubquerySource {
  readonly written: UnresolvedPlan;
  readonly outerColumns: readonly Expression[];
}

const subquerySources = new WeakMap<LogicalPlan, SubquerySource>();
const normalForms = new WeakMap<Expression, Expression>();

export function noteSubquerySource(plan: LogicalPlan, source: SubquerySource): void {
  subquerySources.set(plan, source);
}

export function semanticKey(node: Expression): string {
  return expressionKey(normalForm(node, []));
}

/** Good only for its key. `variables` are the parameters of the lambdas around, which count by position. */
function normalForm(node: Expression, variables: readonly Attribute[]): Expression {
  if (node.kind === 'column') {
    const position = variables.findIndex(({ id }) => id === node.id);
    return position < 0 ? node : { ...node, id: -1 - position };
  }
  if (node.kind === 'lambda') {
    return { ...node, parameters: [], body: normalForm(node.body, [...variables, ...node.parameters]) };
  }
  let form = variables.length === 0 ? normalForms.get(node) : undefined;
  form ??= reorder(mapExpressionChildren(node, (child) => normalForm(child, variables)));
  if (variables.length === 0) normalForms.set(node, form);
  return form;
}

function reorder(node: Expression): Expression {
  if (node.kind === 'subquery') return describeSubquery(node);
  if (node.kind === 'and' || node.kind === 'or') {
    return { ...node, args: sorted(node.args.flatMap((arg) => (arg.kind === node.kind ? arg.args : [arg]))) };
  }
  if (node.kind === 'in') return { ...node, list: sorted(node.list) };
  if (node.kind !== 'call') return node;
  const mirror = Object.hasOwn(MIRRORED, node.name) && MIRRORED[node.name];
  if (mirror) return { ...node, name: mirror, args: node.args.toReversed() };
  if (SYMMETRIC.has(node.name)) return { ...node, args: sorted(node.args) };
  if (!ASSOCIATIVE.has(node.name)) return node;
  const operands = node.args.flatMap((arg) =>
    arg.kind === 'call' && arg.name === node.name && sameType(arg.type, node.type) ? arg.args : [arg],
  );
  return { ...node, args: sorted(operands) };
}

function sorted(operands: readonly Expression[]): Expression[] {
  return operands.toSorted((left, right) => (expressionKey(left) < expressionKey(right) ? -1 : 1));
}

function describeSubquery(node: Subquery): Expression {
  const source = subquerySources.get(node.plan);
  const text = source && sourceText(source.written);
  if (!source || text === undefined) return node;
  const args = [literal(`${node.mode} ${text}`, STRING), ...node.values, ...source.outerColumns];
  return { kind: 'coalesce', args, type: node.type, nullable: true };
}

/** Undefined for a plan with parts that only their identity tells apart. */
function sourceText(source: UnresolvedPlan): string | undefined {
  let isPlainData = true;
  const text = JSON.stringify(source, (key, value: unknown) => {
    if (key === 'origin') return undefined;
    if (key === 'scope' || key === 'table' || key === 'source' || value instanceof Map) isPlainData = false;
    if (!isPlainData) return undefined;
    return typeof value === 'bigint' || typeof value === 'number' ? String(value) : value;
  });
  return isPlainData ? text : undefined;
}
