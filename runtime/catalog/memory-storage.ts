import { type Batch, BATCH_ROWS } from '../../codegen/layout/column.js';
import { unsupported } from '../../compiler/errors.js';
import type { Settings } from '../../compiler/settings.js';
import { type DataType, structType } from '../../compiler/types/data-type.js';
import { BatchBuilder } from '../columns/builder.js';
import { memorySource } from '../sources/memory.js';
import type { FileSource } from '../sources/index.js';
import type { DataSource } from '../sources/source.js';
import { partitionColumns, partitionKey, type PartitionValues, type TableDefinition } from './catalog.js';
import { printName } from './errors.js';
import { partitionSplitter } from './partitions.js';
import type { TableStorage, WriteRequest } from './storage.js';

const STORED_BATCH_ROWS = 16 * BATCH_ROWS;

interface StoredPartition {
  readonly values: PartitionValues;
  readonly batches: readonly Batch[];
}

/** By partition key. It is replaced and never changed, so that a running query keeps the rows that it began with. */
type Content = ReadonlyMap<string, StoredPartition>;

/** Keeps managed tables as batches for as long as the session lasts, and reads external tables from their files. */
export class MemoryStorage implements TableStorage {
  /** By location. */
  private readonly tables = new Map<string, Content>();
  private readonly sources = new WeakMap<Content, { readonly table: TableDefinition; readonly source: DataSource }>();
  private readonly externalFiles = new WeakMap<TableDefinition, FileSource>();

  async open(table: TableDefinition, settings: Settings): Promise<DataSource> {
    if (table.external) return this.openExternal(table, settings);
    const content = this.contentOf(table);
    const known = this.sources.get(content);
    if (known?.table === table) return known.source;
    const batches = [...content.values()].flatMap((partition) => partition.batches);
    const source = memorySource(printName(table), structType(table.columns), batches);
    this.tables.set(table.location, content);
    this.sources.set(content, { table, source });
    return source;
  }

  async write(table: TableDefinition, request: WriteRequest): Promise<readonly PartitionValues[]> {
    refuseExternal(table);
    const written = await gatherPartitions(table, request);
    const content = new Map(
      [...this.contentOf(table)].filter(([key, { values }]) => !request.replaces(values, written.has(key))),
    );
    for (const [key, { values, batches }] of written) {
      content.set(key, { values, batches: joinBatches(typesOf(table), content.get(key)?.batches ?? [], batches) });
    }
    this.tables.set(table.location, content);
    return [...written.values()].map(({ values }) => values);
  }

  async remove(table: TableDefinition, test?: (partition: PartitionValues) => boolean): Promise<void> {
    refuseExternal(table);
    const kept = [...this.contentOf(table)].filter(([, { values }]) => test && !test(values));
    if (kept.length === 0) this.tables.delete(table.location);
    else this.tables.set(table.location, new Map(kept));
  }

  async move(from: TableDefinition, to: TableDefinition): Promise<void> {
    const content = this.contentOf(from);
    this.tables.delete(from.location);
    this.tables.set(to.location, content);
  }

  /** With no columns, the files decide the schema, and must exist. */
  private async openExternal(table: TableDefinition, settings: Settings): Promise<DataSource> {
    const { openFiles } = await import('../sources/index.js');
    const { format, location, options, columns } = table;
    const declared = columns.length > 0 && { schema: structType(columns), partitionFields: partitionColumns(table) };
    const spec = { format, paths: [location], name: printName(table), options, settings, ...declared };
    const source = await (this.externalFiles.get(table)?.refresh() ?? openFiles(spec));
    this.externalFiles.set(table, source);
    return source;
  }

  private contentOf(table: TableDefinition): Content {
    return this.tables.get(table.location) ?? new Map();
  }
}

function refuseExternal(table: TableDefinition): void {
  if (table.external) unsupported(`changing the files of ${printName(table)}, a table with a location of its own`);
}

function typesOf(table: TableDefinition): DataType[] {
  return table.columns.map((column) => column.type);
}

async function gatherPartitions(table: TableDefinition, { batches, settings }: WriteRequest): Promise<Content> {
  const split = partitionSplitter(table, settings);
  const gathered = new Map<string, { values: PartitionValues; builders: BatchBuilder[] }>();
  for await (const batch of batches) {
    for (const { values, rows } of split(batch)) {
      const key = partitionKey(values);
      const { builders } = gathered.get(key) ?? { builders: [] as BatchBuilder[] };
      gathered.set(key, { values, builders });
      if ((builders.at(-1)?.rowCount ?? Infinity) >= STORED_BATCH_ROWS) builders.push(new BatchBuilder(typesOf(table)));
      builders[builders.length - 1].appendRows(batch, rows);
    }
  }
  return new Map(
    [...gathered].map(([key, { values, builders }]) => [
      key,
      { values, batches: builders.map((builder) => builder.view()) },
    ]),
  );
}

/** Merges where the two lists meet, so that many small inserts do not leave many small batches. */
function joinBatches(types: readonly DataType[], old: readonly Batch[], added: readonly Batch[]): Batch[] {
  const last = old.at(-1);
  if (!last || last.rowCount + added[0].rowCount > BATCH_ROWS) return [...old, ...added];
  const merged = new BatchBuilder(types);
  merged.appendRows(last);
  merged.appendRows(added[0]);
  return [...old.slice(0, -1), merged.view(), ...added.slice(1)];
}
