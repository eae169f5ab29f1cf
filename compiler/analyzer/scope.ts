// What a resolved part of a query shows to the part above it, and how names find its columns.
import { fail, FiresteelError, type Origin } from '../errors.js';
import { type Attribute, type ColumnId, newAttribute, withAttributeMetadata } from '../plan/expression.js';
import { type Definition, type LogicalPlan, passThrough } from '../plan/logical.js';
import { outputOf } from '../plan/logical-tree.js';
import type { ColumnName, Name } from '../plan/unresolved-expression.js';
import type { Settings } from '../settings.js';
import { nearestNames } from '../suggest.js';
import { endsWithName, quoteName } from './names.js';
import type { Grouping } from './plans/grouping.js';

/** The DataFrames that a column has passed through, the latest first. */
interface Lineage {
  readonly planId: number;
  readonly earlier: Lineage | undefined;
}

export interface ScopeColumn {
  readonly attribute: Attribute;
  /** The name of its table, or the alias. */
  readonly qualifier: Name;
  readonly lineage?: Lineage;
  /** Only `table.column` finds it, as with the key that a USING join has merged away. */
  readonly qualifiedOnly?: boolean;
}

export interface Namespace {
  /** What `*` gives. */
  readonly columns: readonly ScopeColumn[];
  /** What a name finds when no visible column has it. */
  readonly hidden: readonly ScopeColumn[];
}

export interface Aggregated {
  readonly grouping: Grouping;
  /** The column of each select item, by the `semanticKey` of its expression over the groups. */
  readonly selected: ReadonlyMap<string, Attribute>;
  /** Right above the aggregate, a filter or a sort can name any input column. Higher up it can name only keys. */
  readonly showsInput: boolean;
}

/** The plan gives at least the scope's columns, in any order. `exactPlan` cuts it down to them. */
export interface Scope extends Namespace {
  readonly plan: LogicalPlan;
  /** The input of the last projection, whose columns a filter or a sort can still name. */
  readonly below?: Scope;
  readonly aggregated?: Aggregated;
}

export const ONE_ROW: Scope = { plan: { kind: 'local', output: [], rows: [[]] }, columns: [], hidden: [] };

export function scopeOf(plan: LogicalPlan, qualifier: Name = []): Scope {
  return { plan, columns: outputOf(plan).map((attribute) => ({ attribute, qualifier })), hidden: [] };
}

/** The same columns above one more node. */
export function withPlan(scope: Scope, plan: LogicalPlan): Scope {
  return { ...scope, plan, aggregated: scope.aggregated && { ...scope.aggregated, showsInput: false } };
}

/** The same columns, with no way to reach what lies below them. */
export function sealed({ plan, columns, hidden }: Scope): Scope {
  return { plan, columns, hidden };
}

export function attributesOf(columns: readonly ScopeColumn[]): Attribute[] {
  return columns.map((column) => column.attribute);
}

export function freshCopy({ name, type, nullable, metadata }: Attribute): Attribute {
  return withAttributeMetadata(newAttribute(name, type, nullable), metadata);
}

export function renamed(column: ScopeColumn, name: string): ScopeColumn {
  return { attribute: { ...column.attribute, name }, qualifier: [] };
}

/** Names all the columns anew. `subject` says in an error where the names stand. */
export function withColumnNames(scope: Scope, names: Name, subject: string, origin: Origin | undefined): Scope {
  if (names.length !== scope.columns.length) {
    const reason = `${subject} names ${names.length} columns, but its query has ${scope.columns.length}.`;
    fail('ASSIGNMENT_ARITY_MISMATCH', reason, origin);
  }
  return { plan: scope.plan, columns: scope.columns.map((column, at) => renamed(column, names[at])), hidden: [] };
}

export function withQualifier({ plan, columns }: Scope, qualifier: Name): Scope {
  return { plan, columns: columns.map((column) => ({ ...column, qualifier })), hidden: [] };
}

/** A plan that gives the visible columns and no others, in order, each with an id of its own. */
export function exactPlan({ plan, columns }: Scope): LogicalPlan {
  const wanted = attributesOf(columns);
  const output = outputOf(plan);
  const isInPlace = ({ id, name }: Attribute, at: number): boolean => output[at].id === id && output[at].name === name;
  if (output.length === wanted.length && wanted.every(isInPlace)) return plan;
  const seen = new Set<ColumnId>();
  const items = wanted.map((column): Definition => {
    const isRepeat = seen.has(column.id);
    seen.add(column.id);
    return isRepeat ? { column: freshCopy(column), expression: column } : passThrough(column);
  });
  return { kind: 'project', child: plan, items };
}

export function distinctColumns(attributes: readonly Attribute[]): Attribute[] {
  return [...new Map(attributes.map((attribute) => [attribute.id, attribute])).values()];
}

export interface ColumnMatch {
  readonly column: ScopeColumn;
  /** The parts of the name after the column's own. */
  readonly fields: Name;
}

