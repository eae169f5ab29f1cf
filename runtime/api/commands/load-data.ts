import { fail, unsupported } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import type { TableDefinition } from '../../catalog/catalog.js';
import type { FileSink } from '../../catalog/commit/changes.js';
import { inSnapshot } from '../../catalog/commit/snapshot.js';
import { partitionsOf } from '../../catalog/partitions.js';
import { FileNames } from '../../catalog/write/file-names.js';
import type { StagedFile } from '../../catalog/write/file-sequence.js';
import { folderFinder } from '../../catalog/write/publish.js';
import { openListed } from '../../sources/files/access.js';
import { baseName, type FileStatus, fileSystemFor, type OpenFile, readRange } from '../../sources/files/file-system.js';
import { listFiles } from '../../sources/files/listing.js';
import { openFiles } from '../../sources/index.js';
import type { CommandContext, CommandOf } from './context.js';
import { PartitionFilter } from './partition-spec.js';
import { lockUnchanged } from './write/conflicts.js';
import { publishInTable } from './write/table.js';
import { printName } from '../../catalog/names.js';

const COPIED_BYTES = 2 ** 23;

/** Copies files into a table as they are. Without LOCAL, the originals are deleted once that has been committed. */
export async function loadData(command: CommandOf<'loadData'>, context: CommandContext): Promise<void> {
  const table = await context.fileTable(command.name, 'LOAD DATA');
  if (table.bucketing)
    unsupported(`LOAD DATA into ${printName(table)}, whose rows must be sorted into buckets. Use INSERT`);
  const filter = new PartitionFilter(table, command.partition, context);
  const values = table.partitionBy.length > 0 ? filter.complete() : [];
  const folder = folderFinder(table, await partitionsOf(table, context.catalog, filter))(values);
  const originals = await filesAt(context.location(command.path), context);
  await checkReadable(table, originals, context);
  await context.transact(async (transaction) => {
    const names = new FileNames();
    const files: StagedFile[] = [];
    for (const original of originals) {
      // The ending stays, since it tells how the file is compressed.
      const name = names.next(`-${baseName(original.path)}`);
      const sink = await transaction.create(folder, name);
      await copyInto(sink, original, context.settings);
      files.push({ path: sink.path, name, values });
    }
    const locked = await context.join(transaction);
    await lockUnchanged(table, transaction, locked);
    await publishInTable(
      table,
      { files, filter, replacement: command.overwrite ? 'matching' : 'nothing' },
      transaction,
      locked.catalog,
    );
    for (const { path } of command.local ? [] : originals)
      transaction.afterCommit(async () => (await fileSystemFor(path, context.settings)).remove([path]));
  });
}

async function filesAt(path: string, { settings }: CommandContext): Promise<FileStatus[]> {
  const listed = await inSnapshot(settings, (watch) =>
    listFiles([path], new Map(), settings, { mayBeMissing: true, watch }),
  );
  if (listed.length === 0) fail('LOAD_DATA_PATH_NOT_EXISTS', `There are no files to load at ${path}.`);
  const nested = listed.find(({ folders }) => folders.length > 0);
  if (nested) unsupported(`loading a folder with subfolders, which holds ${nested.status.path}. Load them one by one`);
  return listed.map(({ status }) => status);
}

async function copyInto(sink: FileSink, original: FileStatus, settings: Settings): Promise<void> {
  const { size } = original;
  let file: OpenFile | undefined;
  try {
    file = await openListed(original, settings);
    for (let at = 0; at < size; at += COPIED_BYTES)
      await sink.write(await readRange(file, at, Math.min(COPIED_BYTES, size - at)));
    await sink.finish();
  } finally {
    file?.close();
    sink.release();
  }
}

/** One file of another format would make the whole table unreadable. */
async function checkReadable(
  table: TableDefinition,
  files: readonly FileStatus[],
  { settings }: CommandContext,
): Promise<void> {
  const format = table.format.toLowerCase();
  if (format !== 'parquet' && format !== 'orc') return;
  for (const { path } of files) await openFiles({ format, paths: [path], options: {}, settings });
}
