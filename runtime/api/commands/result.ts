import type { Batch } from '../../../codegen/layout/column.js';
import { STRING, type StructField, structField, structType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { batchOfRows } from '../../columns/builder.js';
import { memorySource } from '../../sources/memory.js';
import type { DataSource } from '../../sources/source.js';
import type { Result } from '../session/analysis.js';

/** The rows that a command answers with. */
export class CommandResult implements Result {
  readonly fields: readonly StructField[];

  /** A column that is only named holds strings. */
  constructor(
    columns: readonly (string | StructField)[],
    private readonly rows: readonly (readonly Value[])[],
    /** For the few commands whose rows the `spark-sql` shell prints in a way of its own. */
    readonly hiveLines?: readonly string[],
  ) {
    this.fields = columns.map((column) => (typeof column === 'string' ? structField(column, STRING) : column));
  }

  static column(name: string, lines: readonly string[]): CommandResult {
    return new CommandResult(
      [name],
      lines.map((line) => [line]),
    );
  }

  batches(): Batch[] {
    return this.rows.length === 0
      ? []
      : [
          batchOfRows(
            this.fields.map((field) => field.type),
            this.rows,
          ),
        ];
  }

  asTable(): DataSource {
    return memorySource('command result', structType(this.fields), this.batches());
  }
}

export const NO_RESULT = new CommandResult([], []);
