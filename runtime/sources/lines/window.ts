import { setImmediate } from 'node:timers/promises';
import { fail } from '../../../compiler/errors.js';
import type { OpenFile } from '../files/file-system.js';
import { type Scratch, ScratchPool } from '../files/scratch.js';
import { LINE_FEED, openInput, type TextInput } from './input.js';
import type { TextRange } from './parts.js';

const USUAL_BYTES = 2 ** 19;
const LARGEST_BYTES = 2 ** 29;

/** A stretch of text in scratch memory. Its reader moves `position` past each record that it has dealt with. */
export class TextWindow {
  readonly pool = new ScratchPool();
  bytes: Uint8Array;
  position = 0;
  isLast = false;
  /** The position in the file's text of the first byte. */
  offset: number;
  private capacity = USUAL_BYTES;
  private current: Scratch;
  private spare: Scratch;

  constructor(private readonly input: TextInput) {
    this.offset = input.start;
    this.current = this.pool.create();
    this.spare = this.pool.create();
    this.bytes = this.current.exactBytes(0);
  }

  /** Keeps what lies after `position`, and reads on. False when the text has ended. */
  async advance(): Promise<boolean> {
    if (this.isLast) return false;
    const kept = this.bytes.subarray(this.position);
    if (kept.length > this.capacity / 2) this.capacity *= 2;
    if (this.capacity > LARGEST_BYTES) {
      fail(
        'EXCEED_LIMIT_LENGTH',
        `The record at byte ${this.offset + this.position} is longer than 512 MB. Close any open quote, or put one record on each line.`,
      );
    }
    [this.current, this.spare] = [this.spare, this.current];
    const target = this.current.bytes(this.capacity);
    target.set(kept);
    let length = kept.length;
    while (length < this.capacity && !this.isLast) {
      const count = await this.input.read(target, length, this.capacity - length);
      this.isLast = count === 0;
      length += count;
    }
    // The kernels rely on this to end a scan.
    target[length] = LINE_FEED;
    this.offset += this.position;
    this.position = 0;
    this.bytes = target.subarray(0, length);
    // Inferring a schema may read whole files on the calling thread, which must stay responsive.
    if (!this.isLast) await setImmediate();
    return true;
  }

  async readAll(): Promise<Uint8Array> {
    while (await this.advance());
    return this.bytes;
  }

  async close(): Promise<void> {
    this.pool.release();
    await this.input.close();
  }
}

export async function openWindow(file: OpenFile, range: TextRange): Promise<TextWindow> {
  return new TextWindow(await openInput(file, range));
}

/** Gives what `read` makes of the range's text, and frees the window however that ends. */
export async function* overWindow<Item>(
  file: OpenFile,
  range: TextRange,
  read: (window: TextWindow) => AsyncIterable<Item>,
): AsyncIterable<Item> {
  const window = await openWindow(file, range);
  try {
    yield* read(window);
  } finally {
    await window.close();
  }
}
