import type { Name, UnresolvedExpression } from '../../../compiler/plan/unresolved-expression.js';
import type { UnresolvedPlan } from '../../../compiler/plan/unresolved.js';
import { foldCase, type Settings } from '../../../compiler/settings.js';
import type { StructType } from '../../../compiler/types/data-type.js';
import { CATALOG_NAME, type TableName } from '../../catalog/catalog.js';
import type { QuerySource } from '../../scheduler/watch.js';
import type { FunctionDefinition } from '../udf/definitions.js';
import type { DataSourceProvider } from '../extensions/data-source.js';
import type { OptimizerRule } from '../extensions/optimizer-rule.js';

export const GLOBAL_TEMPORARY_DATABASE = 'global_temp';

export interface TemporaryView {
  /** `['v']`, or `['global_temp', 'v']`. */
  readonly name: Name;
  readonly plan: UnresolvedPlan;
  readonly schema: StructType;
  readonly queryColumnNames?: readonly string[];
  /** The database and the settings under which the plan is read. */
  readonly database: string;
  readonly settings: Settings;
  readonly parameters?: ReadonlyMap<string, UnresolvedExpression>;
  /**
   * The keys of the temporary views that its SQL names. As in Spark, it follows them when they are replaced.
   * A DataFrame's plan carries its own scope, and does not.
   */
  readonly follows: ReadonlySet<string>;
}

/** What a name means, apart from the catalog. It is replaced and never changed. */
export interface Names {
  readonly database: string;
  /** By `nameKey`. */
  readonly views: ReadonlyMap<string, TemporaryView>;
  /** The temporary ones, by name in lower case. */
  readonly functions?: ReadonlyMap<string, FunctionDefinition>;
  readonly dataSources?: ReadonlyMap<string, DataSourceProvider>;
  readonly optimizerRules?: readonly OptimizerRule[];
}

/** The names as some command leaves them. They are final once that command has ended. */
export interface NamesCell {
  value: Names;
}

/** The views and settings that held when a DataFrame was made. */
export interface Scope {
  readonly settings: Settings;
  readonly names: NamesCell;
  /** For those who watch queries. */
  readonly source?: QuerySource;
  /** Cancels the queries of a command. */
  readonly signal?: AbortSignal;
}

export function nameKey(name: Name, settings: Settings): string {
  return foldCase(JSON.stringify(name), settings);
}

/** Undefined for a name that has too many parts, or lies in another catalog. */
export function qualify(name: Name, currentDatabase: string, settings: Settings): TableName | undefined {
  const parts = withoutCatalog(name, 2).map((part) => foldCase(part, settings));
  if (parts.length === 1) return { database: currentDatabase, name: parts[0] };
  return parts.length === 2 ? { database: parts[0], name: parts[1] } : undefined;
}

/** Drops a leading `spark_catalog` from a name that has more than `length` parts. */
export function withoutCatalog(name: Name, length: number): Name {
  return name.length > length && name[0].toLowerCase() === CATALOG_NAME ? name.slice(1) : name;
}
