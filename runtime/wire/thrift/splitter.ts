import { MessageScanner } from './scanner.js';
import { checkSize, malformed } from './wire.js';

export interface SplitterOptions {
  /** Whether each message comes after its length. */
  readonly framed: boolean;
  /** In bytes. */
  readonly largestMessage: number;
}

/** Cuts a stream into messages, in time that is linear in its length. After an error, the stream must be closed. */
export class MessageSplitter {
  private buffer = Buffer.alloc(0);
  private length = 0;
  private scanner = new MessageScanner();

  constructor(private readonly options: SplitterOptions) {}

  /** Gives the messages that the chunk completes, without their frames. Their bytes are never written to again. */
  push(chunk: Uint8Array): Buffer[] {
    this.append(chunk);
    const messages: Buffer[] = [];
    for (let message = this.next(); message; message = this.next()) messages.push(message);
    return messages;
  }

  private append(chunk: Uint8Array): void {
    if (this.length + chunk.length > this.buffer.length) {
      const larger = Buffer.allocUnsafe(2 * this.length + chunk.length);
      this.buffer.copy(larger, 0, 0, this.length);
      this.buffer = larger;
    }
    this.buffer.set(chunk, this.length);
    this.length += chunk.length;
  }

  private next(): Buffer | undefined {
    const bytes = this.buffer.subarray(0, this.length);
    if (this.options.framed) {
      if (bytes.length < 4) return undefined;
      const end = 4 + this.withinLimit(checkSize(bytes.readInt32BE(0)));
      return end <= bytes.length ? this.take(4, end) : undefined;
    }
    const isWhole = this.scanner.scan(bytes);
    const end = this.withinLimit(this.scanner.length);
    if (!isWhole) return undefined;
    this.scanner = new MessageScanner();
    return this.take(0, end);
  }

  private withinLimit(size: number): number {
    const { largestMessage } = this.options;
    return size > largestMessage ? malformed(`it is longer than the limit of ${largestMessage} bytes`) : size;
  }

  private take(start: number, end: number): Buffer {
    const message = this.buffer.subarray(start, end);
    this.length -= end;
    // An idle connection must not hold on to its last large message.
    this.buffer = this.length === 0 ? Buffer.alloc(0) : this.buffer.subarray(end);
    return message;
  }
}
