// From the responses of an execution to rows.
import { create, type MessageInitShape } from '@bufbuild/protobuf';
import type { Batch } from '../../../codegen/layout/column.js';
import { fail } from '../../../compiler/errors.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { Result } from '../../api/session/analysis.js';
import { piecesOf } from '../../columns/select.js';
import { decodeBatches } from '../protocol/arrow.js';
import { typeFromProto } from '../protocol/data-types.js';
import * as proto from '../protocol/messages.js';
import { Execution } from './execution.js';
import type { Occasion, ServerSession } from './session.js';

type CommandType = MessageInitShape<typeof proto.CommandSchema>['commandType'];

export function invalidResponse(problem: string): never {
  return fail('CONNECT.INVALID_RESPONSE', `The server's answer does not follow the protocol: ${problem}.`);
}

export function planOf(relation: proto.Relation): proto.Plan {
  return create(proto.PlanSchema, { opType: { case: 'root', value: relation } });
}

export function fieldsOf(schema: proto.DataType | undefined): readonly StructField[] {
  const type = schema && typeFromProto(schema);
  return type?.kind === 'struct' ? type.fields : invalidResponse('it has no schema');
}

/** Resolves once the server has analyzed the query, which then runs. The batches must be asked for, and only once. */
export function startQuery(session: ServerSession, relation: proto.Relation, occasion: Occasion): Promise<Result> {
  return session.under(occasion, async () => {
    const execution = new Execution(session, planOf(relation), occasion);
    try {
      let first = await execution.next();
      while (first && !first.schema && first.responseType.case !== 'arrowBatch') first = await execution.next();
      const fields = fieldsOf(first?.schema);
      return { fields, batches: () => batchesOf(execution, first, fields.length) };
    } catch (error) {
      void execution.end();
      throw error;
    }
  });
}

/** Gives the relation that holds the result of a SQL command. */
export function runCommand(
  session: ServerSession,
  commandType: CommandType,
  occasion: Occasion,
): Promise<proto.Relation | undefined> {
  const plan = create(proto.PlanSchema, { opType: { case: 'command', value: { commandType } } });
  return session.under(occasion, async () => {
    const execution = new Execution(session, plan, occasion);
    let relation: proto.Relation | undefined;
    try {
      for (let response; (response = await execution.next());) {
        if (response.responseType.case === 'sqlCommandResult') ({ relation } = response.responseType.value);
      }
    } catch (error) {
      // The next command must not meet one that was cancelled and still runs.
      await execution.end();
      throw error;
    }
    return relation;
  });
}

async function* batchesOf(
  execution: Execution,
  first: proto.ExecutePlanResponse | undefined,
  width: number,
): AsyncGenerator<Batch> {
  const chunks: Uint8Array[] = [];
  let offset = 0n;
  try {
    for (let response = first; response; response = await execution.next()) {
      if (response.responseType.case !== 'arrowBatch') continue;
      const {
        data,
        rowCount,
        startOffset = offset,
        chunkIndex = 0n,
        numChunksInBatch = 1n,
      } = response.responseType.value;
      if (startOffset !== offset || Number(chunkIndex) !== chunks.length)
        invalidResponse(`the batch after row ${offset} is out of order`);
      if (chunks.push(data) < numChunksInBatch) continue;
      yield* decoded(Buffer.concat(chunks.splice(0)), Number(rowCount), width);
      offset += rowCount;
    }
    if (chunks.length > 0) invalidResponse('it ends in the middle of a batch');
  } finally {
    void execution.end();
  }
}

function* decoded(bytes: Uint8Array, rowCount: number, width: number): Iterable<Batch> {
  const { fields, batches } = decodeBatches(bytes);
  const found = batches.reduce((sum, batch) => sum + batch.rowCount, 0);
  if (found !== rowCount || fields.length !== width) {
    invalidResponse(`a batch of ${rowCount} rows and ${width} columns holds ${found} and ${fields.length}`);
  }
  for (const batch of batches) yield* piecesOf(batch);
}
