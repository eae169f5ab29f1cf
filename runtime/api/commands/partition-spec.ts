// The clause PARTITION (a = 1, b), matched with a table.
import { prepareCast } from '../../../codegen/support/cast/index.js';
import { fail } from '../../../compiler/errors.js';
import type { PartitionSpec } from '../../../compiler/plan/command.js';
import { STRING } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { partitionColumns, type PartitionValues, type TableDefinition } from '../../catalog/catalog.js';
import { printName } from '../../catalog/errors.js';
import { partitionPath, partitionPrinter } from '../../catalog/partitions.js';
import type { CommandContext } from './context.js';
import { lengthCheck } from './store-assignment.js';

export class PartitionFilter {
  /** For each partition column, the value that the clause gives it, or undefined. */
  readonly values: readonly (Value | undefined)[];
  private readonly texts: readonly (string | null | undefined)[];

  constructor(
    private readonly table: TableDefinition,
    spec: PartitionSpec | undefined,
    private readonly context: CommandContext,
  ) {
    const { settings } = context;
    const columns = partitionColumns(table);
    const given = [...(spec ?? [])];
    const [stranger] = given.find(([key]) => !columns.some(({ name }) => context.sameName(name, key))) ?? [];
    if (stranger !== undefined) {
      const known =
        columns.length > 0 ? `It is partitioned by ${table.partitionBy.join(', ')}` : 'It has no partitions';
      fail('PARTITIONS_NOT_FOUND', `${stranger} is no partition column of ${printName(table)}. ${known}.`);
    }
    const mode = settings.values.get('spark.sql.storeAssignmentPolicy')?.toUpperCase() === 'LEGACY' ? 'legacy' : 'ansi';
    this.values = columns.map(({ name, type }) => {
      const text = given.find(([key]) => context.sameName(name, key))?.[1];
      if (typeof text !== 'string') return text;
      return type.kind === 'string' ? lengthCheck(type, name)(text) : prepareCast(STRING, type, mode, settings)(text);
    });
    this.texts = this.values.map((value, index) =>
      value === undefined ? value : partitionPrinter(columns[index].type, settings)(value),
    );
  }

  /** Whether the clause names one partition. */
  get isComplete(): boolean {
    return this.texts.length > 0 && !this.texts.includes(undefined);
  }

  matches(partition: PartitionValues): boolean {
    return this.texts.every((text, index) => text === undefined || text === partition[index]);
  }

  /** The one partition that the clause names. */
  complete(): PartitionValues {
    if (this.isComplete) return this.texts as PartitionValues;
    return fail('INVALID_PARTITION_OPERATION', `Give a value for each of ${this.table.partitionBy.join(', ')}.`);
  }

  /** The table's partitions that match. */
  async existing(): Promise<PartitionValues[]> {
    const partitions = await this.context.catalog.listPartitions(this.table);
    return partitions.map(({ values }) => values).filter((values) => this.matches(values));
  }

  notFound(): never {
    const which = this.isComplete ? partitionPath(this.table, this.complete()) : 'with these values';
    return fail(
      'PARTITIONS_NOT_FOUND',
      `${printName(this.table)} has no partition ${which}. SHOW PARTITIONS lists them.`,
    );
  }
}