export function findColumn(namespace: Namespace, name: ColumnName, settings: Settings): ColumnMatch | undefined {
  return findAmong(namespace.columns, name, settings) ?? findAmong(namespace.hidden, name, settings);
}

/** A catalog, a database and a table. */
const LONGEST_QUALIFIER = 3;

/** The longest qualifier wins, so `a.b` is column b of table a before it is field b of column a. */
function findAmong(columns: readonly ScopeColumn[], name: ColumnName, settings: Settings): ColumnMatch | undefined {
  const { parts, planId } = name;
  for (let length = Math.min(parts.length - 1, LONGEST_QUALIFIER); length >= 0; length--) {
    const qualifier = parts.slice(0, length);
    const named = columnsNamed(columns, parts[length], settings).filter((column) =>
      length === 0
        ? !column.qualifiedOnly || planId !== undefined
        : endsWithName(column.qualifier, qualifier, settings),
    );
    const candidates = planId === undefined ? named : nearestToPlan(named, planId);
    if (candidates.length > 0) return { column: onlyColumn(candidates, name), fields: parts.slice(length + 1) };
  }
  return undefined;
}

const indexes = new WeakMap<readonly ScopeColumn[], Map<string, ScopeColumn[]>>();

export function columnsNamed(columns: readonly ScopeColumn[], name: string, settings: Settings): ScopeColumn[] {
  let index = indexes.get(columns);
  if (!index) {
    indexes.set(columns, (index = new Map()));
    for (const column of columns) {
      const key = column.attribute.name.toLowerCase();
      if (!index.get(key)?.push(column)) index.set(key, [column]);
    }
  }
  const found = index.get(name.toLowerCase()) ?? [];
  return settings.caseSensitive ? found.filter((column) => column.attribute.name === name) : found;
}

/** In `df.join(df.filter(...))`, both sides come from `df`, but the left one more directly. */
export function nearestToPlan(columns: readonly ScopeColumn[], planId: number): ScopeColumn[] {
  const distances = columns.map((column) => distanceToPlan(column.lineage, planId));
  const least = Math.min(...distances);
  return least === Infinity ? [] : columns.filter((_, position) => distances[position] === least);
}

function distanceToPlan(lineage: Lineage | undefined, planId: number): number {
  for (let distance = 0, step = lineage; step; distance++, step = step.earlier) {
    if (step.planId === planId) return distance;
  }
  return Infinity;
}

function onlyColumn(candidates: readonly ScopeColumn[], { parts, planId, origin }: ColumnName): ScopeColumn {
  if (candidates.every(({ attribute }) => attribute.id === candidates[0].attribute.id)) return candidates[0];
  if (planId !== undefined) {
    const advice = 'Give each side an alias, and name the column through it.';
    fail('AMBIGUOUS_COLUMN_REFERENCE', `Both sides of the join have this DataFrame's ${quoteName(parts)}. ${advice}`);
  }
  const choices = candidates.map(({ qualifier, attribute }) => quoteName([...qualifier, attribute.name])).join(', ');
  const reason = `${quoteName(parts)} can mean any of ${choices}. Qualify it, or give the columns different names.`;
  return fail('AMBIGUOUS_REFERENCE', reason, origin);
}

/** In a sort key and in a reference to an enclosing query, Spark takes an ambiguous name for an unknown one. */
export function ambiguousAsUnknown<Result>(lookUp: () => Result): Result {
  try {
    return lookUp();
  } catch (error) {
    if (!(error instanceof FiresteelError) || error.errorClass !== 'AMBIGUOUS_REFERENCE') throw error;
    return fail('UNRESOLVED_COLUMN.WITH_SUGGESTION', error.reason, error.origin);
  }
}

export function failUnknownColumn(name: ColumnName, columns: readonly ScopeColumn[], advice = ''): never {
  const { parts, planId, hasPlan, origin } = name;
  if (planId !== undefined && !hasPlan) {
    const reason = `The column ${quoteName(parts)} belongs to a DataFrame that does not reach this point of the query.`;
    fail('CANNOT_RESOLVE_DATAFRAME_COLUMN', reason, origin);
  }
  const candidates = columns.map(({ qualifier, attribute }) =>
    quoteName([...(parts.length > 1 ? qualifier.slice(1 - parts.length) : []), attribute.name]),
  );
  const nearest = nearestNames(quoteName(parts), candidates, 5);
  const subject = hasPlan ? 'of that DataFrame ' : '';
  const lacksHeader = columns[0]?.attribute.name === '_c0';
  const hint = lacksHeader ? " A CSV file's first line names the columns only with the option header=true." : '';
  const reason = `There is no column ${subject}named ${quoteName(parts)} here.${advice}${hint}`;
  return nearest.length === 0
    ? fail('UNRESOLVED_COLUMN.WITHOUT_SUGGESTION', reason, origin)
    : fail('UNRESOLVED_COLUMN.WITH_SUGGESTION', `${reason} The nearest names are: ${nearest.join(', ')}.`, origin);
}
