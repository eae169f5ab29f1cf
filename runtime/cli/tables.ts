// `--table NAME=PATH`
import { readdir } from 'node:fs/promises';
import { basename } from 'node:path';
import { fail } from '../../compiler/errors.js';
import { settingsOf } from '../../compiler/settings.js';
import { quoteIfNeeded } from '../../compiler/types/data-type.js';
import type { SparkSession } from '../api/index.js';
import { isRemote } from '../sources/files/urls.js';

export async function registerTable(spark: SparkSession, name: string, path: string): Promise<void> {
  const frame = spark.read
    .format(await detectFormat(spark, path))
    .option('detectSchema', true)
    .load(path);
  await frame.createTempView(quoteIfNeeded(name));
}

/** A folder has the format of the files in it, even where its own name suggests another. */
async function detectFormat(spark: SparkSession, path: string): Promise<string> {
  const { formatOfPath } = await import('../sources/index.js');
  const localFiles = (): Promise<string[]> =>
    readdir(path, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
      const isMissing = error.code === 'ENOENT' && formatOfPath(basename(path)) === undefined && !/[*?[{]/.test(path);
      return isMissing ? fail('PATH_NOT_FOUND', `There is no file or folder ${path}.`) : [];
    });
  // Of a server's path, only the name is known.
  const isOnServer = spark.conf.getOption('spark.remote') !== undefined;
  const inside = isOnServer ? [] : await (isRemote(path) ? remoteFilesAt(spark, path) : localFiles());
  const names = [...inside.map((name) => basename(name)).filter((name) => !/^[._]/.test(name)), basename(path)];
  return (
    names.map(formatOfPath).find((format) => format !== undefined) ??
    fail(
      'DATA_SOURCE_NOT_FOUND',
      `The name ${path} does not tell its format. Name one: CREATE TEMPORARY VIEW t USING csv OPTIONS (path '...').`,
    )
  );
}

async function remoteFilesAt(spark: SparkSession, path: string): Promise<string[]> {
  const { inSnapshot } = await import('../catalog/commit/snapshot.js');
  const { listFiles } = await import('../sources/files/listing.js');
  const settings = settingsOf(new Map(Object.entries(spark.conf.getAll())));
  const files = await inSnapshot(settings, (watch) =>
    listFiles([path], new Map(), settings, { mayBeMissing: false, watch }),
  );
  return files.map(({ status }) => status.path);
}
