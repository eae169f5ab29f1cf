import { connect, type Socket } from 'node:net';
import {
  decodeMessage,
  encodeMessage,
  frame,
  type Message,
  MESSAGE,
  MessageSplitter,
  type ThriftType,
} from '../../../wire/thrift/index.js';
import type { Endpoint, MetastoreOptions } from './options.js';

const LARGEST_REPLY = 2 ** 30;
/** Firewalls forget idle connections in silence, and the next call would wait for its whole timeout. */
const IDLE_MILLISECONDS = 30_000;

/** No answer came, and the connection is closed. */
export class ConnectionLost extends Error {
  constructor(
    cause: string,
    /** The server may then still be at work on the call. */
    readonly hasTimedOut = false,
  ) {
    super(cause);
  }
}

/** One socket, with one call at a time. It keeps the process alive only during a call. */
export class Connection {
  private sequence = 0;
  private waiting: { resolve(reply: Buffer): void; reject(error: ConnectionLost): void } | undefined;
  private timer: NodeJS.Timeout | undefined;

  private constructor(
    readonly endpoint: Endpoint,
    private readonly socket: Socket,
    private readonly options: MetastoreOptions,
  ) {
    const splitter = new MessageSplitter({ framed: options.framed, largestMessage: LARGEST_REPLY });
    socket.on('data', (chunk) => {
      try {
        for (const reply of splitter.push(chunk)) this.deliver(reply);
      } catch (error) {
        this.lose(new ConnectionLost((error as Error).message.replace(/^\[\w+\] |\.$/g, '')));
      }
    });
    socket.on('error', (error: NodeJS.ErrnoException) => this.lose(new ConnectionLost(error.code ?? error.message)));
    socket.on('end', () => this.close());
    socket.on('close', () => this.close());
  }

  static async open(endpoint: Endpoint, options: MetastoreOptions): Promise<Connection> {
    const socket = connect({ host: endpoint.host, port: endpoint.port, noDelay: true }).unref();
    const connection = new Connection(endpoint, socket, options);
    socket.once('connect', () => connection.deliver(Buffer.alloc(0)));
    await connection.wait(options.connectMilliseconds);
    return connection;
  }

  get isOpen(): boolean {
    return !this.socket.destroyed;
  }

  async exchange<Request>(
    name: string,
    type: ThriftType<Request>,
    request: Request,
    milliseconds = this.options.callMilliseconds,
  ): Promise<Message> {
    const sequence = ++this.sequence;
    const bytes = encodeMessage({ name, kind: MESSAGE.call, sequence }, type, request);
    if (!this.isOpen) throw new ConnectionLost('the connection was closed');
    this.socket.write(this.options.framed ? frame(bytes) : bytes);
    const reply = decodeMessage(await this.wait(milliseconds));
    if (reply.sequence === sequence && reply.kind !== MESSAGE.call) return reply;
    this.close();
    throw new ConnectionLost('the answer belongs to another call');
  }

  close(): void {
    this.lose(new ConnectionLost('the connection was closed'));
  }

  private wait(milliseconds: number): Promise<Buffer> {
    clearTimeout(this.timer);
    const giveUp = (): void => this.lose(new ConnectionLost(`no answer within ${milliseconds / 1000} s`, true));
    this.timer = setTimeout(giveUp, milliseconds);
    return new Promise((resolve, reject) => (this.waiting = { resolve, reject }));
  }

  private deliver(reply: Buffer): void {
    if (!this.waiting) return this.close();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.close(), IDLE_MILLISECONDS).unref();
    this.waiting.resolve(reply);
    this.waiting = undefined;
  }

  private lose(error: ConnectionLost): void {
    clearTimeout(this.timer);
    this.socket.destroy();
    this.waiting?.reject(error);
    this.waiting = undefined;
  }
}
