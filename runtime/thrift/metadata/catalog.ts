// The metadata calls about databases, tables, columns, functions and keys. Like Spark, they know no catalog's name.
import { lookupFunction, publicFunctionNames } from '../../../codegen/functions/registry.js';
import { usageOf } from '../../../codegen/functions/usage.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { CommandContext } from '../../api/commands/context.js';
import type { CommandResult } from '../../api/commands/result.js';
import { GLOBAL_TEMPORARY_DATABASE } from '../../api/session/scope.js';
import type { CatalogEntry } from '../../catalog/catalog.js';
import type { RequestOf } from '../protocol/methods.js';
import { answer, type NamedRow } from './answer.js';
import { nameTest } from './patterns.js';
import { typeFacts } from './types.js';

interface Relation {
  /** Null for a session's own temporary view. */
  readonly database: string | null;
  readonly name: string;
  readonly type: 'TABLE' | 'VIEW';
  readonly comment?: string;
  readonly columns: readonly StructField[];
}

type RelationPatterns = Pick<RequestOf<'GetTables'>, 'schemaName' | 'tableName'>;

export function catalogs(): CommandResult {
  return answer('TABLE_CAT', []);
}

export function tableTypes(): CommandResult {
  return answer('TABLE_TYPE', [{ TABLE_TYPE: 'TABLE' }, { TABLE_TYPE: 'VIEW' }]);
}

export async function schemas(
  { schemaName }: RequestOf<'GetSchemas'>,
  context: CommandContext,
): Promise<CommandResult> {
  const names = [
    ...(await databases(schemaName, context)),
    ...[GLOBAL_TEMPORARY_DATABASE].filter(nameTest(schemaName)),
  ];
  return answer(
    'TABLE_SCHEM, TABLE_CATALOG',
    names.map((name) => ({ TABLE_SCHEM: name, TABLE_CATALOG: '' })),
  );
}

export async function tables(request: RequestOf<'GetTables'>, context: CommandContext): Promise<CommandResult> {
  const { tableTypes: wanted = [] } = request;
  const found = (await relations(request, context)).filter(({ type }) => wanted.length === 0 || wanted.includes(type));
  return answer(
    `TABLE_CAT, TABLE_SCHEM, TABLE_NAME, TABLE_TYPE, REMARKS, TYPE_CAT, TYPE_SCHEM, TYPE_NAME,
     SELF_REFERENCING_COL_NAME, REF_GENERATION`,
    found.map(({ database, name, type, comment = '' }) => ({
      TABLE_CAT: '',
      TABLE_SCHEM: database,
      TABLE_NAME: name,
      TABLE_TYPE: type,
      REMARKS: comment,
    })),
  );
}

export async function columns(request: RequestOf<'GetColumns'>, context: CommandContext): Promise<CommandResult> {
  const isWanted = nameTest(request.columnName);
  const rows = (await relations(request, context)).flatMap((relation) =>
    relation.columns.flatMap((column, index) => (isWanted(column.name) ? [columnRow(relation, column, index)] : [])),
  );
  return answer(
    `TABLE_CAT, TABLE_SCHEM, TABLE_NAME, COLUMN_NAME, DATA_TYPE INT, TYPE_NAME, COLUMN_SIZE INT, BUFFER_LENGTH TINYINT,
     DECIMAL_DIGITS INT, NUM_PREC_RADIX INT, NULLABLE INT, REMARKS, COLUMN_DEF, SQL_DATA_TYPE INT, SQL_DATETIME_SUB INT,
     CHAR_OCTET_LENGTH INT, ORDINAL_POSITION INT, IS_NULLABLE, SCOPE_CATALOG, SCOPE_SCHEMA, SCOPE_TABLE,
     SOURCE_DATA_TYPE SMALLINT, IS_AUTO_INCREMENT`,
    rows,
  );
}

