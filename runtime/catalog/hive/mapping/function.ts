// A function in the metastore is a class name with resources. Spark cuts a SQL function's facts, as JSON, into
// numbered resources. Firesteel keeps a function as the statement that makes it.
import { resolve } from 'node:path';
import { fail } from '../../../../compiler/errors.js';
import { parseStatement } from '../../../../compiler/parser/index.js';
import type { ColumnDefinition, SqlFunction } from '../../../../compiler/plan/command.js';
import { settingsOf } from '../../../../compiler/settings.js';
import { type DataType, quoteIfNeeded, typeSql } from '../../../../compiler/types/data-type.js';
import type { Properties, StoredFunction } from '../../catalog.js';
import { type HiveFunction, USER } from '../client/objects.js';
import { inParts, NO_PARAMETERS, present, under } from './parameters.js';
import { loadSurroundings, storeSurroundings } from './surroundings.js';
import { printName, stringSql } from '../../names.js';

const SQL_FUNCTION = 'sqlFunction.';
/** By the metastore's code, which starts at 1. */
const RESOURCE_TYPES = ['jar', 'file', 'archive'];
const FILE = 2;
const JAVA = 1;
const NUMBER_DIGITS = 3;
const LONGEST_RESOURCE = 3500;

export function loadFunction(stored: HiveFunction): StoredFunction {
  const { database, name, className, resources = [] } = stored;
  const start = `CREATE FUNCTION ${printName({ database, name })}`;
  if (className !== SQL_FUNCTION) {
    const used = resources.map(({ type, uri }) => `${RESOURCE_TYPES[type - 1]} ${stringSql(uri)}`).join(', ');
    const sql = `${start} AS ${stringSql(className)}${used && ` USING ${used}`}`;
    return { database, name, sql, queryDatabase: database, settings: NO_PARAMETERS };
  }
  const all = factsOf(stored);
  const facts = Object.fromEntries(under(SQL_FUNCTION, all));
  const returns = facts.isTableFunc === 'true' ? `TABLE (${facts.returnType})` : facts.returnType;
  const comment = facts.comment === undefined ? '' : ` COMMENT ${stringSql(facts.comment)}`;
  const sql = `${start}(${facts.inputParam ?? ''}) RETURNS ${returns}${comment} RETURN ${facts.expression ?? facts.query}`;
  return { database, name, sql, ...loadSurroundings(all, database, true) };
}

function factsOf(stored: HiveFunction): Properties {
  const parts = (stored.resources ?? []).map(({ uri }) => uri).sort();
  try {
    return new Map(Object.entries(JSON.parse(parts.map((part) => part.slice(NUMBER_DIGITS)).join('')) as object));
  } catch {
    return fail('CORRUPTED_CATALOG_FUNCTION', `The stored definition of ${printName(stored)} is not JSON.`);
  }
}

export function newFunction(given: StoredFunction, owner: string): HiveFunction {
  const { database, name, sql, settings, folder = '.' } = given;
  const statement = parseStatement(sql, settingsOf(settings));
  if (statement.kind !== 'createFunction') fail('INTERNAL_ERROR', `The text of ${name} defines no function.`);
  const { definition } = statement;
  const common = { database, name, owner, ownerType: USER, type: JAVA };
  if (definition.kind === 'external') {
    const resources = definition.resources.map(({ type, path }) => ({
      type: RESOURCE_TYPES.indexOf(type) + 1,
      uri: /^\w+:/.test(path) ? path : resolve(folder, path),
    }));
    return { ...common, className: definition.className, resources };
  }
  const facts = present(sqlFacts(definition, given)).map(([key, value]) => [SQL_FUNCTION + key, value]);
  const json = JSON.stringify(Object.fromEntries([...facts, ...storeSurroundings(given)]));
  const resources = inParts(json, LONGEST_RESOURCE).map((part, index) => ({
    type: FILE,
    uri: String(index).padStart(NUMBER_DIGITS, '0') + part,
  }));
  return { ...common, className: SQL_FUNCTION, resources };
}

function sqlFacts(definition: SqlFunction, { resultFields = [] }: StoredFunction): Record<string, string | undefined> {
  const { parameters, returns, comment, body } = definition;
  const isTable = returns?.kind === 'table';
  const isQuery = isTable || /^\s*(select|with|values|from|table)\b/i.test(body.text);
  const scalarType = (): DataType => (returns && returns.kind !== 'table' ? returns : resultFields[0].type);
  return {
    inputParam: parameters.length > 0 ? columnsSql(parameters) : undefined,
    returnType: isTable
      ? columnsSql(returns.columns.length > 0 ? returns.columns : resultFields)
      : typeSql(scalarType()),
    isTableFunc: String(isTable),
    [isQuery ? 'query' : 'expression']: body.text,
    comment,
  };
}

function columnsSql(columns: readonly Pick<ColumnDefinition, 'name' | 'type' | 'comment' | 'default'>[]): string {
  const columnSql = ({ name, type, comment, default: written }: (typeof columns)[number]): string =>
    `${quoteIfNeeded(name)} ${typeSql(type)}${written ? ` DEFAULT ${written.text}` : ''}` +
    (comment === undefined ? '' : ` COMMENT ${stringSql(comment)}`);
  return columns.map(columnSql).join(', ');
}
