import { flagOption, type FormatOptions, textOption } from '../../../codegen/support/text-format/options.js';
import { FiresteelError } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { defaultTimestampType } from '../../../compiler/types/timestamp-type.js';
import { type Address, addressOf, checkAddress } from './address.js';
import { type Connection, type Dialect, errorCodeOf, type RemoteColumn } from './dialect.js';
import { countOption, selectFrom } from './options.js';

/** Plain data. */
export interface JdbcSpec {
  readonly options: FormatOptions;
  readonly settings: Settings;
}

/** The server that some options name. Its errors leave through `failure`, which keeps the password out of them. */
export class Database {
  private constructor(
    readonly dialect: Dialect,
    private readonly address: Address,
    private readonly spec: JdbcSpec,
  ) {}

  static async of(spec: JdbcSpec): Promise<Database> {
    const address = addressOf(spec.options);
    checkAddress(address, spec.settings);
    return new Database((await address.product.load()).dialect, address, spec);
  }

  async connect(): Promise<Connection> {
    const { dialect, address } = this;
    const { options, settings } = this.spec;
    const session = { timeZone: settings.timeZone, timeoutSeconds: countOption(options, 'queryTimeout', 0) };
    let connection: Connection | undefined;
    try {
      connection = await dialect.connect(address, session).catch((error: unknown) => {
        if (address.tls !== 'prefer' || !dialect.lacksTls(error)) throw error;
        return dialect.connect({ ...address, tls: 'disable' }, session);
      });
      const opening = textOption(options, 'sessionInitStatement');
      if (opening) await connection.execute(opening);
      return connection;
    } catch (error) {
      await connection?.close();
      throw this.failure('FAILED_JDBC.CONNECTION', 'Connecting to', error);
    }
  }

  /** The columns of the table or the query that the options name. */
  columns(connection: Connection): Promise<RemoteColumn[]> {
    const { options, settings } = this.spec;
    const prefersNtz = flagOption(
      options,
      'preferTimestampNTZ',
      defaultTimestampType(settings).kind === 'timestampNtz',
    );
    return connection.describe(selectFrom(options, this.dialect, '*', ['1 = 0']), prefersNtz);
  }

  /** Leaves out the driver's error itself, which may carry the connection's settings. */
  failure(errorClass: string, action: string, error: unknown): FiresteelError {
    if (error instanceof FiresteelError) return error;
    const { host, port, password } = this.address;
    const cause = (error instanceof Error && error.message) || String(errorCodeOf(error) ?? error);
    const safeCause = password ? cause.replaceAll(password, '***') : cause;
    return new FiresteelError(errorClass, `${action} the database at ${host}:${port} failed: ${safeCause}`);
  }
}
