import { createHash } from 'node:crypto';
import { create, type MessageInitShape } from '@bufbuild/protobuf';
import type { Batch } from '../../../codegen/layout/column.js';
import { prepareCrc32 } from '../../../codegen/support/encoding/digest.js';
import { fail, unsupported } from '../../../compiler/errors.js';
import type { TableMetadata } from '../../../compiler/plan/table.js';
import type { Settings } from '../../../compiler/settings.js';
import { typeToJson } from '../../../compiler/types/json-type.js';
import type { BatchSplit, DataSource } from '../../sources/source.js';
import { sliceBatch } from '../../columns/select.js';
import { encodeBatches } from '../protocol/arrow.js';
import * as proto from '../protocol/messages.js';
import type { RelationType } from './messages.js';
import type { Occasion, ServerSession } from './session.js';

type Payload = MessageInitShape<typeof proto.AddArtifactsRequestSchema>['payload'];

/** Up to this size, rows travel in each plan that reads them. Spark's clients have the same default. */
const INLINE_BYTES = 1024 * 1024;
const BLOB_BYTES = 16 * 1024 * 1024;
const MESSAGE_BYTES = 256 * 1024;

const crc32 = prepareCrc32();

/** The rows of `createDataFrame`. Many of them go to the server once, into its cache of artifacts, under their hashes. */
export class LocalData {
  readonly #known = new WeakMap<TableMetadata, RelationType>();
  readonly #uploaded = new Set<string>();

  constructor(private readonly session: ServerSession) {}

  async relationOf(table: TableMetadata, occasion: Occasion): Promise<RelationType> {
    const relation = this.#known.get(table) ?? (await this.#describe(table, occasion));
    this.#known.set(table, relation);
    return relation;
  }

  async #describe(table: TableMetadata, occasion: Occasion): Promise<RelationType> {
    const schema = JSON.stringify(typeToJson(table.schema));
    const batches = await batchesIn(table, occasion.settings);
    if (batches.length === 0) return { case: 'localRelation', value: { schema } };
    const encode = (some: readonly Batch[]): Uint8Array => encodeBatches(table.schema.fields, some, 'UTC');
    const data = table.statistics.sizeInBytes <= 8 * INLINE_BYTES ? encode(batches) : undefined;
    if (data && data.length <= INLINE_BYTES) return { case: 'localRelation', value: { data, schema } };
    const dataHashes: string[] = [];
    for (const batch of batches) {
      for (const blob of blobsOf(batch, encode)) dataHashes.push(await this.#upload(blob, occasion));
    }
    const schemaHash = await this.#upload(Buffer.from(schema), occasion);
    return { case: 'chunkedCachedLocalRelation', value: { dataHashes, schemaHash } };
  }

  async #upload(blob: Uint8Array, occasion: Occasion): Promise<string> {
    const hash = createHash('sha256').update(blob).digest('hex');
    if (this.#uploaded.has(hash)) return hash;
    const { session } = this;
    const { artifacts } = await session.send(occasion, (signal) =>
      session.server.upload(this.#requestsFor(`cache/${hash}`, blob), signal),
    );
    if (artifacts.some(({ isCrcSuccessful }) => !isCrcSuccessful)) {
      fail('CONNECT.INVALID_RESPONSE', 'Rows reached the server with a wrong checksum. Run the action again.');
    }
    this.#uploaded.add(hash);
    return hash;
  }

  *#requestsFor(name: string, blob: Uint8Array): Iterable<proto.AddArtifactsRequest> {
    const request = (payload: Payload): proto.AddArtifactsRequest =>
      create(proto.AddArtifactsRequestSchema, { ...this.session.envelope, payload });
    const chunkAt = (start: number): { data: Uint8Array; crc: bigint } => {
      const data = blob.subarray(start, start + MESSAGE_BYTES);
      return { data, crc: BigInt(crc32(data, 0, data.length)) };
    };
    // Spark fails on a chunked artifact that has only its first chunk.
    if (blob.length <= MESSAGE_BYTES)
      return yield request({ case: 'batch', value: { artifacts: [{ name, data: chunkAt(0) }] } });
    const sizes = { totalBytes: BigInt(blob.length), numChunks: BigInt(Math.ceil(blob.length / MESSAGE_BYTES)) };
    yield request({ case: 'beginChunk', value: { name, ...sizes, initialChunk: chunkAt(0) } });
    for (let start = MESSAGE_BYTES; start < blob.length; start += MESSAGE_BYTES)
      yield request({ case: 'chunk', value: chunkAt(start) });
  }
}

async function batchesIn(table: TableMetadata, settings: Settings): Promise<Batch[]> {
  if (table.format !== 'memory') unsupported(`sending the source ${table.name} to a server`);
  const { fields } = table.schema;
  const splits = await (table as DataSource).planSplits({
    fields,
    ordinals: [...fields.keys()],
    predicates: [],
    settings,
  });
  return splits.map((split) => (split as BatchSplit).batch);
}

function* blobsOf(batch: Batch, encode: (batches: readonly Batch[]) => Uint8Array): Iterable<Uint8Array> {
  const whole = encode([batch]);
  if (whole.length <= BLOB_BYTES || batch.rowCount === 1) return yield whole;
  const rowsEach = Math.ceil(batch.rowCount / Math.ceil(whole.length / BLOB_BYTES));
  for (let start = 0; start < batch.rowCount; start += rowsEach) {
    yield* blobsOf(sliceBatch(batch, start, Math.min(start + rowsEach, batch.rowCount)), encode);
  }
}
