import { fail } from '../../compiler/errors.js';
import { openFiles } from './files/open.js';
import { fileOptionsOf } from './files/options.js';
import { isJdbc } from './formats.js';
import type { RefreshableSource } from './source.js';

/** Opens what a reader or a USING clause describes: files, or a table in a database. */
export async function openSource(spec: Parameters<typeof openFiles>[0]): Promise<RefreshableSource> {
  if (!isJdbc(spec.format)) return openFiles(spec);
  if (spec.schema)
    fail('INVALID_OPTIONS', 'The database gives the columns. To change their types, use the option customSchema.');
  const { JdbcSource } = await import('./jdbc/source.js');
  return JdbcSource.open({ options: fileOptionsOf(spec.options ?? {}), settings: spec.settings });
}
