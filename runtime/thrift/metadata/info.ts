// GetInfo, whose questions have ODBC's numbers.
import { unsupported } from '../../../compiler/errors.js';
import { SPARK_VERSION } from '../../../compiler/settings.js';
import type { ServedSession } from '../../serving/index.js';
import type { InfoValue } from '../protocol/structs.js';

const INFO = {
  serverName: 13,
  patternEscape: 14,
  productName: 17,
  productVersion: 18,
  identifierQuote: 29,
  longestColumnName: 30,
  longestSchemaName: 32,
  longestTableName: 35,
  userName: 47,
  keywords: 10006,
} as const;

/** Tools choose their dialect by this name. */
const PRODUCT = 'Spark SQL';
/** What a Hive metastore can store. */
const LONGEST_NAME = 128;

export async function infoValue(question: number, spark: ServedSession): Promise<InfoValue> {
  switch (question) {
    case INFO.serverName:
    case INFO.productName:
      return { stringValue: PRODUCT };
    case INFO.productVersion:
      return { stringValue: SPARK_VERSION };
    case INFO.patternEscape:
      return { stringValue: '\\' };
    case INFO.identifierQuote:
      return { stringValue: '`' };
    case INFO.longestColumnName:
    case INFO.longestSchemaName:
    case INFO.longestTableName:
      return { lenValue: LONGEST_NAME };
    case INFO.userName:
      return { stringValue: await firstColumn('SELECT current_user() AS word', spark) };
    case INFO.keywords:
      return { stringValue: await firstColumn('SELECT keyword AS word FROM sql_keywords()', spark) };
    default:
      return unsupported(`the GetInfo question ${question}`);
  }
}

async function firstColumn(sql: string, spark: ServedSession): Promise<string> {
  return (await spark.sql(sql).collect()).map(({ word }) => word).join();
}
