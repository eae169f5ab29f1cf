// Tables and views, which the metastore holds as one kind of object.
import { fail, FiresteelError } from '../../../../compiler/errors.js';
import { SPARK_VERSION } from '../../../../compiler/settings.js';
import type { CatalogEntry, Obstacle, TableDefinition, ViewDefinition } from '../../catalog.js';
import { usable } from '../../errors.js';
import type { HiveTable } from '../client/objects.js';
import { SCHEMA_KEYS, storeSchema } from './columns.js';
import { fingerprint, NO_PARAMETERS, patched, present, without } from './parameters.js';
import { STATISTICS_KEYS } from './statistics.js';
import { foreignNature, loadColumns, loadLayout, loadPlace, storeTable } from './table.js';
import { loadView, storeView, VERSION_KEY, VIEW_TYPE } from './view.js';
import { printName } from '../../names.js';

export const CHANGE_TIME = 'transient_lastDdlTime';
const VIEW_KEYS = /^view\.(catalogAndNamespace\.|query\.out\.|sqlConfig\.|referredTemp|schemaMode$|default\.database$)/;
/** The parameters that are not the user's properties. */
const RESERVED_KEYS = new RegExp(
  `^spark\\.sql\\.|^(EXTERNAL|comment|${CHANGE_TIME})$|${VIEW_KEYS.source}|${STATISTICS_KEYS.source}`,
  's',
);
/** The metastore wants at least one column. */
const STAND_IN_COLUMNS = [{ name: 'col', type: 'array<string>' }];

/** An entry that cannot be used has an obstacle, and can still be listed and described. */
export function loadEntry(stored: HiveTable): CatalogEntry {
  const { database, name, createTime = 0, parameters = NO_PARAMETERS } = stored;
  const common = {
    database,
    name,
    columns: [],
    created: createTime * 1000,
    comment: parameters.get('comment'),
    properties: without(RESERVED_KEYS, [...parameters].sort()),
  };
  if (stored.type === VIEW_TYPE) {
    const unread = { sql: stored.originalText ?? '', queryColumnNames: [], queryDatabase: database };
    const view: ViewDefinition = { kind: 'view', ...common, ...unread, settings: NO_PARAMETERS };
    return extended(view, true, () => loadView(stored, parameters));
  }
  const unread = { format: 'unknown', options: NO_PARAMETERS, partitionBy: [] };
  const table: TableDefinition = { kind: 'table', ...common, ...unread, ...loadPlace(stored) };
  const allowsDropping = foreignNature(stored) === undefined;
  const withColumns = extended(table, allowsDropping, () => loadColumns(stored));
  return extended(withColumns, allowsDropping, () => loadLayout(stored, withColumns.columns));
}

function extended<Entry extends CatalogEntry>(
  entry: Entry,
  allowsDropping: boolean,
  load: () => Partial<Entry>,
): Entry {
  try {
    return { ...entry, ...load() };
  } catch (error) {
    if (!(error instanceof FiresteelError)) throw error;
    const reason = `Cannot use the ${entry.kind} ${printName(entry)}. ${error.reason}`;
    return { ...entry, obstacle: { errorClass: error.errorClass, reason, allowsDropping } satisfies Obstacle };
  }
}

function storeEntry(entry: CatalogEntry): HiveTable {
  const reserved = [...entry.properties.keys()].find((key) => RESERVED_KEYS.test(key));
  if (reserved !== undefined) {
    fail('UNSUPPORTED_FEATURE.SET_TABLE_PROPERTY', `Spark or Hive keep the property ${reserved} to themselves.`);
  }
  const specific = entry.kind === 'view' ? storeView(entry) : storeTable(entry);
  const parameters = new Map([
    ...entry.properties,
    ...present({ comment: entry.comment, [VERSION_KEY]: SPARK_VERSION }),
    ...storeSchema(entry.columns),
    ...(specific.parameters ?? []),
  ]);
  return { ...specific, database: entry.database, name: entry.name, parameters };
}

/** Refuses to store what could not be used afterwards, such as a table that calls itself transactional. */
function checked(stored: HiveTable): HiveTable {
  usable(loadEntry(stored));
  return stored;
}

export function newEntry(entry: CatalogEntry, owner: string): HiveTable {
  // No file of a new table lacks a column.
  const columns = entry.columns.map((column) => ({ ...column, absentSql: undefined }));
  const { storage, ...stored } = storeEntry({ ...entry, columns });
  return checked({
    ...stored,
    owner,
    storage: { ...storage, columns: storage?.columns ?? STAND_IN_COLUMNS, parameters: NO_PARAMETERS },
  });
}

export function isReadableByHive({ storage }: HiveTable): boolean {
  return fingerprint(storage?.columns?.map(({ name, type }) => ({ name, type }))) !== fingerprint(STAND_IN_COLUMNS);
}

/** Changes in `stored` only what differs between the two entries, so that all which Firesteel does not know stays. */
export function changedEntry(stored: HiveTable, from: CatalogEntry, to: CatalogEntry): HiveTable {
  const [before, after] = [storeEntry(from), storeEntry(to)];
  const latest = <Part>(of: (table: HiveTable) => Part): Part =>
    (fingerprint(of(before)) === fingerprint(of(after)) ? undefined : of(after)) ?? of(stored);
  const options = [stored, before, after].map(({ storage }) => storage?.serde?.parameters);
  const keepsColumns = to.kind === 'table' && !isReadableByHive(stored);
  const parameters = patched(stored.parameters, before.parameters, after.parameters, [
    SCHEMA_KEYS,
    STATISTICS_KEYS,
    VIEW_KEYS,
  ]);
  return checked({
    ...stored,
    database: to.database,
    name: to.name,
    originalText: latest((table) => table.originalText),
    expandedText: latest((table) => table.expandedText),
    // The metastore sets the time when it is missing.
    parameters: new Map([...parameters].filter(([key]) => key !== CHANGE_TIME)),
    storage: {
      ...stored.storage,
      columns: keepsColumns ? stored.storage?.columns : latest(({ storage }) => storage?.columns),
      location: latest(({ storage }) => storage?.location),
      serde: { ...stored.storage?.serde, parameters: patched(options[0], options[1], options[2]) },
    },
  });
}
