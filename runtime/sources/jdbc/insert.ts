import type { Batch } from '../../../codegen/layout/column.js';
import { readValue } from '../../../codegen/layout/read.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { JdbcSpec } from './database.js';
import { type Cell, type Connection, type Dialect, quoteName } from './dialect.js';
import { countOption } from './options.js';
import { encoderFor } from './values.js';

/** Both protocols count a statement's parameters in 16 bits. */
const MOST_PARAMETERS = 65_535;
/** Keeps a statement well below MySQL's usual limit on a packet. */
const STATEMENT_BYTES = 2 ** 20;

export interface Destination {
  readonly dialect: Dialect;
  readonly connection: Connection;
  readonly table: readonly string[];
  /** Named as the table names them, in the order of the batches' columns. */
  readonly fields: readonly StructField[];
}

/** Sends many rows a statement, with every value bound. */
export async function insertRows(
  destination: Destination,
  batches: AsyncIterable<Batch>,
  { options, settings }: JdbcSpec,
): Promise<void> {
  const { dialect, connection, fields } = destination;
  const encoders = fields.map(({ type }) => encoderFor(type, dialect, settings));
  const mostRows = Math.min(countOption(options, 'batchsize', 1000), Math.floor(MOST_PARAMETERS / fields.length));
  const cells: Cell[] = [];
  let bytes = 0;
  const send = (): Promise<void> => {
    bytes = 0;
    return connection.execute(insertSql(destination, cells.length / fields.length), cells.splice(0));
  };
  for await (const { rowCount, columns } of batches) {
    for (let row = 0; row < rowCount; row++) {
      fields.forEach(({ type }, index) => {
        const cell = encoders[index](readValue(columns[index], type, row));
        cells.push(cell);
        bytes += typeof cell === 'number' ? 0 : (cell?.length ?? 0);
      });
      if (cells.length === mostRows * fields.length || bytes >= STATEMENT_BYTES) await send();
    }
  }
  if (cells.length > 0) await send();
}

function insertSql({ dialect, table, fields }: Destination, rowCount: number): string {
  const names = fields.map(({ name }) => dialect.quote(name));
  let position = 0;
  const rows = Array.from({ length: rowCount }, () => `(${fields.map(() => dialect.placeholder(++position)).join()})`);
  return `INSERT INTO ${quoteName(dialect, table)} (${names.join(', ')}) VALUES ${rows.join()}`;
}
