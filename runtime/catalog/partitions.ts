// Partitions as text, and as folders.
import { prepareCast } from '../../codegen/support/cast/index.js';
import { foldCase, type Settings } from '../../compiler/settings.js';
import { type DataType, STRING } from '../../compiler/types/data-type.js';
import type { Value } from '../../compiler/types/value.js';
import { confined } from '../sources/confinement.js';
import { baseName, fileSystemFor } from '../sources/files/file-system.js';
import { NULL_PARTITION, parseFolderName, valueParser } from '../sources/files/partitions.js';
import {
  type Catalog,
  type FolderLayout,
  type Partition,
  partitionColumns,
  type PartitionSelection,
  type PartitionValues,
  type TableDefinition,
} from './catalog.js';
import { inSnapshot } from './commit/snapshot.js';

const ESCAPED_IN_PATHS = /[^ -~\u0080-\uffff]|["#%'*/:=?\\{[\]^]/g;
/** Spark leaves these as they are, and readers then take the folder for a hidden one. */
const HIDING_DOT = /^\.|\.(?=_COPYING_$)/g;

/** Gives a value's text in a partition's name, where an empty string and Hive's word for null count as null. */
export function partitionPrinter(type: DataType, settings: Settings): (value: Value) => string | null {
  const print = prepareCast(type, STRING, 'ansi', settings);
  return (value) => {
    const text = value === null ? '' : (print(value) as string);
    return text === '' || text === NULL_PARTITION ? null : text;
  };
}

/** Such as `day=2024-01-01/app=shop`. */
export function partitionPath({ partitionBy }: FolderLayout, values: PartitionValues): string {
  return values
    .map((text, index) => `${escapePath(partitionBy[index])}=${escapePath(text ?? NULL_PARTITION)}`)
    .map((folder) => folder.replace(HIDING_DOT, '%2E'))
    .join('/');
}

function escapePath(text: string): string {
  return text.replace(ESCAPED_IN_PATHS, (character) => `%${Buffer.from(character).toString('hex').toUpperCase()}`);
}

export function partitionFolder(layout: FolderLayout, { values, location }: Partition): string {
  return location ?? (values.length === 0 ? layout.location : `${layout.location}/${partitionPath(layout, values)}`);
}

/** A table without partitions counts as one with no values. */
export async function partitionsOf(
  table: TableDefinition,
  catalog: Catalog,
  selection?: PartitionSelection,
): Promise<readonly Partition[]> {
  return table.partitionBy.length === 0 ? [{ values: [] }] : catalog.listPartitions(table, selection);
}

/** Gives the values that a partition's texts stand for. */
export function partitionParser(layout: FolderLayout, settings: Settings): (partition: Partition) => Value[] {
  const parsers = partitionColumns(layout).map((column) => valueParser(column, settings));
  return (partition) => {
    const folder = partitionFolder(layout, partition);
    return partition.values.map((text, index) => parsers[index](text, folder));
  };
}

/** The partitions that have a folder such as `day=1/app=shop` under the table's, whether or not it holds files. */
export function findPartitionFolders(layout: FolderLayout, settings: Settings): Promise<Partition[]> {
  return inSnapshot(settings, (watch) => watch(layout.location).then(() => listPartitionFolders(layout, settings)));
}

/** The same, for a caller that holds the folder's lock or a snapshot of it. */
export async function listPartitionFolders(layout: FolderLayout, settings: Settings): Promise<Partition[]> {
  const fileSystem = confined(await fileSystemFor(layout.location, settings), settings);
  const root = await fileSystem.stat(layout.location);
  let found: Required<Pick<Partition, 'values' | 'location'>>[] = root?.isDirectory
    ? [{ values: [], location: root.path }]
    : [];
  for (const column of layout.partitionBy) {
    const children = found.map(async ({ values, location }) =>
      (await fileSystem.list(location)).flatMap(({ path, isDirectory }) => {
        const pair = isDirectory ? parseFolderName(baseName(path)) : undefined;
        const isColumn = pair && foldCase(pair.name, settings) === foldCase(column, settings);
        return isColumn ? [{ values: [...values, pair.text], location: path }] : [];
      }),
    );
    found = (await Promise.all(children)).flat();
  }
  return found.map(({ values, location }) =>
    location === partitionFolder(layout, { values }) ? { values } : { values, location },
  );
}
