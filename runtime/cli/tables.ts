// `--table NAME=PATH`
import { readdir } from 'node:fs/promises';
import { basename } from 'node:path';
import { fail } from '../../compiler/errors.js';
import { quoteIfNeeded } from '../../compiler/types/data-type.js';
import type { SparkSession } from '../api/index.js';

export async function registerTable(spark: SparkSession, name: string, path: string): Promise<void> {
  const frame = spark.read
    .format(await detectFormat(path, spark.conf.getOption('spark.remote') === undefined))
    .option('detectSchema', true)
    .load(path);
  await frame.createTempView(quoteIfNeeded(name));
}

/** A folder has the format of the files in it, even where its own name suggests another. Of a server's path, only the name is known. */
async function detectFormat(path: string, isLocal: boolean): Promise<string> {
  const { formatOfPath } = await import('../sources/index.js');
  const inside = !isLocal
    ? []
    : await readdir(path, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
        const isMissing = error.code === 'ENOENT' && formatOfPath(basename(path)) === undefined && !/[*?[{]/.test(path);
        return isMissing ? fail('PATH_NOT_FOUND', `There is no file or folder ${path}.`) : [];
      });
  const names = [...inside.map((name) => basename(name)).filter((name) => !/^[._]/.test(name)), basename(path)];
  return (
    names.map(formatOfPath).find((format) => format !== undefined) ??
    fail(
      'DATA_SOURCE_NOT_FOUND',
      `The name ${path} does not tell its format. Name one: CREATE TEMPORARY VIEW t USING csv OPTIONS (path '...').`,
    )
  );
}
