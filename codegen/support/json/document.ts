import type { Wide } from '../../../compiler/types/value.js';
import { toWide } from '../../../compiler/types/value.js';
import { SAFE_DIGITS } from '../decimal.js';
import { decodeUtf8, equalBytes, NO_BYTES } from '../utf8.js';

export const enum JsonKind {
  Object,
  Array,
  /** A string whose bytes are its value. */
  Text,
  EscapedText,
  Integer,
  Float,
  True,
  False,
  Null,
}

export const ROOT = 0;

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** All exact as doubles, so that one division rounds correctly. */
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

function unescape(text: string): string {
  return text.replace(/\\(?:u(.{4})|([^]))/g, (_escape, code?: string, letter: string = '') =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
  );
}

/**
 * A scanned JSON value, as a flat list of nodes that point into its bytes. Nothing is allocated for a node.
 *
 * A container's first child is the node after it, and `nexts` leads past a node and all that it holds. An object's
 * children are names and values in turn, so its names are visited with
 * `for (let name = object + 1; name < nexts[object]; name = nexts[name + 1])`.
 */
export class JsonDocument {
  bytes: Uint8Array = NO_BYTES;
  kinds = new Uint8Array(64);
  /** A string's span leaves out its quotes. */
  starts = new Int32Array(64);
  ends = new Int32Array(64);
  nexts = new Int32Array(64);
  size = 0;

  add(kind: JsonKind, start: number, end: number): number {
    const node = this.size++;
    if (node === this.kinds.length) this.grow();
    this.kinds[node] = kind;
    this.starts[node] = start;
    this.ends[node] = end;
    this.nexts[node] = node + 1;
    return node;
  }

  private grow(): void {
    const kinds = new Uint8Array(this.kinds.length * 2);
    kinds.set(this.kinds);
    this.kinds = kinds;
    [this.starts, this.ends, this.nexts] = [this.starts, this.ends, this.nexts].map((old) => {
      const larger = new Int32Array(kinds.length);
      larger.set(old);
      return larger;
    });
  }

  isText(node: number): boolean {
    return this.kinds[node] === JsonKind.Text || this.kinds[node] === JsonKind.EscapedText;
  }

  isNumber(node: number): boolean {
    return this.kinds[node] === JsonKind.Integer || this.kinds[node] === JsonKind.Float;
  }

  /** A string's value, or any other node as it was written. */
  text(node: number): string {
    const written = decodeUtf8(this.bytes, this.starts[node], this.ends[node]);
    return this.kinds[node] === JsonKind.EscapedText ? unescape(written) : written;
  }

  textEquals(node: number, bytes: Uint8Array, start: number, end: number): boolean {
    if (this.kinds[node] === JsonKind.EscapedText) return this.text(node) === decodeUtf8(bytes, start, end);
    return equalBytes(this.bytes, this.starts[node], this.ends[node], bytes, start, end);
  }

  integer(node: number): Wide {
    const isShort = this.ends[node] - this.starts[node] <= SAFE_DIGITS;
    return isShort ? this.double(node) : toWide(BigInt(this.text(node)));
  }

  /** The nearest double to any number node. */
  double(node: number): number {
    const { bytes } = this;
    const end = this.ends[node];
    const negative = bytes[this.starts[node]] === MINUS;
    const start = this.starts[node] + (negative ? 1 : 0);
    if (end - start > SAFE_DIGITS) return this.unusualDouble(node);
    let digits = 0;
    let scale = 0;
    for (let at = start; at < end; at++) {
      if (bytes[at] >= ZERO && bytes[at] <= ZERO + 9) digits = digits * 10 + bytes[at] - ZERO;
      else if (bytes[at] === POINT) scale = end - at - 1;
      else return this.unusualDouble(node);
    }
    if (scale === 0) return negative ? 0 - digits : digits;
    return (negative ? -digits : digits) / POWERS_OF_TEN[scale];
  }

  private unusualDouble(node: number): number {
    return Number(this.text(node).replace('INF', 'Infinity'));
  }
}
