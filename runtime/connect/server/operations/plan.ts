import { fail, FiresteelError } from '../../../../compiler/errors.js';
import { DECOMPRESSORS } from '../../../sources/lines/compression.js';
import * as proto from '../../protocol/messages.js';
import { decodeMessage, malformed, required } from '../../protocol/wire.js';
import type { Limits } from '../limits.js';

type Operation = Extract<proto.Plan['opType'], { case: 'root' | 'command' }>;

/** Few enough that a piece which expands very far is seen before the next. */
const COMPRESSED_PIECE_BYTES = 1024;

/** A plan's relation or command, which a client compresses when it is large. */
export async function operationOf(plan: proto.Plan | undefined, limits: Limits): Promise<Operation> {
  const { opType } = required(plan, 'a plan');
  if (opType.case === undefined) malformed('The plan has neither a relation nor a command.');
  if (opType.case !== 'compressedOperation') return opType;
  const { data, opType: kind, compressionCodec } = opType.value;
  if (compressionCodec !== proto.CompressionCodec.ZSTD) malformed('A plan can be compressed only with Zstandard.');
  const bytes = await decompress(data, limits.planBytes);
  return kind === proto.Plan_CompressedOperation_OpType.COMMAND
    ? { case: 'command', value: decodeMessage(proto.CommandSchema, bytes) }
    : { case: 'root', value: decodeMessage(proto.RelationSchema, bytes) };
}

async function decompress(data: Uint8Array, limit: number): Promise<Uint8Array> {
  async function* pieces(): AsyncGenerator<Uint8Array> {
    for (let at = 0; at < data.length; at += COMPRESSED_PIECE_BYTES)
      yield data.subarray(at, at + COMPRESSED_PIECE_BYTES);
  }
  const output: Uint8Array[] = [];
  let byteCount = 0;
  try {
    for await (const piece of await DECOMPRESSORS.zst(pieces())) {
      if ((byteCount += piece.length) > limit) {
        const advice = 'Read large data from files, or start the server with a higher spark.connect.maxPlanSize.';
        fail('CONNECT_INVALID_PLAN.PLAN_SIZE_LARGER_THAN_MAX', `The plan has more than ${limit} bytes. ${advice}`);
      }
      output.push(piece);
    }
  } catch (error) {
    if (error instanceof FiresteelError) throw error;
    fail('CONNECT_INVALID_PLAN.CANNOT_PARSE', `The plan is not valid Zstandard: ${(error as Error).message}.`);
  }
  return Buffer.concat(output);
}
