// What `spark.catalog` tells of databases, tables, columns and functions.
import { lookupFunction } from '../../../codegen/functions/registry.js';
import { catalogString } from '../../../compiler/types/data-type.js';
import { CATALOG_NAME } from '../../catalog/catalog.js';
import { columnsOfTarget, type Target } from '../commands/context.js';

export interface DatabaseDescription {
  readonly name: string;
  readonly catalog: string;
  readonly description: string;
  readonly locationUri: string;
}

interface Placed {
  readonly name: string;
  /** Null for what is temporary. */
  readonly catalog: string | null;
  readonly namespace: readonly string[] | null;
  readonly description: string | null;
  readonly isTemporary: boolean;
}

export interface TableDescription extends Placed {
  readonly tableType: 'MANAGED' | 'EXTERNAL' | 'VIEW' | 'TEMPORARY';
}

export interface FunctionDescription extends Placed {
  /** A JVM class, which only a remote Spark has. */
  readonly className: string | null;
}

export interface ColumnDescription {
  readonly name: string;
  readonly description: string | null;
  readonly dataType: string;
  readonly nullable: boolean;
  readonly isPartition: boolean;
  readonly isBucket: boolean;
  readonly isCluster: boolean;
}

export function describeTable(target: Target): TableDescription {
  if (target.kind === 'temporaryView') {
    const [namespace, [name]] = [target.name.slice(0, -1), target.name.slice(-1)];
    return { name, catalog: null, namespace, description: null, tableType: 'TEMPORARY', isTemporary: true };
  }
  const { name, database, comment: description = null } = target;
  const tableType = target.kind === 'view' ? 'VIEW' : target.external ? 'EXTERNAL' : 'MANAGED';
  return { name, catalog: CATALOG_NAME, namespace: [database], description, tableType, isTemporary: false };
}

export function describeColumns(target: Target): ColumnDescription[] {
  const table = target.kind === 'table' ? target : undefined;
  return columnsOfTarget(target).map(({ name, comment = null, type, nullable }) => ({
    name,
    description: comment,
    dataType: catalogString(type),
    nullable,
    isPartition: table?.partitionBy.includes(name) ?? false,
    isBucket: table?.bucketing?.columns.includes(name) ?? false,
    isCluster: false,
  }));
}

/** `listed` is a name as SHOW FUNCTIONS gives it, which is in full for a stored function. */
export function describeFunction(listed: string): FunctionDescription {
  const [, database, stored] = /^spark_catalog\.(\w+)\.(.+)$/.exec(listed) ?? [];
  if (stored)
    return {
      name: stored,
      catalog: CATALOG_NAME,
      namespace: [database],
      description: null,
      className: null,
      isTemporary: false,
    };
  const description = lookupFunction(listed)?.summary ?? null;
  return { name: listed, catalog: null, namespace: null, description, className: null, isTemporary: true };
}
