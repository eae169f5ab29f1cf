// The clause PARTITION (a = 1, b), matched with a table.
import { prepareCast } from '../../../codegen/support/cast/index.js';
import { lengthCheck } from '../../../codegen/support/cast/store.js';
import { fail } from '../../../compiler/errors.js';
import type { PartitionSpec } from '../../../compiler/plan/command.js';
import { STRING } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { type Partition, partitionColumns, type PartitionValues, type TableDefinition } from '../../catalog/catalog.js';
import { partitionPath, partitionPrinter, partitionsOf } from '../../catalog/partitions.js';
import type { CommandContext } from './context.js';
import { printName } from '../../catalog/names.js';

export class PartitionFilter {
  /** For each partition column, the value that the clause gives it, or undefined. */
  readonly values: readonly (Value | undefined)[];
  readonly texts: readonly (string | null | undefined)[];
  /** A folder may spell its value in another way, such as `01` for the number 1. */
  private readonly normalizers: readonly ((text: string) => string | null)[];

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
    this.normalizers = columns.map(({ type }) => {
      const [parse, print] = [
        prepareCast(STRING, type.kind === 'string' ? STRING : type, 'try', settings),
        partitionPrinter(type, settings),
      ];
      return (text) => print(parse(text)) ?? text;
    });
  }

  /** Whether the clause names one partition. */
  get isComplete(): boolean {
    return this.texts.length > 0 && !this.texts.includes(undefined);
  }

  matches(partition: PartitionValues): boolean {
    return partition.every((text, index) => {
      const wanted = this.texts[index];
      return wanted === undefined || wanted === text || (text !== null && wanted === this.normalizers[index](text));
    });
  }

  /** The one partition that the clause names. */
  complete(): PartitionValues {
    if (this.isComplete) return this.texts as PartitionValues;
    return fail('INVALID_PARTITION_OPERATION', `Give a value for each of ${this.table.partitionBy.join(', ')}.`);
  }

  /** The table's partitions that match. A table without any counts as one. */
  async existing(): Promise<Partition[]> {
    return [...(await partitionsOf(this.table, this.context.catalog, this))];
  }

  /** The one partition that the clause names, which must exist. */
  async single(): Promise<Partition> {
    this.complete();
    return (await this.existing())[0] ?? this.notFound();
  }

  notFound(): never {
    const which = this.isComplete ? partitionPath(this.table, this.complete()) : 'with these values';
    return fail(
      'PARTITIONS_NOT_FOUND',
      `${printName(this.table)} has no partition ${which}. SHOW PARTITIONS lists them.`,
    );
  }
}
