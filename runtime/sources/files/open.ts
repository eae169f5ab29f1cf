import type { Settings } from '../../../compiler/settings.js';
import type { StructField, StructType } from '../../../compiler/types/data-type.js';
import type { Value } from '../../../compiler/types/value.js';
import { inSnapshot, type Watch } from '../../catalog/commit/snapshot.js';
import { loadFormat } from '../formats.js';
import { type FileSource, openFileSource } from './file-source.js';
import type { FormatContext } from './format.js';
import { listFiles } from './listing.js';
import { fileOptionsOf } from './options.js';
import { discoverPartitions, type PartitionedFiles } from './partitions.js';

export interface FileTableSpec {
  readonly format: string;
  readonly options: ReadonlyMap<string, string> | Readonly<Record<string, string>>;
  readonly settings: Settings;
  /** May hold partition columns too. Inferred when absent. */
  readonly schema?: StructType;
  /** For plans and messages. The paths by default. */
  readonly name?: string;
  /** A catalog table's partition columns. Its location may then be empty, or not exist. */
  readonly partitionFields?: readonly StructField[];
  /** By a column's name, its value in Parquet and ORC files that lack it, where that is not NULL. */
  readonly absentValues?: ReadonlyMap<string, Value>;
  /** For a source that is opened only to be scanned, after its query was planned. */
  readonly skipsColumnStatistics?: boolean;
  /** Whether to detect a CSV file's header and types too, as `--table` does. */
  readonly detectsSchema?: boolean;
  readonly inferOnWorkers?: FormatContext['inferOnWorkers'];
  /** Told what was detected. Writes to standard error by default. */
  readonly notify?: (notice: string) => void;
}

/** A file, or a folder of files, whose rows all have the same partition values. */
export interface PartitionLocation {
  readonly path: string;
  readonly values: readonly Value[];
}

/** A table of files, folders and patterns. Its partitions are read from the names of folders. */
export async function openFiles(spec: FileTableSpec & { readonly paths: readonly string[] }): Promise<FileSource> {
  const { paths, settings, partitionFields } = spec;
  const options = fileOptionsOf(spec.options);
  const list = async (): Promise<PartitionedFiles> => {
    const listed = await inSnapshot(settings, (watch) =>
      listFiles(paths, options, settings, { mayBeMissing: partitionFields !== undefined, watch }),
    );
    const found = discoverPartitions(listed, [...(partitionFields ?? []), ...(spec.schema?.fields ?? [])], settings);
    return found.partitionFields.length === 0 && partitionFields?.length ? { partitionFields, files: [] } : found;
  };
  return openFileSource(await loadFormat(spec.format), { ...spec, name: spec.name ?? paths.join(', ') }, list);
}

/** A table whose partitions the catalog lists. */
export async function openPartitions(
  spec: FileTableSpec & { readonly name: string; readonly partitions: readonly PartitionLocation[] },
): Promise<FileSource> {
  const options = fileOptionsOf(spec.options);
  const filesOf = async ({ path, values }: PartitionLocation, watch: Watch): Promise<PartitionedFiles['files']> =>
    (await listFiles([path], options, spec.settings, { mayBeMissing: true, watch }))
      .filter(({ folders }) => folders.length === 0)
      .map(({ status }) => ({ status, partitionValues: values }));
  const list = async (): Promise<PartitionedFiles> => ({
    partitionFields: spec.partitionFields ?? [],
    files: (
      await inSnapshot(spec.settings, (watch) =>
        Promise.all(spec.partitions.map((partition) => filesOf(partition, watch))),
      )
    ).flat(),
  });
  return openFileSource(await loadFormat(spec.format), spec, list);
}
