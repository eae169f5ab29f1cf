import { setTimeout as sleep } from 'node:timers/promises';
import { fail, FiresteelError } from '../../../../compiler/errors.js';
import { APPLICATION_ERROR, APPLICATION_EXCEPTION, MESSAGE } from '../../../wire/thrift/index.js';
import { Connection, ConnectionLost } from './connection.js';
import { type Method, type RefusalKind, SET_USER } from './methods.js';
import type { Endpoint, MetastoreOptions } from './options.js';

/** Each takes a thread of the server. */
const MOST_IDLE_CONNECTIONS = 4;
const LONGEST_MESSAGE = 600;

/** The metastore answered, and did not do what was asked. */
export class Refusal extends FiresteelError {
  constructor(
    readonly kind: RefusalKind | 'unknownMethod',
    reason: string,
  ) {
    super('METASTORE_REQUEST_FAILED', reason);
  }
}

export function isRefusal(error: unknown, kind?: Refusal['kind']): error is Refusal {
  return error instanceof Refusal && (kind === undefined || error.kind === kind);
}

/** Makes calls, over as many connections as there are calls at once, to the first endpoint that answers. */
export class MetastoreClient {
  private idle: Connection[] = [];
  /** The endpoint that is tried first. */
  private preferred = 0;

  constructor(readonly options: MetastoreOptions) {}

  /** For a call that changes nothing, and so can be made again. `subject` names its object in errors. */
  async read<Request, Result>(method: Method<Request, Result>, request: Request, subject: string): Promise<Result> {
    for (let attempt = 0; ; attempt++) {
      const connection = await this.connect();
      try {
        const result = await this.call(connection, method, request, subject);
        return result ?? fail('METASTORE_REQUEST_FAILED', `The metastore gave no result for ${subject}.`);
      } catch (error) {
        if (!(error instanceof ConnectionLost)) throw error;
        if (attempt >= this.options.retries) unavailable([`${connection.endpoint.uri}: ${error.message}`]);
      }
    }
  }

  /** The same, with undefined for an object that does not exist. */
  find<Request, Result>(
    method: Method<Request, Result>,
    request: Request,
    subject: string,
  ): Promise<Result | undefined> {
    return this.read(method, request, subject).catch((error: unknown) =>
      isRefusal(error, 'missing') ? undefined : Promise.reject(error),
    );
  }

  /** When the answer is lost, `isDone` looks whether the change was made. Only if it was not is it sent again. */
  async change<Request>(
    method: Method<Request, unknown>,
    request: Request,
    subject: string,
    isDone: () => Promise<boolean>,
  ): Promise<void> {
    for (let attempt = 0; ; attempt++) {
      const connection = await this.connect();
      try {
        await this.call(connection, method, request, subject);
        return;
      } catch (error) {
        // An earlier attempt may have ended on the server after we looked.
        if (isRefusal(error) && attempt > 0 && (await isDone())) return;
        if (!(error instanceof ConnectionLost)) throw error;
        const doubt = (): never => outcomeUnknown(`${method.name} for ${subject}`, connection.endpoint, error);
        if (await isDone().catch(doubt)) return;
        if (error.hasTimedOut || attempt >= this.options.retries) doubt();
      }
    }
  }

  close(): void {
    for (const connection of this.idle.splice(0)) connection.close();
  }

  private async call<Request, Result>(
    connection: Connection,
    method: Method<Request, Result>,
    request: Request,
    subject: string,
  ): Promise<Result | undefined> {
    try {
      return await invoke(connection, method, request, subject);
    } catch (error) {
      if (error instanceof ConnectionLost) this.turnAwayFrom(connection.endpoint);
      // After a failure that the method does not declare, the server may close the connection.
      else if (!isRefusal(error, 'missing')) connection.close();
      throw error;
    } finally {
      if (this.idle.length >= MOST_IDLE_CONNECTIONS) connection.close();
      if (connection.isOpen) this.idle.push(connection);
    }
  }

  private turnAwayFrom(endpoint: Endpoint): void {
    const { endpoints } = this.options;
    this.preferred = (endpoints.indexOf(endpoint) + 1) % endpoints.length;
    this.close();
  }

  private async connect(): Promise<Connection> {
    this.idle = this.idle.filter(({ isOpen }) => isOpen);
    const ready = this.idle.pop();
    if (ready) return ready;
    const { endpoints, connectRounds, pauseMilliseconds } = this.options;
    const causes = new Map<Endpoint, string>();
    for (let round = 0; round < connectRounds; round++) {
      if (round > 0) await sleep(pauseMilliseconds);
      for (const endpoint of [...endpoints.slice(this.preferred), ...endpoints.slice(0, this.preferred)]) {
        try {
          const connection = await this.open(endpoint);
          this.preferred = endpoints.indexOf(endpoint);
          return connection;
        } catch (error) {
          if (!(error instanceof ConnectionLost)) throw error;
          causes.set(endpoint, `${endpoint.uri}: ${error.message}`);
        }
      }
    }
    return unavailable([...causes.values()]);
  }

  private async open(endpoint: Endpoint): Promise<Connection> {
    const { user, setsUser, connectMilliseconds } = this.options;
    const connection = await Connection.open(endpoint, this.options);
    // Whatever it answers, a server that answers is there. Hive's own client goes on after a refusal too.
    if (setsUser) await connection.exchange(SET_USER.name, SET_USER.request, { user, groups: [] }, connectMilliseconds);
    return connection;
  }
}

async function invoke<Request, Result>(
  connection: Connection,
  method: Method<Request, Result>,
  request: Request,
  subject: string,
): Promise<Result | undefined> {
  const refusal = (kind: Refusal['kind'], message = 'it gave no reason'): Refusal => {
    const cause = message.split('\n')[0].slice(0, LONGEST_MESSAGE).replace(/\.$/, '');
    return new Refusal(
      kind,
      `The metastore at ${connection.endpoint.uri} refused ${method.name} for ${subject}: ${cause}.`,
    );
  };
  const answer = await connection.exchange(method.name, method.request, request);
  if (answer.kind === MESSAGE.exception) {
    const { type, message } = answer.readBody(APPLICATION_EXCEPTION);
    throw refusal(type === APPLICATION_ERROR.unknownMethod ? 'unknownMethod' : 'other', message);
  }
  const reply = answer.readBody(method.reply);
  for (const id of [1, 2, 3, 4] as const) {
    if (reply[id]) throw refusal(method.exceptions[id] ?? 'other', reply[id].message);
  }
  return reply.result;
}

function unavailable(causes: readonly string[]): never {
  return fail(
    'METASTORE_UNAVAILABLE',
    `The Hive metastore does not answer (${causes.join('; ')}). Check hive.metastore.uris, and that the server ` +
      'runs without Kerberos or TLS.',
  );
}

function outcomeUnknown(change: string, { uri }: Endpoint, { message }: ConnectionLost): never {
  return fail(
    'METASTORE_OUTCOME_UNKNOWN',
    `The metastore at ${uri} did not confirm ${change}: ${message}. It may have made the change, or may yet make ` +
      'it. Look at the object before you run the statement again.',
  );
}
