// Gives staged files their places.
import { type FolderLayout, type Partition, partitionKey, type PartitionValues } from '../catalog.js';
import type { Transaction } from '../commit/transaction.js';
import { absoluteLocation } from '../locations.js';
import { partitionFolder } from '../partitions.js';
import type { StagedFile } from './file-sequence.js';

/** Gives the folder for a partition's rows, which for a known partition may be one of its own. */
export function folderFinder(layout: FolderLayout, known: readonly Partition[]): (values: PartitionValues) => string {
  const byKey = new Map(known.map((partition) => [partitionKey(partition.values), partition]));
  return (values) => absoluteLocation(partitionFolder(layout, byKey.get(partitionKey(values)) ?? { values }));
}

export function writtenPartitions(files: readonly StagedFile[]): PartitionValues[] {
  return [...new Map(files.map(({ values }) => [partitionKey(values), values])).values()];
}

export async function placeFiles(
  layout: FolderLayout,
  files: readonly StagedFile[],
  known: readonly Partition[],
  transaction: Transaction,
): Promise<void> {
  const folderOf = folderFinder(layout, known);
  for (const { path, name, values } of files) {
    const folder = folderOf(values);
    await transaction.lock(folder);
    transaction.place(path, `${folder}/${name}`);
  }
  const root = absoluteLocation(layout.location);
  transaction.keepFolder(root);
  transaction.keepMark(`${root}/_SUCCESS`);
}
