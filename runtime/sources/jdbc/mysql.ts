import { promisify } from 'node:util';
import type { Connection as Driver, FieldPacket, QueryOptions } from 'mysql2';
import { isIntegral } from '../../../compiler/types/data-type.js';
import { type Cell, type Connection, type Dialect, errorCodeOf, quoteName, type RemoteColumn } from './dialect.js';
import { loadPeer } from '../peers.js';
import { CONNECT_MILLISECONDS, tlsOptions } from './drivers.js';
import { columnType, encoder, mappingOf } from './mysql-types.js';

/** The server counts them against a limit that all its clients share. */
const PREPARED_STATEMENTS = 8;

/** A value that does not fit must fail instead of being cut, and a slow query must not lose its connection. */
const SESSION_SQL =
  "SET sql_mode = concat_ws(',', nullif(@@sql_mode, ''), 'STRICT_ALL_TABLES'), net_write_timeout = 3600";

export const dialect: Dialect = {
  async connect(address, { timeoutSeconds }) {
    const { default: mysql } = await loadPeer('mysql2', 'This database', () => import('mysql2'));
    const { host, port, database, user, password } = address;
    const tls = tlsOptions(address);
    const driver = mysql.createConnection({
      ...{ host, port, database, user, password },
      ssl: tls && { ...tls, verifyIdentity: address.tls === 'verify-full' },
      charset: 'utf8mb4',
      connectTimeout: CONNECT_MILLISECONDS,
      maxPreparedStatements: PREPARED_STATEMENTS,
      rowsAsArray: true,
      supportBigNumbers: true,
      bigNumberStrings: true,
      dateStrings: true,
      jsonStrings: true,
    });
    const connection = new MysqlConnection(driver, 1000 * timeoutSeconds || undefined);
    try {
      await promisify(driver.connect.bind(driver))();
      await connection.execute(SESSION_SQL);
      return connection;
    } catch (error) {
      driver.destroy();
      throw error;
    }
  },
  lacksTls: (error) => errorCodeOf(error) === 'HANDSHAKE_NO_SSL_SUPPORT',
  isMissingTable: (error) => errorCodeOf(error) === 'ER_NO_SUCH_TABLE',
  quote: (name) => `\`${name.replaceAll('`', '``')}\``,
  fold: (word) => word,
  // Text would be compared with a number as a double.
  placeholder(_position, compared) {
    if (compared?.kind === 'decimal') return `CAST(? AS DECIMAL(${compared.precision}, ${compared.scale}))`;
    return compared && isIntegral(compared) ? 'CAST(? AS SIGNED)' : '?';
  },
  columnType,
  encoder,
  async publish(connection, staged, name, replaces) {
    const old = [...staged.slice(0, -1), `${staged.at(-1)}_old`];
    const [stagedSql, nameSql, oldSql] = [staged, name, old].map((parts) => quoteName(dialect, parts));
    await connection.execute('COMMIT');
    if (!replaces) return connection.execute(`RENAME TABLE ${stagedSql} TO ${nameSql}`);
    await connection.execute(`RENAME TABLE ${nameSql} TO ${oldSql}, ${stagedSql} TO ${nameSql}`);
    try {
      await connection.execute(`DROP TABLE ${oldSql}`);
    } catch (error) {
      // It is a view, or another table refers to it.
      await connection.execute(`RENAME TABLE ${nameSql} TO ${stagedSql}, ${oldSql} TO ${nameSql}`);
      throw error;
    }
  },
};

class MysqlConnection implements Connection {
  private isStreaming = false;

  constructor(
    private readonly driver: Driver,
    private readonly timeout: number | undefined,
  ) {
    // A lost connection also fails the next query. Without a listener, it would end the process.
    driver.on('error', () => {});
  }

  async execute(sql: string, parameters?: readonly Cell[]): Promise<void> {
    const driver = this.driver.promise();
    await (parameters ? driver.execute(this.statement(sql, parameters)) : driver.query({ sql, timeout: this.timeout }));
  }

  async describe(sql: string, prefersNtz: boolean): Promise<RemoteColumn[]> {
    const [, fields]: [unknown, FieldPacket[]] = await this.driver.promise().execute(this.statement(sql, []));
    return fields.map((field) => ({ name: field.name, ...mappingOf(field, prefersNtz) }));
  }

  async *stream(sql: string, parameters: readonly Cell[], fetchSize: number): AsyncIterable<readonly Cell[][]> {
    const stream = this.driver.execute(this.statement(sql, parameters)).stream({ highWaterMark: fetchSize });
    this.driver.on('error', (error: Error) => stream.destroy(error));
    this.isStreaming = true;
    const rows: Cell[][] = [];
    for await (const row of stream) if (rows.push(row as Cell[]) === fetchSize) yield rows.splice(0);
    this.isStreaming = false;
    yield rows;
  }

  /** A polite end would wait for the rest of the rows. On a broken connection, its callback never comes. */
  async close(): Promise<void> {
    if (this.isStreaming) this.driver.destroy();
    else this.driver.end(() => {});
  }

  private statement(sql: string, parameters: readonly Cell[]): QueryOptions {
    return { sql, values: [...parameters], timeout: this.timeout };
  }
}
