import type { Batch } from '../../../codegen/layout/column.js';
import type { TextFormatOptions } from '../../../codegen/support/text-format/options.js';
import { malformedRecord } from '../../../codegen/support/text-format/schema.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { BatchBuilder } from '../../columns/builder.js';

/** What the general parser makes of one record. */
export interface ParsedRecord {
  /** Values for the parsed fields, with null for what did not fit. */
  readonly rows: readonly (readonly Value[])[];
  /** Why the record is malformed, if it is. */
  readonly problem: string | undefined;
}

/** Collects rows, and deals with malformed records as the mode says. */
export class RecordRows {
  /** The requested fields but for the corrupt-record column. */
  readonly parsedFields: readonly StructField[];
  /** Whether a malformed record does anything but give nulls. */
  readonly mindsMalformed: boolean;
  readonly builder: BatchBuilder;
  private readonly corruptColumn: number;
  private readonly parsesOnlyToCheck: boolean;

  constructor(
    requested: readonly StructField[],
    stored: readonly StructField[],
    private readonly options: TextFormatOptions,
  ) {
    const isParsed = ({ name }: StructField): boolean => name !== options.corruptColumn;
    this.corruptColumn = requested.findIndex((field) => !isParsed(field));
    // Spark refuses a query for the corrupt-record column alone. Here it judges records by all their fields.
    this.parsesOnlyToCheck = this.corruptColumn === 0 && requested.length === 1;
    this.parsedFields = (this.parsesOnlyToCheck ? stored : requested).filter(isParsed);
    this.mindsMalformed = options.mode !== 'PERMISSIVE' || this.corruptColumn >= 0;
    this.builder = new BatchBuilder(requested.map(({ type }) => type));
  }

  /** From one item for each parsed field to one for each requested field. */
  arrange<Item>(parsed: readonly Item[], corrupt: Item): readonly Item[] {
    if (this.corruptColumn < 0) return parsed;
    return this.parsesOnlyToCheck ? [corrupt] : parsed.toSpliced(this.corruptColumn, 0, corrupt);
  }

  add({ rows, problem }: ParsedRecord, textOf: () => string, position: number): void {
    const { mode } = this.options;
    if (problem !== undefined && mode === 'FAILFAST') failMalformed(textOf(), problem, position);
    if (problem !== undefined && mode === 'DROPMALFORMED') return;
    const corrupt = problem === undefined || this.corruptColumn < 0 ? null : textOf();
    for (const row of rows) this.builder.appendRow(this.arrange(row, corrupt));
  }

  /** The rows so far, which last until more are added. */
  take(): Batch {
    const batch = this.builder.view();
    this.builder.clear();
    return batch;
  }
}

export function failMalformed(text: string, problem: string, position: number): never {
  return malformedRecord(text, `${problem} (at byte ${position})`);
}
