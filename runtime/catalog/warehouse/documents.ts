// The catalog's stored format. Every later release must read what is written here: docs/tables.md gives the rules.
// Each field is named, so that a change to the types in memory cannot change the format by accident.
import { posix } from 'node:path';
import type { Bucketing } from '../../../compiler/plan/command.js';
import type {
  AnalyzedStatistics,
  CatalogEntry,
  Database,
  Partition,
  StoredFunction,
  TableName,
  ViewDefinition,
} from '../catalog.js';
import { isInside } from '../commit/disk.js';
import { checkCount, checkDocument, checkLeastCount } from './document-shapes.js';
import { loadField, type StoredField, storeField } from './stored-types.js';

export const FORMAT_VERSION = 1;

type Pairs = readonly (readonly [string, string])[];

export interface DatabaseDocument {
  readonly comment?: string;
  readonly location?: string;
  readonly properties: Pairs;
}

export interface FunctionDocument {
  readonly folder?: string;
  readonly sql: string;
  readonly queryDatabase: string;
  readonly settings: Pairs;
}

export type EntryDocument = {
  readonly columns: readonly StoredField[];
  readonly comment?: string;
  readonly properties: Pairs;
  readonly created?: number;
} & (
  | {
      readonly kind: 'table';
      readonly external: boolean;
      readonly format: string;
      readonly isHiveFormat?: boolean;
      readonly options: Pairs;
      readonly location: string;
      readonly partitionBy: readonly string[];
      readonly bucketing?: Bucketing;
      readonly statistics?: AnalyzedStatistics;
      readonly partitions: readonly Partition[];
    }
  | (FunctionDocument & {
      readonly kind: 'view';
      readonly queryColumnNames: readonly string[];
      readonly schemaMode?: ViewDefinition['schemaMode'];
    })
);

/** A table and its partitions are one document, and so change together. */
export interface EntryRecord {
  readonly entry: CatalogEntry;
  readonly partitions: readonly Partition[];
}

/** Turns definitions into documents and back. A location inside the warehouse is stored relative to it. */
export class DocumentCodec {
  constructor(private readonly warehouse: string) {}

  storeDatabase({ comment, location, properties }: Database): DatabaseDocument {
    return { comment, location: location && this.storeLocation(location), properties: [...properties] };
  }

  loadDatabase(name: string, document: DatabaseDocument): Database {
    checkDocument('database', document);
    const { comment, location, properties } = document;
    return { name, comment, location: location && this.loadLocation(location), properties: new Map(properties) };
  }

  storeFunction({ folder, sql, queryDatabase, settings }: Omit<StoredFunction, keyof TableName>): FunctionDocument {
    return { folder, sql, queryDatabase, settings: [...settings] };
  }

  loadFunction({ database, name }: TableName, document: FunctionDocument): StoredFunction {
    checkDocument('function', document);
    const { folder, sql, queryDatabase, settings } = document;
    return { database, name, folder, sql, queryDatabase, settings: new Map(settings) };
  }

  storeEntry({ entry, partitions }: EntryRecord): EntryDocument {
    const { comment, created } = entry;
    const common = { created, comment, columns: entry.columns.map(storeField), properties: [...entry.properties] };
    if (entry.kind === 'view') {
      const { kind, queryColumnNames, schemaMode } = entry;
      return { kind, ...common, ...this.storeFunction(entry), queryColumnNames, schemaMode };
    }
    const { kind, external, format, partitionBy, bucketing, statistics } = entry;
    return {
      kind,
      ...common,
      external,
      format,
      isHiveFormat: entry.isHiveFormat || undefined,
      options: [...entry.options],
      location: this.storeLocation(entry.location),
      partitionBy,
      bucketing,
      statistics,
      partitions: partitions.map(({ values, location, statistics }) => ({
        values,
        location: location && this.storeLocation(location),
        statistics,
      })),
    };
  }

  loadEntry({ database, name }: TableName, document: EntryDocument): EntryRecord {
    checkDocument('entry', document);
    const common = {
      database,
      name,
      columns: document.columns.map(loadField),
      properties: new Map(document.properties),
    };
    if (document.kind === 'view') {
      checkCount('$.queryColumnNames', document.queryColumnNames, document.columns.length);
      return { entry: { ...document, ...common, settings: new Map(document.settings) }, partitions: [] };
    }
    const { partitions, options, location, ...table } = document;
    checkLeastCount('$.columns', table.columns, table.partitionBy.length);
    partitions.forEach(({ values }, at) => checkCount(`$.partitions[${at}].values`, values, table.partitionBy.length));
    return {
      entry: { ...table, ...common, options: new Map(options), location: this.loadLocation(location) },
      partitions: partitions.map((partition) => ({
        ...partition,
        location: partition.location && this.loadLocation(partition.location),
      })),
    };
  }

  private storeLocation(location: string): string {
    return isInside(location, this.warehouse) ? `./${posix.relative(this.warehouse, location)}` : location;
  }

  private loadLocation(stored: string): string {
    return stored.startsWith('./')
      ? `${this.warehouse.replace(/\/$/, '')}${stored.slice(1)}`.replace(/\/$/, '')
      : stored;
  }
}
