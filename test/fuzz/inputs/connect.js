// Damaged requests to a Spark Connect server of our own, on loopback and confined to the trial's folder.
import assert from 'node:assert/strict';
import { FiresteelError } from 'firesteel';
import { mutateBytes, placesIn } from './mutate.js';

/** A damaged request may well ask for endless rows. A good one gets time enough for a busy machine. */
const CANCEL_MILLISECONDS = { damaged: 500, good: 60_000 };

const column = (name) => ({ unresolvedAttribute: { unparsedIdentifier: name } });
const call = (functionName, ...args) => ({ unresolvedFunction: { functionName, arguments: args } });
const id = column('id');
const one = { literal: { integer: 1 } };
const order = { child: id, direction: 1, nullOrdering: 1 };
const input = { common: { planId: 1 }, range: { start: 0, end: 5, step: 1, numPartitions: 2 } };
const type = {
  struct: { fields: [{ name: 'a', dataType: { array: { elementType: { decimal: { precision: 9, scale: 2 } } } } }] },
};
const EXPRESSIONS = [
  { alias: { expr: call('+', id, one), name: ['n'] } },
  { cast: { expr: { literal: { null: type } }, type } },
  { literal: { array: { elementType: { date: {} }, elements: [{ date: 3 }] } } },
  { literal: { decimal: { value: '1.50', precision: 3, scale: 2 } } },
  {
    literal: {
      map: { keyType: { string: {} }, valueType: { long: {} }, keys: [{ string: 'k' }], values: [{ long: 1 }] },
    },
  },
  { unresolvedExtractValue: { child: call('array', id), extraction: { literal: { integer: 0 } } } },
  call('transform', call('array', id), { lambdaFunction: { function: one, arguments: [{ nameParts: ['x'] }] } }),
  {
    window: {
      windowFunction: call('sum', id),
      orderSpec: [order],
      frameSpec: { frameType: 1, lower: { unbounded: true }, upper: { value: one } },
    },
  },
];
const RELATIONS = [
  ...EXPRESSIONS.map((expression) => ({ project: { input, expressions: [expression] } })),
  { sql: { query: 'SELECT :n', namedArguments: { n: one } } },
  { sort: { input: { filter: { input, condition: call('>', id, one) } }, order: [order], isGlobal: true } },
  { join: { left: input, right: input, joinType: 1, usingColumns: ['id'] } },
  { setOp: { leftInput: input, rightInput: input, setOpType: 2, isAll: true } },
  {
    aggregate: {
      input,
      groupType: 4,
      aggregateExpressions: [call('max', id)],
      pivot: { col: id, values: [one.literal] },
    },
  },
  { showString: { input: { limit: { input, limit: 3 } }, numRows: 2, truncate: 20 } },
  { sample: { input: { repartition: { input, numPartitions: 2 } }, upperBound: 0.5, seed: 1 } },
  { withColumns: { input: { toDf: { input, columnNames: ['id'] } }, aliases: [{ expr: one, name: ['n'] }] } },
  { fillNa: { input, cols: ['id'], values: [{ long: 1 }] } },
];

/** Stays a valid message, with one field missing or one number at an edge. */
function withOtherField({ pick }, original) {
  const copy = structuredClone(original);
  const [owner, key] = pick(placesIn(copy));
  if (typeof owner[key] === 'number') owner[key] = pick([0, -1, 99, 2 ** 31 - 1]);
  else if (Array.isArray(owner)) owner.splice(key, 1);
  else delete owner[key];
  return copy;
}

export async function connect({ spark, folder, atEnd }) {
  const { fromJson } = await import('@bufbuild/protobuf');
  const { Client, credentials, status } = await import('@grpc/grpc-js');
  const { tableToIPC } = await import('apache-arrow');
  const { ExecutePlanRequestSchema } = await import('../../../dist/runtime/connect/protocol/messages.js');
  const { SERVICE } = await import('../../../dist/runtime/connect/protocol/service.js');
  const { startConnectServer } = await import('../../../dist/runtime/connect/server/index.js');
  const { ServedSessions } = await import('../../../dist/runtime/serving/index.js');
  const sessions = new ServedSessions({ allowPaths: [folder] });
  const server = await startConnectServer({ host: '127.0.0.1', port: 0, sessions });
  const client = new Client(server.address, credentials.createInsecure(), { 'grpc.enable_http_proxy': 0 });
  atEnd(async () => {
    client.close();
    await server.close();
    await sessions.close();
  });

  const { path, requestSerialize, responseDeserialize } = SERVICE.executePlan;
  const sessionId = '00000000-0000-4000-8000-000000000000';
  const encode = (root) => requestSerialize(fromJson(ExecutePlanRequestSchema, { sessionId, plan: { root } }));
  async function send(bytes, milliseconds = CANCEL_MILLISECONDS.good) {
    const deadline = Date.now() + milliseconds;
    let rowCount = 0;
    try {
      for await (const { responseType } of client.makeServerStreamRequest(
        path,
        Buffer.from,
        responseDeserialize,
        bytes,
        { deadline },
      )) {
        if (responseType.case === 'arrowBatch') rowCount += Number(responseType.value.rowCount);
        if (rowCount > 1000) break;
      }
      return rowCount;
    } catch (error) {
      if (error.code === status.DEADLINE_EXCEEDED) throw new DOMException(error.details, 'TimeoutError');
      const [, errorClass, reason] = /^\[([\w.]+)\] (.*)/s.exec(error.details) ?? [];
      throw errorClass ? new FiresteelError(errorClass, reason) : error;
    }
  }

  const table = await spark.sql('SELECT id, string(id) AS text, array(id, NULL) AS list FROM range(3)').toArrow();
  const local = { localRelation: { data: Buffer.from(tableToIPC(table)).toString('base64') } };
  for (const relation of [local, ...RELATIONS]) await send(encode(relation));
  return (random) => {
    const relation = random.below(5) ? JSON.parse(JSON.stringify(random.pick(RELATIONS))) : local;
    const changed = relation !== local && random.below(2) ? withOtherField(random, relation) : undefined;
    const bytes = changed ? encode(changed) : mutateBytes(random, encode(relation));
    return {
      input: bytes,
      detail: JSON.stringify(changed ?? Object.keys(relation)),
      run: () => send(bytes, CANCEL_MILLISECONDS.damaged),
      checkAfterwards: async () => assert.equal(await send(encode(input)), 5),
    };
  };
}
