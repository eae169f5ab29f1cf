import type { JsonDocument } from './document.js';
import { FUNCTION_SYNTAX } from './options.js';
import { JsonScanner } from './scanner.js';

/** Enough for calls that alternate between a few columns. */
const SLOTS = 4;

/** A scanned document with a copy of its text: the bytes that it came in are reused, so their place proves nothing. */
class Slot {
  private readonly scanner = new JsonScanner(FUNCTION_SYNTAX);
  private copy = new Uint8Array(1024);
  private copyView = new DataView(this.copy.buffer);
  private start = -1;
  private length = -1;
  document: JsonDocument | null = null;

  holds(source: DataView, start: number, end: number): boolean {
    if (start !== this.start || end - start !== this.length) return false;
    const { copyView, length } = this;
    let at = 0;
    while (at + 4 <= length && source.getInt32(start + at, true) === copyView.getInt32(at, true)) at += 4;
    while (at < length && source.getUint8(start + at) === copyView.getUint8(at)) at++;
    return at === length;
  }

  load(bytes: Uint8Array, start: number, end: number): void {
    this.start = start;
    this.length = end - start;
    if (this.length > this.copy.length) {
      this.copy = new Uint8Array(this.length * 2);
      this.copyView = new DataView(this.copy.buffer);
    }
    this.copy.set(bytes.subarray(start, end));
    this.document = this.scanner.scan(this.copy, 0, this.length) === 'value' ? this.scanner : null;
  }
}

/** Lets the JSON functions of one task scan a row's document once between them. */
export class RecentDocuments {
  private readonly scanner = new JsonScanner(FUNCTION_SYNTAX);
  private readonly slots: Slot[] = [];
  private oldest = 0;
  private source: Uint8Array | undefined;
  private sourceView: DataView = new DataView(new ArrayBuffer(0));

  /** Each function that will ask says so first. A lone one needs no copies. */
  addReader(): this {
    if (this.slots.length < SLOTS) this.slots.push(new Slot());
    return this;
  }

  /** Null for text that is blank or malformed. The document lasts until the next call. */
  documentOf(bytes: Uint8Array, start: number, end: number): JsonDocument | null {
    const { slots } = this;
    if (slots.length === 1) return this.scanner.scan(bytes, start, end) === 'value' ? this.scanner : null;
    if (bytes !== this.source) {
      this.source = bytes;
      this.sourceView = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    for (const slot of slots) if (slot.holds(this.sourceView, start, end)) return slot.document;
    const slot = slots[this.oldest];
    this.oldest = (this.oldest + 1) % slots.length;
    slot.load(bytes, start, end);
    return slot.document;
  }
}
