// OPTIMIZE merges the small files of each folder. The rows stay the same.
import { posix } from 'node:path';
import { unsupported } from '../../../compiler/errors.js';
import { LONG, structField, structType } from '../../../compiler/types/data-type.js';
import { type FolderLayout, storedColumns, type TableDefinition } from '../../catalog/catalog.js';
import { conflict } from '../../catalog/commit/conflict.js';
import { inSnapshot } from '../../catalog/commit/snapshot.js';
import type { Transaction } from '../../catalog/commit/transaction.js';
import { partitionFolder } from '../../catalog/partitions.js';
import type { StagedFile } from '../../catalog/write/file-sequence.js';
import { checkOwnBuckets, checkSameFormat } from '../../catalog/write/foreign-layouts.js';
import { bucketOfFile } from '../../catalog/write/file-names.js';
import { writableFolder } from '../../catalog/write/folders.js';
import { targetFileBytes } from '../../catalog/write/stage-files.js';
import { mapConcurrently } from '../../sources/files/concurrency.js';
import { baseName, type FileStatus } from '../../sources/files/file-system.js';
import { listFiles } from '../../sources/files/listing.js';
import { isFileFormat, openFiles } from '../../sources/index.js';
import type { CommandContext, CommandOf } from './context.js';
import { PartitionFilter } from './partition-spec.js';
import { CommandResult } from './result.js';
import { lockUnchanged } from './write/conflicts.js';
import { planRows, sourcesByName, stageRows } from './write/rows.js';
import { printName } from '../../catalog/names.js';

const COLUMNS = [structField('files_removed', LONG), structField('files_added', LONG)];

interface Subject {
  readonly layout: Pick<FolderLayout, 'format' | 'options' | 'bucketing'>;
  readonly table?: TableDefinition;
  readonly files: readonly FileStatus[];
}

export async function optimize(command: CommandOf<'optimize'>, context: CommandContext): Promise<CommandResult> {
  const subject = await findSubject(command, context);
  const groups = smallFileGroups(subject, targetFileBytes(context.settings));
  if (groups.length === 0) return new CommandResult(COLUMNS, [[0, 0]]);
  const addedCount = await context.transact(async (transaction) => {
    const merged: StagedFile[][] = [];
    for (const group of groups) merged.push(await merge(group, subject, transaction, context));
    if (subject.table) await lockUnchanged(subject.table, transaction, await context.join(transaction));
    for (const [index, group] of groups.entries()) await swap(group, merged[index], transaction);
    return merged.flat().length;
  });
  return new CommandResult(COLUMNS, [[groups.flat().length, addedCount]]);
}

/** Files of these formats carry their columns and types, so that nothing in them can be overlooked. */
function describesItself(format: string): boolean {
  return /^(parquet|orc)$/i.test(format);
}

async function findSubject({ name, partition }: CommandOf<'optimize'>, context: CommandContext): Promise<Subject> {
  const { settings } = context;
  const list = async (locations: readonly string[]): ReturnType<typeof listFiles> => {
    const folders = await mapConcurrently(locations, (location) => writableFolder(location, settings));
    return inSnapshot(settings, (watch) => listFiles(folders, new Map(), settings, { mayBeMissing: !isPath, watch }));
  };
  const isPath = name.length === 2 && isFileFormat(name[0]) && !partition && !(await context.findTarget(name));
  if (isPath) {
    if (!describesItself(name[0]))
      unsupported(`OPTIMIZE for a path of ${name[0]} files, whose types it would have to guess`);
    const files = (await list([name[1]])).map(({ status }) => status);
    if (files.some(({ path }) => /_\d{5}\.c\d+\./.test(baseName(path))))
      unsupported('OPTIMIZE for the path of a bucketed table. Name the table');
    return { layout: { format: name[0], options: new Map() }, files };
  }
  const table = await context.fileTable(name, 'OPTIMIZE');
  if (table.external && !describesItself(table.format)) {
    unsupported(
      `OPTIMIZE for ${printName(table)}, whose ${table.format} files may hold more than its columns. Use INSERT OVERWRITE`,
    );
  }
  const partitions = await new PartitionFilter(table, partition, context).existing();
  checkOwnBuckets(table, context.catalog);
  checkSameFormat(table, partitions);
  const filled = table.columns.find(({ absentSql }) => absentSql !== undefined);
  if (filled) unsupported(`OPTIMIZE for ${printName(table)}, whose files may lack ${filled.name} and its default`);
  const listed = await list([...new Set(partitions.map((each) => partitionFolder(table, each)))]);
  return {
    layout: table,
    table,
    files: listed.filter(({ folders }) => folders.length === 0).map(({ status }) => status),
  };
}

/** The files under half the target size, by folder and bucket, where there are several. */
function smallFileGroups({ files, layout }: Subject, targetBytes: number): string[][] {
  const groups = new Map<string, string[]>();
  for (const { path } of files.filter(({ size }) => size < targetBytes / 2)) {
    const key = `${layout.bucketing && bucketOfFile(baseName(path))} ${posix.dirname(path)}`;
    const group = groups.get(key) ?? [];
    group.push(path);
    groups.set(key, group);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

async function merge(
  paths: readonly string[],
  { layout, table }: Subject,
  transaction: Transaction,
  context: CommandContext,
): Promise<StagedFile[]> {
  const { format, options } = layout;
  // A file that cannot be read in full must fail the command, since it would be deleted.
  const strict = { mergeSchema: 'true', mode: 'FAILFAST', ignoreCorruptFiles: 'false', ignoreMissingFiles: 'false' };
  const source = await openFiles({
    format,
    paths,
    options: new Map([
      ...[...options].filter(([key]) => !/^(pathGlobFilter|modified|basePath)/i.test(key)),
      ...Object.entries(strict),
    ]),
    settings: context.settings,
    schema: table && !describesItself(format) ? structType(storedColumns(table)) : undefined,
    partitionFields: [],
  });
  const query = await context.analyze({ kind: 'source', table: source });
  const target = { ...layout, location: posix.dirname(paths[0]), columns: query.fields, partitionBy: [] };
  return stageRows(target, planRows(target, sourcesByName(target, query), query), { transaction, keepsSchema: true });
}

async function swap(paths: readonly string[], merged: readonly StagedFile[], transaction: Transaction): Promise<void> {
  const folder = posix.dirname(paths[0]);
  await transaction.lock(folder);
  if (!(await transaction.areStored(paths))) conflict(`Files in ${folder} were replaced while they were merged`);
  for (const path of paths) transaction.remove(path);
  for (const { path, name } of merged) transaction.place(path, `${folder}/${name}`);
}
