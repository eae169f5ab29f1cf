// `spark.catalog`. Clients read the columns of each answer by position.
import { arrayType, BOOLEAN, type DataType, STRING, structField } from '../../../../compiler/types/data-type.js';
import type { Value } from '../../../../compiler/types/value.js';
import { CommandResult, NO_RESULT } from '../../../api/commands/result.js';
import type { Result } from '../../../api/session/analysis.js';
import type { SparkSession } from '../../../api/spark-session.js';
import type * as proto from '../../protocol/messages.js';
import { levelFromProto } from '../../protocol/storage-levels.js';
import { malformed } from '../../protocol/wire.js';
import { structFromProto } from '../plans/schemas.js';

const NAMESPACE = arrayType(STRING);
const CATALOG = { name: STRING, description: STRING };
const DATABASE = { name: STRING, catalog: STRING, description: STRING, locationUri: STRING };
const PLACED = { name: STRING, catalog: STRING, namespace: NAMESPACE, description: STRING };
const TABLE = { ...PLACED, tableType: STRING, isTemporary: BOOLEAN };
const FUNCTION = { ...PLACED, className: STRING, isTemporary: BOOLEAN };
const COLUMN = {
  name: STRING,
  description: STRING,
  dataType: STRING,
  nullable: BOOLEAN,
  isPartition: BOOLEAN,
  isBucket: BOOLEAN,
  isCluster: BOOLEAN,
};

export async function askCatalog({ catType: asked }: proto.Catalog, { catalog }: SparkSession): Promise<Result> {
  switch (asked.case) {
    case 'currentCatalog':
      return single(catalog.currentCatalog());
    case 'setCurrentCatalog':
      return done(catalog.setCurrentCatalog(asked.value.catalogName));
    case 'listCatalogs':
      return table(CATALOG, await catalog.listCatalogs(asked.value.pattern));
    case 'currentDatabase':
      return single(catalog.currentDatabase());
    case 'setCurrentDatabase':
      return done(catalog.setCurrentDatabase(asked.value.dbName));
    case 'listDatabases':
      return table(DATABASE, await catalog.listDatabases(asked.value.pattern));
    case 'getDatabase':
      return table(DATABASE, [await catalog.getDatabase(asked.value.dbName)]);
    case 'databaseExists':
      return single(catalog.databaseExists(asked.value.dbName));
    case 'listTables':
      return table(TABLE, await catalog.listTables(asked.value.dbName, asked.value.pattern));
    case 'getTable':
      return table(TABLE, [await catalog.getTable(...within(asked.value.dbName, asked.value.tableName))]);
    case 'tableExists':
      return single(catalog.tableExists(...within(asked.value.dbName, asked.value.tableName)));
    case 'listColumns':
      return table(COLUMN, await catalog.listColumns(...within(asked.value.dbName, asked.value.tableName)));
    case 'listFunctions':
      return table(FUNCTION, await catalog.listFunctions(asked.value.dbName, asked.value.pattern));
    case 'getFunction':
      return table(FUNCTION, [await catalog.getFunction(...within(asked.value.dbName, asked.value.functionName))]);
    case 'functionExists':
      return single(catalog.functionExists(...within(asked.value.dbName, asked.value.functionName)));
    case 'createTable':
    case 'createExternalTable': {
      const { tableName, schema } = asked.value;
      const created = await catalog.createTable(tableName, {
        ...asked.value,
        schema: schema && structFromProto(schema),
      });
      // PySpark runs the relation for its effect alone, and would throw the rows of an external table away.
      return new CommandResult((await created.schema()).fields, []);
    }
    case 'dropTempView':
      return single(catalog.dropTempView(asked.value.viewName));
    case 'dropGlobalTempView':
      return single(catalog.dropGlobalTempView(asked.value.viewName));
    case 'recoverPartitions':
      return done(catalog.recoverPartitions(asked.value.tableName));
    case 'isCached':
      return single(catalog.isCached(asked.value.tableName));
    case 'cacheTable':
      return done(catalog.cacheTable(asked.value.tableName, levelFromProto(asked.value.storageLevel)));
    case 'uncacheTable':
      return done(catalog.uncacheTable(asked.value.tableName));
    case 'clearCache':
      return done(catalog.clearCache());
    case 'refreshTable':
      return done(catalog.refreshTable(asked.value.tableName));
    case 'refreshByPath':
      return done(catalog.refreshByPath(asked.value.path));
    case undefined:
      return malformed('The message does not say what to ask the catalog.');
  }
}

function within(database: string | undefined, name: string): [string] | [string, string] {
  return database === undefined ? [name] : [database, name];
}

function table<Key extends string>(
  columns: Readonly<Record<Key, DataType>>,
  items: readonly Readonly<Record<NoInfer<Key>, Value>>[],
): Result {
  const keys = Object.keys(columns) as Key[];
  return new CommandResult(
    keys.map((key) => structField(key, columns[key])),
    items.map((item) => keys.map((key) => item[key])),
  );
}

async function single(answer: Promise<string | boolean>): Promise<Result> {
  const value = await answer;
  return table({ value: typeof value === 'string' ? STRING : BOOLEAN }, [{ value }]);
}

async function done(change: Promise<void>): Promise<Result> {
  await change;
  return NO_RESULT;
}
