// Writes scanned JSON again as Spark does: without blanks, with standard quotes, and with numbers spelled as in Java.
import { doubleText } from '../../../compiler/types/number-text.js';
import { decodeUtf8, SliceBuffer } from '../utf8.js';
import { JsonKind, type JsonDocument } from './document.js';

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};
const NEEDS_ESCAPE = /[^ -\uffff]|["\\]/g;
const NEEDS_ESCAPE_OR_SURROGATE = /[^ -\ud7ff\ue000-\uffff]|["\\]/g;

function escapeOf(unit: string): string {
  return SHORT_ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}

export function quoteJson(text: string, escaped = NEEDS_ESCAPE): string {
  return `"${text.search(escaped) < 0 ? text : text.replace(escaped, escapeOf)}"`;
}

/** NaN and the infinities are no JSON numbers, so they become strings. */
export function quoteUnlessFinite(value: number, text: string): string {
  return Number.isFinite(value) ? text : `"${text}"`;
}

function needsNoEscape(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] < 0x20 || bytes[at] === 0x22 || bytes[at] >= 0xf0) return false;
  return true;
}

function hasRedundantZero({ bytes, starts, ends }: JsonDocument, node: number): boolean {
  const first = bytes[starts[node]] === 0x2d ? starts[node] + 1 : starts[node];
  return bytes[first] === 0x30 && ends[node] - starts[node] > 1;
}

export class CompactWriter extends SliceBuffer {
  /** Spark escapes the characters beyond U+FFFF, except under an outermost `[*]` of a path. */
  escapesSurrogates = true;

  writeValue(document: JsonDocument, node: number): this {
    const { bytes, kinds, starts, ends } = document;
    if (kinds[node] === JsonKind.Object || kinds[node] === JsonKind.Array) return this.writeContainer(document, node);
    if (document.isText(node)) {
      return kinds[node] === JsonKind.Text && needsNoEscape(bytes, starts[node], ends[node])
        ? this.appendText('"').append(bytes, starts[node], ends[node]).appendText('"')
        : this.appendText(
            quoteJson(document.text(node), this.escapesSurrogates ? NEEDS_ESCAPE_OR_SURROGATE : NEEDS_ESCAPE),
          );
    }
    if (kinds[node] === JsonKind.Float) {
      const value = document.double(node);
      return this.appendText(quoteUnlessFinite(value, doubleText(value)));
    }
    if (hasRedundantZero(document, node)) return this.appendText(String(document.integer(node)));
    return this.append(bytes, starts[node], ends[node]);
  }

  /** A string without its quotes and escapes, and any other value as JSON. */
  writeContent(document: JsonDocument, node: number): this {
    const { bytes, kinds, starts, ends } = document;
    if (kinds[node] === JsonKind.Text) return this.append(bytes, starts[node], ends[node]);
    return kinds[node] === JsonKind.EscapedText
      ? this.appendText(document.text(node))
      : this.writeValue(document, node);
  }

  contentOf(document: JsonDocument, node: number): string {
    if (document.isText(node)) return document.text(node);
    const { bytes, end } = this.clear().writeValue(document, node);
    return decodeUtf8(bytes, 0, end);
  }

  private writeContainer(document: JsonDocument, node: number): this {
    const isObject = document.kinds[node] === JsonKind.Object;
    this.appendText(isObject ? '{' : '[');
    for (let child = node + 1; child < document.nexts[node]; child = document.nexts[child]) {
      if (child > node + 1) this.appendText(',');
      if (isObject) this.writeValue(document, child++).appendText(':');
      this.writeValue(document, child);
    }
    return this.appendText(isObject ? '}' : ']');
  }
}
