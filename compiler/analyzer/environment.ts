import type { Origin } from '../errors.js';
import { PlanSize } from '../limits.js';
import type { ColumnId, Expression } from '../plan/expression.js';
import type { DataType } from '../types/data-type.js';
import type { AnalysisContext } from './context.js';
import type { Site } from './expressions/site.js';
import type { Scope } from './scope.js';

/** The query around a subquery, or the left side of a lateral join. */
export interface OuterQuery {
  readonly site: Site;
  /** What the inner query has read from it so far. */
  readonly references: Expression[];
}

/** A name that WITH has put in scope. It hides the `previous` ones and the catalog. */
export interface CommonTableBinding {
  readonly name: string;
  readonly previous: CommonTableBinding | undefined;
  /** Present inside a recursive CTE's own definition, where it counts the references to itself. */
  readonly recursion?: { reads: number };
  read(reader: Environment, origin: Origin | undefined): Scope;
}

/** What surrounds a part of a query. */
export interface Environment {
  readonly context: AnalysisContext;
  readonly outer?: OuterQuery;
  readonly commonTables?: CommonTableBinding;
  /** The views that are being expanded, from the outermost. */
  readonly views: readonly string[];
  /** Under LIMIT ALL, a recursive CTE may give any number of rows. */
  readonly unlimited?: boolean;
  /** The declared length of each CHAR column. All parts of a query share it. */
  readonly charLengths: Map<ColumnId, number>;
  /** The type that each open parameter took where it first stood. All parts of a query share it. */
  readonly parameterTypes: Map<string, DataType>;
  /** All parts of a query share it. */
  readonly size: PlanSize;
}

export function newEnvironment(context: AnalysisContext): Environment {
  return { context, views: [], charLengths: new Map(), parameterTypes: new Map(), size: new PlanSize() };
}
