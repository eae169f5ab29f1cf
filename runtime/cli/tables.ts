// `--table NAME=PATH`
import { basename } from 'node:path';
import { fail } from '../../compiler/errors.js';
import { settingsOf } from '../../compiler/settings.js';
import { quoteIfNeeded } from '../../compiler/types/data-type.js';
import type { SparkSession } from '../api/index.js';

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
  // Of a server's path, only the name is known.
  const isOnServer = spark.conf.getOption('spark.remote') !== undefined;
  const inside = isOnServer ? [] : await filesAt(spark, path);
  const names = [...inside, path].map((name) => basename(name));
  return (
    names.map(formatOfPath).find((format) => format !== undefined) ??
    fail(
      'DATA_SOURCE_NOT_FOUND',
      `No file's name at ${path} tells its format. Name one: CREATE TEMPORARY VIEW t USING csv OPTIONS (path '...').`,
    )
  );
}

async function filesAt(spark: SparkSession, path: string): Promise<string[]> {
  const { inSnapshot } = await import('../catalog/commit/snapshot.js');
  const { listFiles } = await import('../sources/files/listing.js');
  const settings = settingsOf(new Map(Object.entries(spark.conf.getAll())));
  const files = await inSnapshot(settings, (watch) =>
    listFiles([path], new Map(), settings, { mayBeMissing: false, watch }),
  );
  return files.map(({ status }) => status.path);
}
