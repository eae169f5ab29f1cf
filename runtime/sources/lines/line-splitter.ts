import { Buffer } from 'node:buffer';
import { LINE_FEED, RETURN } from './input.js';
import type { TextWindow } from './window.js';

/** Finds the whole lines in a window's present text. */
export class LineSplitter {
  start = 0;
  end = 0;
  private readonly text: Buffer;
  /** The next of each, kept so that text without one is searched only once. */
  private lineFeed = -1;
  private carriageReturn = -1;

  constructor(
    private readonly window: TextWindow,
    private readonly separator: Uint8Array | undefined,
  ) {
    this.text = Buffer.from(window.bytes.buffer, window.bytes.byteOffset, window.bytes.length);
  }

  /** Moves to the next line, and the window's position past it. */
  next(): boolean {
    const { window, text, separator } = this;
    const start = window.position;
    if (start >= text.length) return false;
    const end = separator === undefined ? this.findLineEnd(start) : this.find(separator, start);
    const after = end + (separator?.length ?? (text[end] === RETURN && text[end + 1] === LINE_FEED ? 2 : 1));
    // A carriage return at the very end may be half of a pair.
    if (after >= text.length && !window.isLast) return false;
    this.start = start;
    this.end = end;
    window.position = Math.min(after, text.length);
    return true;
  }

  private findLineEnd(from: number): number {
    if (this.lineFeed < from) this.lineFeed = this.find(LINE_FEED, from);
    if (this.carriageReturn < from) this.carriageReturn = this.find(RETURN, from);
    return Math.min(this.lineFeed, this.carriageReturn);
  }

  private find(wanted: number | Uint8Array, from: number): number {
    const found = this.text.indexOf(wanted, from);
    return found < 0 ? this.text.length : found;
  }
}
