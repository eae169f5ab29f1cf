import { unsupported } from '../../../../compiler/errors.js';
import type { Properties, ViewDefinition } from '../../catalog.js';
import type { HiveTable } from '../client/objects.js';
import { storeHiveBucketing } from './bucketing.js';
import { fitsHive, fromHiveColumn, loadSchema, toHiveColumn } from './columns.js';
import { storeFormat } from './formats.js';
import { loadList, NO_PARAMETERS, type Pair, storeList, under } from './parameters.js';
import { loadSurroundings, storeSurroundings } from './surroundings.js';

export const VIEW_TYPE = 'VIRTUAL_VIEW';
export const VERSION_KEY = 'spark.sql.create.version';
const PREFIX = 'view.';
const QUERY_COLUMNS = { count: 'query.out.numCols', item: 'query.out.col' };
const SCHEMA_MODES = ['binding', 'compensation', 'evolution', 'type evolution'] as const;

type ViewParts = Omit<ViewDefinition, 'kind' | 'database' | 'name' | 'properties'>;

export function loadView(view: HiveTable, parameters: Properties): ViewParts {
  if (parameters.get('presto_view') === 'true') unsupported('views of Presto or Trino');
  const facts = under(PREFIX, parameters);
  const mode = facts.get('schemaMode')?.toLowerCase();
  // A view from before ANSI mode was the default keeps the meaning that it had.
  const isAnsi = parseInt(parameters.get(VERSION_KEY) ?? '') >= 4;
  return {
    columns:
      loadSchema(parameters) ?? [...(view.storage?.columns ?? []), ...(view.partitionKeys ?? [])].map(fromHiveColumn),
    sql: view.expandedText ?? view.originalText ?? '',
    queryColumnNames: loadList(QUERY_COLUMNS, facts),
    schemaMode: SCHEMA_MODES.find((known) => known === mode),
    ...loadSurroundings(facts, view.database, isAnsi),
  };
}

export function storeView(view: ViewDefinition): Omit<HiveTable, 'database' | 'name'> {
  const facts: Pair[] = [
    ...storeSurroundings(view),
    ...storeList(QUERY_COLUMNS, view.queryColumnNames),
    ['schemaMode', (view.schemaMode ?? 'compensation').toUpperCase()],
  ];
  return {
    type: VIEW_TYPE,
    originalText: view.sql,
    expandedText: view.sql,
    partitionKeys: [],
    storage: {
      ...storeFormat(undefined, NO_PARAMETERS),
      ...storeHiveBucketing(undefined),
      columns: view.columns.every(fitsHive) ? view.columns.map(toHiveColumn) : undefined,
    },
    parameters: new Map(facts.map(([key, value]) => [PREFIX + key, value])),
  };
}
