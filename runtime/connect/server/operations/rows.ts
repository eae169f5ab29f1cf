// A result as responses that hold Arrow batches.
import type { Batch } from '../../../../codegen/layout/column.js';
import { fail } from '../../../../compiler/errors.js';
import { numberSetting, type Settings } from '../../../../compiler/settings.js';
import { type StructField, structType } from '../../../../compiler/types/data-type.js';
import type { Result } from '../../../api/session/analysis.js';
import { BatchBuilder } from '../../../columns/builder.js';
import { sliceBatch } from '../../../columns/select.js';
import { encodeBatches } from '../../protocol/arrow.js';
import { typeToProto } from '../../protocol/data-types.js';
import type { ResultChunkingOptions } from '../../protocol/messages.js';
import { MAX_MESSAGE_BYTES } from '../../protocol/service.js';
import type { ResponseBody } from '../execution.js';

const USUAL_BATCH_BYTES = 4 * 2 ** 20;
/** The rest of a message is left for the schema and the ids. */
const LARGEST_CHUNK_BYTES = Math.floor(0.9 * MAX_MESSAGE_BYTES);
const SMALLEST_CHUNK_BYTES = 1024;

interface Encoded {
  readonly rowCount: number;
  readonly data: Uint8Array;
}

/** The first response has the schema too. There is always one, even without rows. */
export async function* rowResponses(
  result: Result,
  settings: Settings,
  chunking: ResultChunkingOptions | undefined,
  signal: AbortSignal,
): AsyncGenerator<ResponseBody, void> {
  let schema: ResponseBody['schema'] = typeToProto(structType(result.fields));
  let startOffset = 0n;
  for await (const encoded of encodedBatches(result, settings, signal)) {
    const rowCount = BigInt(encoded.rowCount);
    const chunks = chunksOf(encoded.data, chunking);
    for (const [index, data] of chunks.entries()) {
      const value = { rowCount, data, startOffset, chunkIndex: BigInt(index), numChunksInBatch: BigInt(chunks.length) };
      yield { schema, responseType: { case: 'arrowBatch', value } };
      schema = undefined;
    }
    startOffset += rowCount;
  }
}

async function* encodedBatches(result: Result, settings: Settings, signal: AbortSignal): AsyncGenerator<Encoded> {
  const asked = Math.floor(numberSetting(settings, 'spark.sql.execution.arrow.maxRecordsPerBatch', 10_000));
  const rowLimit = asked > 0 ? asked : Infinity;
  const { fields } = result;
  const builder = new BatchBuilder(fields.map(({ type }) => type));
  let [rowCount, hasSent] = [0, false];
  for await (const batch of result.batches({ signal })) {
    for (let start = 0, end; start < batch.rowCount; start = end) {
      end = Math.min(batch.rowCount, start + rowLimit - rowCount);
      builder.appendRows(sliceBatch(batch, start, end));
      rowCount += end - start;
      if (rowCount < rowLimit && builder.byteLength < USUAL_BATCH_BYTES) continue;
      yield* encodeInPieces(builder.view(), fields, settings.timeZone);
      builder.clear();
      [rowCount, hasSent] = [0, true];
    }
  }
  if (rowCount > 0 || !hasSent) yield* encodeInPieces(builder.view(), fields, settings.timeZone);
}

/** A few thousand long rows can be more than a message holds. */
function* encodeInPieces(batch: Batch, fields: readonly StructField[], timeZone: string): Generator<Encoded> {
  const { rowCount } = batch;
  const data = encodeBatches(fields, [batch], timeZone);
  if (data.length <= 4 * USUAL_BATCH_BYTES || rowCount <= 1) return yield { rowCount, data };
  const pieceRows = Math.ceil((rowCount * USUAL_BATCH_BYTES) / data.length);
  for (let start = 0; start < rowCount; start += pieceRows) {
    yield* encodeInPieces(sliceBatch(batch, start, Math.min(rowCount, start + pieceRows)), fields, timeZone);
  }
}

function chunksOf(data: Uint8Array, chunking: ResultChunkingOptions | undefined): Uint8Array[] {
  if (!chunking?.allowArrowBatchChunking) {
    if (data.length <= LARGEST_CHUNK_BYTES) return [data];
    fail('EXCEED_LIMIT_LENGTH', `A row has ${data.length} bytes, and this client takes no chunks of a larger message.`);
  }
  const preferred = Number(chunking.preferredArrowChunkSize ?? LARGEST_CHUNK_BYTES);
  const size = Math.min(LARGEST_CHUNK_BYTES, Math.max(SMALLEST_CHUNK_BYTES, preferred));
  return Array.from({ length: Math.ceil(data.length / size) }, (_, at) => data.subarray(at * size, (at + 1) * size));
}
