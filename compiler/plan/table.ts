import type { StructType } from '../types/data-type.js';
import type { Value } from '../types/value.js';

export interface ColumnStatistics {
  /** True bounds, though perhaps not tight ones. Absent when unknown. */
  readonly min?: Value;
  readonly max?: Value;
  /** Exact when present. */
  readonly nullCount?: number;
  /** An estimate. */
  readonly distinctCount?: number;
}

export interface TableStatistics {
  /** An estimate. */
  readonly rowCount: number;
  readonly sizeInBytes: number;
  /** By position in the schema. */
  readonly columns?: readonly (ColumnStatistics | undefined)[];
}

/** What the compiler knows of something that it can scan. The runtime's `DataSource` extends it. */
export interface TableMetadata {
  /** For plans, such as `parquet` or `memory`. */
  readonly format: string;
  /** For plans and messages: a table's name or a path. */
  readonly name: string;
  readonly schema: StructType;
  readonly statistics: TableStatistics;
  /** Whether a scan may ask for a struct column with only some of its fields, which are then matched by name. */
  readonly prunesNestedFields?: boolean;
}
