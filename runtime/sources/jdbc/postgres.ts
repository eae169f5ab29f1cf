import type { Client, CustomTypesConfig, QueryArrayResult } from 'pg';
import { textOption } from '../../../codegen/support/text-format/options.js';
import { type Cell, type Connection, type Dialect, errorCodeOf, quoteName, type RemoteColumn } from './dialect.js';
import { loadPeer } from '../peers.js';
import { CONNECT_MILLISECONDS, tlsOptions } from './drivers.js';
import { columnType, ELEMENT_TYPES, encoder, mappingOf } from './postgres-types.js';

const TEXT_ARRAY: number = 1009;
const UNDEFINED_TABLE = '42P01';

/** Fixes how the server spells values, whatever its own settings are. */
const SESSION_SQL = `SELECT set_config('DateStyle', 'ISO', false), set_config('extra_float_digits', '3', false),
  set_config('bytea_output', 'hex', false), set_config('TimeZone', $1, false),
  set_config('search_path', coalesce($2, current_setting('search_path')), false)`;

export const dialect: Dialect = {
  async connect(address, { timeZone, timeoutSeconds }) {
    const { default: pg } = await loadPeer('pg', 'This database', () => import('pg'));
    const { host, port, database, user, password, properties } = address;
    const tls = tlsOptions(address);
    const parseArray = pg.types.getTypeParser(TEXT_ARRAY);
    const client = new pg.Client({
      ...{ host, port, database, user, password },
      ssl: tls ? { ...tls, ...(address.tls === 'verify-ca' && { checkServerIdentity: () => undefined }) } : false,
      application_name: textOption(properties, 'ApplicationName') ?? 'Firesteel',
      connectionTimeoutMillis: CONNECT_MILLISECONDS,
      statement_timeout: 1000 * timeoutSeconds,
      types: { getTypeParser: (id: number) => (id in ELEMENT_TYPES ? parseArray : String) } as CustomTypesConfig,
    });
    // A lost connection also fails the next query. Without a listener, it would end the process.
    client.on('error', () => {});
    try {
      await client.connect();
      // PostgreSQL reads the sign of a bare offset the other way round.
      const zone = /^[A-Za-z]+\//.test(timeZone) ? timeZone : 'UTC';
      await client.query(SESSION_SQL, [zone, textOption(properties, 'currentSchema') ?? null]);
      return new PostgresConnection(client);
    } catch (error) {
      await client.end();
      throw error;
    }
  },
  lacksTls: (error) => error instanceof Error && error.message.includes('does not support SSL'),
  isMissingTable: (error) => errorCodeOf(error) === UNDEFINED_TABLE,
  quote: (name) => `"${name.replaceAll('"', '""')}"`,
  fold: (word) => word.replace(/[A-Z]/g, (letter) => letter.toLowerCase()),
  // Untyped, a bound beyond the range of a narrower integer column would fail.
  placeholder: (position, compared) => (compared?.kind === 'long' ? `$${position}::bigint` : `$${position}`),
  columnType,
  encoder,
  async publish(connection, staged, name, replaces) {
    if (replaces) await connection.execute(`DROP TABLE ${quoteName(dialect, name)}`);
    await connection.execute(
      `ALTER TABLE ${quoteName(dialect, staged)} RENAME TO ${quoteName(dialect, name.slice(-1))}`,
    );
    await connection.execute('COMMIT');
  },
};

class PostgresConnection implements Connection {
  constructor(private readonly client: Client) {}

  async execute(sql: string, parameters: readonly Cell[] = []): Promise<void> {
    await this.query(sql, parameters);
  }

  async describe(sql: string, prefersNtz: boolean): Promise<RemoteColumn[]> {
    const { fields } = await this.query(sql);
    return fields.map(({ name, dataTypeID, dataTypeModifier }) => ({
      name,
      ...mappingOf(dataTypeID, dataTypeModifier, prefersNtz),
    }));
  }

  async *stream(sql: string, parameters: readonly Cell[], fetchSize: number): AsyncIterable<readonly Cell[][]> {
    await this.query('BEGIN READ ONLY; SET LOCAL cursor_tuple_fraction = 1');
    await this.query(`DECLARE scan NO SCROLL CURSOR FOR ${sql}`, parameters);
    for (;;) {
      const { rows } = await this.query(`FETCH ${fetchSize} FROM scan`);
      yield rows;
      if (rows.length < fetchSize) return;
    }
  }

  close(): Promise<void> {
    return this.client.end();
  }

  private query(text: string, parameters: readonly Cell[] = []): Promise<QueryArrayResult<Cell[]>> {
    return this.client.query<Cell[]>({ text, values: [...parameters], rowMode: 'array' });
  }
}
