import { Recent } from '../../compiler/recent.js';
import type { Settings } from '../../compiler/settings.js';
import type { FileSource } from '../sources/index.js';
import { isJdbc } from '../sources/formats.js';
import type { DataSource, RefreshableSource } from '../sources/source.js';
import type { Catalog, Partition, PartitionSample, TableDefinition } from './catalog.js';
import { usable } from './errors.js';
import type { PrunedTable } from './pruned-table.js';

interface Opened {
  readonly files: FileSource;
  readonly source: DataSource;
  /** The partitions as text, where they can change while the definition stays. */
  readonly partitions?: string;
}

/** Each of a server's callers may have other settings, and they come and go. */
const MAX_SETTINGS_REMEMBERED = 64;

/** By the table, and then by the text of the settings, on which the meaning of files depends. */
class Remembered<Value extends object> {
  private readonly tables = new WeakMap<TableDefinition, Recent<string, Value>>();

  async update(
    table: TableDefinition,
    settings: Settings,
    next: (known: Value | undefined) => Promise<Value>,
  ): Promise<Value> {
    const bySettings = this.tables.get(table) ?? new Recent<string, Value>(MAX_SETTINGS_REMEMBERED);
    this.tables.set(table, bySettings);
    const key = JSON.stringify([...settings.values]);
    return bySettings.set(key, await next(bySettings.get(key)));
  }
}

/** Opens the rows of a catalog's tables. */
export class TableStorage {
  private readonly opened = new Remembered<Opened>();
  private readonly pruned = new Remembered<PrunedTable>();
  /** What any settings opened last of each table. */
  private readonly latest = new WeakMap<TableDefinition, Opened>();
  private readonly versions = new WeakMap<DataSource, object>();
  private readonly connected = new WeakMap<TableDefinition, RefreshableSource>();

  constructor(private readonly catalog: Catalog) {}

  /**
   * With `listsAll`, the rows as they are now: it gives the same object only for as long as they are unchanged.
   * Without, the source may leave the listing to each scan, and so be the same for other rows.
   */
  async open(table: TableDefinition, settings: Settings, listsAll: boolean): Promise<DataSource> {
    if (isJdbc(usable(table).format)) return this.openInDatabase(table, settings);
    const sample =
      listsAll || table.partitionBy.length === 0 ? undefined : await this.catalog.samplePartitions?.(table);
    if (sample) return this.openPruned(table, sample, settings);
    const opened = await this.opened.update(table, settings, (known) => this.openWhole(table, settings, known));
    if (!this.versions.has(opened.source)) await this.noteVersion(table, opened);
    return opened.source;
  }

  /** One object for all the sources that list the same files of a table, whatever their settings. */
  versionOf(source: DataSource): object {
    return this.versions.get(source) ?? source;
  }

  private async noteVersion(table: TableDefinition, opened: Opened): Promise<void> {
    const { sameFiles } = await import('../sources/index.js');
    const other = this.latest.get(table);
    const isSame = other && other.partitions === opened.partitions && sameFiles(other.files.files, opened.files.files);
    if (!this.versions.has(opened.source)) this.versions.set(opened.source, isSame ? this.versionOf(other.source) : {});
    this.latest.set(table, opened);
  }

  private async openWhole(table: TableDefinition, settings: Settings, known: Opened | undefined): Promise<Opened> {
    const { catalog } = this;
    const { openSomePartitions, openTableFiles, withAnalyzedStatistics, withPartitions } =
      await import('./table-files.js');
    const opened = (files: FileSource, partitions?: string): Opened =>
      files === known?.files ? known : { files, partitions, source: withAnalyzedStatistics(files, table) };
    if (!catalog.samplePartitions || table.partitionBy.length === 0) {
      return opened(await (known?.files.refresh() ?? openTableFiles(table, catalog, settings)));
    }
    return withPartitions({ table, catalog, settings }, async (partitions) => {
      const text = JSON.stringify(partitions.map(placeOf));
      const files =
        known?.partitions === text ? known.files.refresh() : openSomePartitions(table, partitions, settings);
      return opened(await files, text);
    });
  }

  private async openPruned(table: TableDefinition, sample: PartitionSample, settings: Settings): Promise<DataSource> {
    const { openPrunedTable } = await import('./pruned-table.js');
    const { source } = await this.pruned.update(table, settings, async (known) =>
      known && (await known.isCurrent(sample)) ? known : openPrunedTable(table, sample, this.catalog, settings),
    );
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

function placeOf({ values, location, formatting, obstacle }: Partition): unknown {
  return [values, location, formatting?.format, [...(formatting?.options ?? [])], obstacle];
}
