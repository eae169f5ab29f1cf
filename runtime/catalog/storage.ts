import type { Settings } from '../../compiler/settings.js';
import type { FileSource } from '../sources/index.js';
import { isJdbc } from '../sources/formats.js';
import type { DataSource, RefreshableSource } from '../sources/source.js';
import type { Catalog, TableDefinition } from './catalog.js';

interface Opened {
  readonly files: FileSource;
  readonly source: DataSource;
}

/** Opens the rows of a catalog's tables. */
export class TableStorage {
  /** By the text of the settings, on which the meaning of files depends. */
  private readonly opened = new WeakMap<TableDefinition, Map<string, Opened>>();
  private readonly connected = new WeakMap<TableDefinition, RefreshableSource>();

  constructor(private readonly catalog: Catalog) {}

  /** The rows as they are now. It gives the same object only for as long as they are unchanged. */
  async open(table: TableDefinition, settings: Settings): Promise<DataSource> {
    if (isJdbc(table.format)) return this.openInDatabase(table, settings);
    const { openTableFiles, withAnalyzedStatistics } = await import('./table-files.js');
    const bySettings = this.opened.get(table) ?? new Map<string, Opened>();
    this.opened.set(table, bySettings);
    const key = JSON.stringify([...settings.values]);
    const known = bySettings.get(key);
    const files = await (known?.files.refresh() ?? openTableFiles(table, this.catalog, settings));
    if (files === known?.files) return known.source;
    const source = withAnalyzedStatistics(files, table);
    bySettings.set(key, { files, source });
    return source;
  }

  private async openInDatabase(table: TableDefinition, settings: Settings): Promise<DataSource> {
    const { openSource } = await import('../sources/index.js');
    const { format, options } = table;
    const source = await (this.connected.get(table)?.refresh() ?? openSource({ format, options, paths: [], settings }));
    this.connected.set(table, source);
    return source;
  }
}
