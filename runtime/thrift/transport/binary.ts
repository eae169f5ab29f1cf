// One connection of the binary transport, with SASL or without.
import type { Socket } from 'node:net';
import { acceptsToken } from '../../serving/index.js';
import { frame, MessageSplitter } from '../../wire/thrift/index.js';
import { dispatch, MAX_MESSAGE_BYTES } from '../dispatch.js';
import { errorFields, wrongToken } from '../errors.js';
import type { Caller } from '../handlers.js';
import type { Sessions } from '../sessions.js';
import { readLogin, SASL, saslMessage } from './sasl.js';

/** What a connection may make the server hold before it has shown the token. */
const MAX_BYTES_BEFORE_LOGIN = 2 ** 20;

interface ConnectionOptions {
  readonly sessions: Sessions;
  readonly token: string | undefined;
  readonly usesSasl: boolean;
  onLogin(): void;
}

export class BinaryConnection implements Caller {
  readonly sessions: Sessions;
  readonly connection = this;
  user: string | undefined;
  private isAdmitted = false;
  private isRefused = false;
  private bytesBeforeLogin = 0;
  /** The bytes of the SASL exchange, until that has ended. */
  private greeting: Buffer | undefined;
  private readonly frames = new MessageSplitter({ framed: true, largestMessage: MAX_MESSAGE_BYTES });
  private readonly messages = new MessageSplitter({ framed: false, largestMessage: MAX_MESSAGE_BYTES });
  /** The first is being answered. */
  private readonly calls: Buffer[] = [];

  constructor(
    private readonly socket: Socket,
    private readonly options: ConnectionOptions,
  ) {
    this.sessions = options.sessions;
    if (options.usesSasl) this.greeting = Buffer.alloc(0);
    socket.on('data', (chunk: Buffer) => this.receive(chunk));
    socket.once('close', () => void this.sessions.closeOwnedBy(this));
  }

  admit(password: string | undefined): void {
    if (this.isAdmitted) return;
    this.isRefused = !acceptsToken(this.options.token, password);
    if (this.isRefused) throw wrongToken();
    this.isAdmitted = true;
    this.options.onLogin();
  }

  private receive(chunk: Buffer): void {
    if (this.isRefused) return;
    try {
      if (!this.isAdmitted && (this.bytesBeforeLogin += chunk.length) > MAX_BYTES_BEFORE_LOGIN) throw wrongToken();
      const bytes = this.greeting ? this.greet(Buffer.concat([this.greeting, chunk])) : chunk;
      if (!bytes) return;
      const wasIdle = this.calls.length === 0;
      for (const piece of this.options.usesSasl ? this.frames.push(bytes) : [bytes]) {
        for (const call of this.messages.push(piece)) this.calls.push(call);
      }
      // With one call, reading goes on, so that a client that leaves is noticed while its statement runs.
      if (this.calls.length > 1) this.socket.pause();
      if (wasIdle) this.answerCalls().catch(() => this.socket.destroy());
    } catch (error) {
      this.refuse(this.greeting ? saslMessage(SASL.bad, errorFields(error).errorMessage) : Buffer.alloc(0));
    }
  }

  /** Gives what follows the SASL exchange, once that has ended. */
  private greet(bytes: Buffer): Buffer | undefined {
    this.greeting = bytes;
    const login = readLogin(bytes);
    if (!login) return undefined;
    this.admit(login.password);
    this.user = login.user;
    this.greeting = undefined;
    this.socket.write(saslMessage(SASL.complete));
    return login.rest;
  }

  private async answerCalls(): Promise<void> {
    const { socket, calls } = this;
    while (calls.length > 0 && !socket.destroyed) {
      const reply = await dispatch(calls[0], this);
      if (this.isRefused) return this.refuse(reply);
      // A client that does not read gets no further answer.
      await new Promise((written) => socket.write(this.options.usesSasl ? frame(reply) : reply, written));
      calls.shift();
    }
    socket.resume();
  }

  private refuse(lastWords: Buffer): void {
    this.isRefused = true;
    this.socket.end(lastWords, () => this.socket.destroy());
  }
}