function columnRow(relation: Relation, { name, type, nullable, comment = '' }: StructField, index: number): NamedRow {
  return {
    TABLE_SCHEM: relation.database,
    TABLE_NAME: relation.name,
    COLUMN_NAME: name,
    ...typeFacts(type),
    NULLABLE: nullable ? 1 : 0,
    REMARKS: comment,
    ORDINAL_POSITION: index + 1,
    IS_NULLABLE: 'YES',
    IS_AUTO_INCREMENT: 'NO',
  };
}

/** Each database lists the built-in and the temporary functions too. */
export async function functions(request: RequestOf<'GetFunctions'>, context: CommandContext): Promise<CommandResult> {
  const everywhere = [...publicFunctionNames(), ...(context.scope.names.value.functions?.keys() ?? [])];
  const rows: NamedRow[] = [];
  for (const database of await databases(request.schemaName, context)) {
    const stored = (await context.catalog.listFunctions(database)).map(({ name }) => name);
    for (const name of [...new Set([...everywhere, ...stored])].filter(nameTest(request.functionName)).sort()) {
      const record = lookupFunction(name);
      rows.push({
        FUNCTION_CAT: '',
        FUNCTION_SCHEM: database,
        FUNCTION_NAME: name,
        REMARKS: record ? `${usageOf(record, name)} - ${record.summary}` : '',
        FUNCTION_TYPE: 0,
        SPECIFIC_NAME: name,
      });
    }
  }
  return answer('FUNCTION_CAT, FUNCTION_SCHEM, FUNCTION_NAME, REMARKS, FUNCTION_TYPE INT, SPECIFIC_NAME', rows);
}

/** No table here can declare a key. */
export function primaryKeys(): CommandResult {
  return answer('TABLE_CAT, TABLE_SCHEM, TABLE_NAME, COLUMN_NAME, KEY_SEQ INT, PK_NAME', []);
}

export function crossReference(): CommandResult {
  return answer(
    `PKTABLE_CAT, PKTABLE_SCHEM, PKTABLE_NAME, PKCOLUMN_NAME, FKTABLE_CAT, FKTABLE_SCHEM, FKTABLE_NAME, FKCOLUMN_NAME,
     KEY_SEQ INT, UPDATE_RULE INT, DELETE_RULE INT, FK_NAME, PK_NAME, DEFERRABILITY INT`,
    [],
  );
}

async function databases(pattern: string | undefined, { catalog }: CommandContext): Promise<string[]> {
  return (await catalog.listDatabases()).filter(nameTest(pattern)).sort();
}

/** A session's own temporary views are visible from every database. */
async function relations({ schemaName, tableName }: RelationPatterns, context: CommandContext): Promise<Relation[]> {
  const isWanted = nameTest(tableName);
  const stored: Relation[][] = [];
  for (const database of await databases(schemaName, context)) {
    const entries = (await entriesNamed(isWanted, database, context)).toSorted((a, b) => (a.name < b.name ? -1 : 1));
    stored.push(entries.map((entry) => ({ ...entry, type: entry.kind === 'view' ? 'VIEW' : 'TABLE' })));
  }
  const wantsGlobal = nameTest(schemaName)(GLOBAL_TEMPORARY_DATABASE);
  const temporary = [...context.scope.names.value.views.values()]
    .filter(({ name }) => name.length === 1 || wantsGlobal)
    .map(({ name, schema }): Relation => ({
      database: name.length === 1 ? null : name[0],
      name: name[name.length - 1],
      type: 'VIEW',
      columns: schema.fields,
    }));
  return [...stored.flat(), ...temporary.filter(({ name }) => isWanted(name))];
}

/** A metastore is asked for each definition by itself, so only the wanted ones are fetched. */
async function entriesNamed(
  isWanted: (name: string) => boolean,
  database: string,
  { catalog }: CommandContext,
): Promise<readonly CatalogEntry[]> {
  const names = await catalog.listNames(database);
  if (names.every(isWanted)) return (await catalog.listEntries(database)).filter(({ name }) => isWanted(name));
  const entries: (CatalogEntry | undefined)[] = [];
  for (const name of names.filter(isWanted)) entries.push(await catalog.findEntry({ database, name }));
  return entries.filter((entry) => entry !== undefined);
}
