// A write into a table that exists.
import type { InsertIntoTable } from '../../../../compiler/plan/command.js';
import { type Catalog, type Partition, partitionKey, type TableDefinition } from '../../../catalog/catalog.js';
import type { Transaction } from '../../../catalog/commit/transaction.js';
import { partitionFolder, partitionsOf } from '../../../catalog/partitions.js';
import { forgetStatistics } from '../../../catalog/statistics.js';
import type { StagedFile } from '../../../catalog/write/file-sequence.js';
import { clearFolder } from '../../../catalog/write/folders.js';
import { checkOwnBuckets, checkSameFormat, hasOtherFormat } from '../../../catalog/write/foreign-layouts.js';
import { folderFinder, placeFiles, writtenPartitions } from '../../../catalog/write/publish.js';
import type { Analysis } from '../../session/analysis.js';
import type { CommandContext } from '../context.js';
import type { PartitionFilter } from '../partition-spec.js';
import type { Write } from './commit.js';
import { checkUnchangedFiles, lockUnchanged } from './conflicts.js';
import { overwritesDynamically } from './folder.js';
import { stageRows } from './rows.js';

export function tableWrite(
  table: TableDefinition,
  rows: Analysis,
  filter: PartitionFilter,
  { overwrite, ifPartitionNotExists, options: given = new Map() }: InsertIntoTable,
  context: CommandContext,
): Write {
  checkOwnBuckets(table, context.catalog);
  const options = new Map([...table.options, ...given]);
  // As in Spark, a table in Hive's format keeps the partitions that get no rows, whatever the setting says.
  const keepsOthers = table.isHiveFormat || overwritesDynamically(options, context.settings);
  const isDynamic = keepsOthers && filter.values.includes(undefined);
  const replacement = overwrite ? (isDynamic ? 'written' : 'matching') : 'nothing';
  const isSkipped = (partitions: readonly Partition[]): boolean =>
    ifPartitionNotExists && partitions.some(({ values }) => filter.matches(values));
  return {
    usesCatalog: true,
    async stage(transaction, signal) {
      const partitions = await partitionsOf(table, context.catalog, filter);
      if (isSkipped(partitions)) return undefined;
      const files = await stageRows({ ...table, options }, rows, {
        transaction,
        partitions,
        keepsSchema: overwrite,
        signal,
      });
      return async (locked) => {
        await lockUnchanged(table, transaction, locked);
        if (ifPartitionNotExists && isSkipped(await partitionsOf(table, locked.catalog, filter))) return;
        await publishInTable(table, { files, filter, replacement, query: rows }, transaction, locked.catalog);
      };
    },
  };
}

interface TableChange {
  readonly files: readonly StagedFile[];
  readonly filter: PartitionFilter;
  /** Whose old rows go: nobody's, those of the partitions that get new ones, or of all that the filter matches. */
  readonly replacement: 'nothing' | 'written' | 'matching';
  readonly query?: Analysis;
}

/** The catalog has joined the transaction. */
export async function publishInTable(
  table: TableDefinition,
  { files, filter, replacement, query }: TableChange,
  transaction: Transaction,
  catalog: Catalog,
): Promise<void> {
  // A partition that is named in full exists afterwards, even with no rows.
  const written = filter.isComplete ? [filter.complete()] : writtenPartitions(files);
  const writtenKeys = new Set(written.map(partitionKey));
  const isWritten = ({ values }: Pick<Partition, 'values'>): boolean => writtenKeys.has(partitionKey(values));
  const known = await partitionsOf(
    table,
    catalog,
    replacement === 'matching' ? filter : { matches: (values) => isWritten({ values }) },
  );
  const folderOf = folderFinder(table, known);
  if (replacement === 'nothing') checkSameFormat(table, known);
  const replaced =
    replacement === 'nothing'
      ? []
      : known.filter((partition) =>
          replacement === 'written' ? isWritten(partition) : filter.matches(partition.values),
        );
  if (replacement !== 'nothing') {
    if (query) await checkUnchangedFiles(table, query, replaced, transaction);
    const folders = [...replaced.map(({ values }) => values), ...written].map(folderOf);
    if (replacement === 'matching' && !filter.texts.some((text) => text !== undefined))
      folders.push(partitionFolder(table, { values: [] }));
    for (const folder of new Set(folders)) await clearFolder(folder, transaction, catalog);
  }
  await placeFiles(table, files, known, transaction);
  await forgetStatistics(table, catalog);
  if (table.partitionBy.length === 0) return;
  for (const values of written) transaction.keepFolder(folderOf(values));
  // A partition that is overwritten keeps its place, and takes the table's format.
  const converted = replaced.filter((partition) => isWritten(partition) && hasOtherFormat(partition));
  const dropped = [...replaced.filter((partition) => !isWritten(partition)), ...converted].map(({ values }) => values);
  const added = [
    ...converted.map(({ values, location }) => ({ values, location })),
    ...written.map((values) => ({ values })),
  ];
  await catalog.changePartitions(table, dropped, added);
}
