import { BATCH_ROWS } from '../../../codegen/layout/column.js';
import type { FormatOptions } from '../../../codegen/support/text-format/options.js';
import { BatchBuilder } from '../../columns/builder.js';
import { batchChunks } from '../memory.js';
import type { ScanChunk, ScanRequest, Split } from '../source.js';
import { Database } from './database.js';
import type { Cell, RemoteColumn } from './dialect.js';
import { countOption } from './options.js';
import { decoderFor } from './values.js';

/** One statement, on a connection of its own. */
export interface JdbcSplit extends Split {
  readonly reader: 'jdbc';
  readonly options: FormatOptions;
  readonly sql: string;
  readonly parameters: readonly Cell[];
  /** One for each field of the request. */
  readonly columns: readonly RemoteColumn[];
}

export async function* readJdbcSplit(split: JdbcSplit, { fields, settings }: ScanRequest): AsyncIterable<ScanChunk> {
  const { options, sql, parameters, columns } = split;
  const decoders = fields.map(({ type }, index) => decoderFor(columns[index], type, settings));
  const builder = new BatchBuilder(fields.map(({ type }) => type));
  const database = await Database.of({ options, settings });
  const connection = await database.connect();
  try {
    for await (const rows of connection.stream(sql, parameters, countOption(options, 'fetchsize', BATCH_ROWS))) {
      builder.clear();
      builder.columns.forEach((column, index) => {
        for (const row of rows) column.append(decoders[index](row[index]));
      });
      builder.setRowCount(rows.length);
      yield* batchChunks(builder.view());
    }
  } catch (error) {
    throw database.failure('FAILED_JDBC.UNCLASSIFIED', 'Reading from', error);
  } finally {
    await connection.close();
  }
}
