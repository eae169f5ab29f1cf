import type { Attribute, Call, ColumnId, Expression, Literal } from '../../plan/expression.js';
import { expressionChildren, expressionKey, replaceExpressions } from '../../plan/expression-tree.js';
import type { Definition } from '../../plan/logical.js';

/** What many rules ask of an expression. It does not cover the plans of subqueries. */
interface Summary {
  readonly columns: ReadonlySet<ColumnId>;
  readonly deterministic: boolean;
  readonly hasSubquery: boolean;
  /** The number of nodes. */
  readonly size: number;
}

const CONSTANT: Summary = { columns: new Set(), deterministic: true, hasSubquery: false, size: 1 };
const summaries = new WeakMap<Expression, Summary>();

export function summaryOf(node: Expression): Summary {
  if (node.kind === 'literal' || node.kind === 'parameter') return CONSTANT;
  let summary = summaries.get(node);
  if (!summary) summaries.set(node, (summary = summarize(node)));
  return summary;
}

function summarize(node: Expression): Summary {
  let columns: ReadonlySet<ColumnId> = node.kind === 'column' ? new Set([node.id]) : CONSTANT.columns;
  let own: Set<ColumnId> | undefined;
  let deterministic = node.kind !== 'call' || node.deterministic;
  let hasSubquery = node.kind === 'subquery';
  let size = 1;
  for (const child of expressionChildren(node)) {
    const below = summaryOf(child);
    // Most nodes read what one of their children reads, and share its set.
    if (columns.size === 0) columns = below.columns;
    else for (const id of below.columns) if (!columns.has(id)) columns = (own ??= new Set(columns)).add(id);
    deterministic &&= below.deterministic;
    hasSubquery ||= below.hasSubquery;
    size += below.size;
  }
  if (node.kind === 'lambda')
    columns = new Set([...columns].filter((id) => !node.parameters.some((parameter) => parameter.id === id)));
  return { columns, deterministic, hasSubquery, size };
}

export type ColumnSet = Pick<ReadonlySet<ColumnId>, 'has'>;

export function isStable(node: Expression): boolean {
  return node.kind === 'column' || summaryOf(node).deterministic;
}

export function readsOnly(node: Expression, columns: ColumnSet): boolean {
  for (const id of summaryOf(node).columns) if (!columns.has(id)) return false;
  return true;
}

export function readsAny(node: Expression, columns: ColumnSet): boolean {
  for (const id of summaryOf(node).columns) if (columns.has(id)) return true;
  return false;
}

export function columnsReadBy(nodes: readonly Expression[], found = new Set<ColumnId>()): Set<ColumnId> {
  for (const node of nodes) {
    if (node.kind === 'column') found.add(node.id);
    else for (const id of summaryOf(node).columns) found.add(id);
  }
  return found;
}

export type Replacements = ReadonlyMap<ColumnId, Expression>;

export function substitute(node: Expression, replacements: Replacements): Expression {
  return replaceExpressions(node, (part) => {
    if (part.kind === 'column') return replacements.get(part.id) ?? part;
    return readsAny(part, replacements) ? undefined : part;
  });
}

/** Maps each column to the expression at the same position. */
export function byPosition<Target>(columns: readonly Attribute[], targets: readonly Target[]): Map<ColumnId, Target> {
  return new Map(columns.map((column, position) => [column.id, targets[position]]));
}

export function expressionsById(definitions: readonly Definition[]): Map<ColumnId, Expression> {
  return new Map(definitions.map(({ column, expression }) => [column.id, expression]));
}

export function isPassThrough({ column, expression }: Definition): boolean {
  return expression.kind === 'column' && expression.id === column.id;
}

export function isCallOf<Name extends string>(node: Expression, name: Name): node is Call & { readonly name: Name } {
  return node.kind === 'call' && node.name === name;
}

export function isLiteral(node: Expression): node is Literal {
  return node.kind === 'literal';
}

export function isLiteralOf(node: Expression, value: boolean | null): boolean {
  return node.kind === 'literal' && node.value === value;
}

/** Drops repeats, except of expressions that give a new value each time. Returns the list itself if it has none. */
export function withoutRepeats(nodes: readonly Expression[]): readonly Expression[] {
  if (nodes.length < 2) return nodes;
  const seen = new Set<string>();
  const kept = nodes.filter((node) => !isStable(node) || seen.size < seen.add(expressionKey(node)).size);
  return kept.length === nodes.length ? nodes : kept;
}

/** The items that pass the test, and the others. */
export function partition<Item>(items: readonly Item[], test: (item: Item) => boolean): [Item[], Item[]] {
  const parts: [Item[], Item[]] = [[], []];
  for (const item of items) parts[test(item) ? 0 : 1].push(item);
  return parts;
}
