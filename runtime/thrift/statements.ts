// What a client asks of a session in SQL: the settings and database that it opens with, and its statements.
import { parseDuration } from '../../compiler/settings.js';
import { quoteIfNeeded } from '../../compiler/types/data-type.js';
import { declaredFields } from '../api/commands/declared-fields.js';
import { abortable } from '../api/session/actions.js';
import type { Result } from '../api/session/analysis.js';
import type { ServedSession } from '../serving/index.js';
import type { OperationRequest } from './operation.js';
import type { RequestOf } from './protocol/methods.js';
import { OPERATION_TYPE } from './protocol/structs.js';

const QUERY_TIMEOUT = 'spark.sql.thriftServer.queryTimeout';

export async function configureSession(
  spark: ServedSession,
  configuration: ReadonlyMap<string, string> = new Map(),
): Promise<void> {
  for (const [key, value] of configuration) {
    if (!key.startsWith('use:')) spark.conf.set(key.replace(/^set:(hiveconf:|hivevar:)?/, ''), value);
  }
  const database = configuration.get('use:database');
  if (database) await spark.catalog.setCurrentDatabase(quoteIfNeeded(database));
}

/** As in Spark, `confOverlay` has no effect, and the shorter of the two timeouts holds. */
export function statementRequest(
  spark: ServedSession,
  { statement, queryTimeout = 0 }: RequestOf<'ExecuteStatement'>,
): OperationRequest {
  const ofSession = (parseDuration(spark.conf.get(QUERY_TIMEOUT), 's') ?? 0) / 1000;
  const timeouts = [Number(queryTimeout), ofSession].filter((seconds) => seconds > 0);
  return {
    type: OPERATION_TYPE.statement,
    timeoutSeconds: timeouts.length > 0 ? Math.min(...timeouts) : 0,
    async start(signal): Promise<Result> {
      const { query } = spark.sql(statement, undefined, signal);
      if (query.command) return query.command;
      const analysis = await abortable(query.analyze(), signal);
      return { fields: declaredFields(analysis), batches: (options) => analysis.batches(options) };
    },
  };
}
