import { fail, FiresteelError, withinStack } from '../errors.js';
import type { Statement } from '../plan/command.js';
import type { UnresolvedExpression } from '../plan/unresolved-expression.js';
import { booleanSetting, readableValues, type Settings } from '../settings.js';
import type { DataType, StructType } from '../types/data-type.js';
import { statementOf } from './commands/statement.js';
import { dataTypeOf, structOf } from './data-types.js';
import { itemOf } from './expressions.js';
import { match, sourceOf } from './matcher.js';
import { nameOf } from './names.js';
import { queryOf } from './queries.js';
import { scan, type Token } from './scanner.js';
import type { ParseOptions } from './syntax.js';

const QUERY_STARTS = new Set(['SELECT', 'WITH', 'FROM', 'VALUES', 'TABLE', '(']);
const CHANGES = new Set(['INSERT', 'UPDATE', 'DELETE', 'MERGE']);
const NAME_SETTINGS: Settings = { ansi: true, timeZone: 'UTC', caseSensitive: false, values: new Map() };

export function parseStatement(sql: string, settings: Settings, options?: ParseOptions): Statement {
  const source = sourceOf(substituteVariables(sql, settings), settings, options);
  const { tokens } = source;
  // A plain query spares the time that the grammar of the commands takes to load.
  const isQuery = QUERY_STARTS.has(tokens[0]?.type) && !tokens.some(({ type }) => CHANGES.has(type));
  return withinStack(() =>
    isQuery
      ? { kind: 'query', plan: queryOf(match(source, 'query')) }
      : statementOf(match(source, 'statement', 'command')),
  );
}

/** The expression may end with an alias. */
export function parseExpression(text: string, settings: Settings, options?: ParseOptions): UnresolvedExpression {
  return withinStack(() => itemOf(match(sourceOf(substituteVariables(text, settings), settings, options), 'item')));
}

export function parseDataType(text: string, settings: Settings): DataType {
  return withinStack(() => dataTypeOf(match(sourceOf(text, settings), 'dataType')));
}

/** Reads `a INT, b STRING` or `STRUCT<a: INT, b: STRING>`. */
export function parseSchema(ddl: string, settings: Settings): StructType {
  const source = sourceOf(ddl, settings);
  const isStruct = source.tokens[0]?.type === 'STRUCT' && ['<', '<>'].includes(source.tokens[1]?.type);
  return isStruct ? (parseDataType(ddl, settings) as StructType) : withinStack(() => structOf(match(source, 'fields')));
}

/** Reads a type or else a list of columns, as `from_json` does. When both fail, it reports the first failure. */
export function parseTypeOrSchema(text: string, settings: Settings): DataType {
  const failures: FiresteelError[] = [];
  for (const parse of [parseDataType, parseSchema]) {
    try {
      return parse(text, settings);
    } catch (error) {
      if (!(error instanceof FiresteelError)) throw error;
      failures.push(error);
    }
  }
  const [{ errorClass }, { reason, origin }] = failures;
  return fail(errorClass, reason, origin);
}

/** The parts of a name such as "sales.`order lines`". */
export function parseName(text: string): string[] {
  return nameOf(match(sourceOf(text, NAME_SETTINGS), 'qualifiedName'));
}

/** Cuts at the semicolons outside quotes and comments, and leaves out what holds no statement. */
export function splitScript(text: string): string[] {
  const statements: Token[][] = [[]];
  for (const token of scan(text)) {
    if (token.type === ';') statements.push([]);
    else statements[statements.length - 1].push(token);
  }
  return statements.flatMap((tokens) =>
    tokens.length ? text.slice(tokens[0].start, tokens[tokens.length - 1].end) : [],
  );
}

/** Puts settings in place of `${name}`. As in Spark, one that is not set leaves nothing. */
function substituteVariables(sql: string, settings: Settings): string {
  if (!sql.includes('${') || !booleanSetting(settings, 'spark.sql.variable.substitute', true)) return sql;
  const values = readableValues(settings);
  return sql.replace(/\$\{(?:(\w+):)?([^\s}]+)\}/g, (reference, prefix: string | undefined, name: string) =>
    prefix === undefined || /^(?:spark|sparkconf|hivevar|hiveconf)$/.test(prefix)
      ? (values.get(name) ?? values.get(`${prefix ?? 'hivevar'}:${name}`) ?? '')
      : reference,
  );
}
