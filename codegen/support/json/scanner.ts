import { decodeUtf8 } from '../utf8.js';
import { JsonDocument, JsonKind } from './document.js';
import type { JsonSyntax } from './options.js';

const enum Byte {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Apostrophe = 0x27,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  UpperE = 0x45,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerN = 0x6e,
  LowerT = 0x74,
  LowerU = 0x75,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
}

const FAILED = -1;
const MAX_DEPTH = 1000;
const NON_NUMERIC_NUMBERS = ['NaN', 'Infinity', '+Infinity', '-Infinity', '+INF', '-INF'];

function isBlank(byte: number): boolean {
  return byte === Byte.Space || byte === Byte.LineFeed || byte === Byte.Return || byte === Byte.Tab;
}

function isWordByte(byte: number): boolean {
  return byte >= Byte.Zero && (byte >= 0x80 || /\w/.test(String.fromCharCode(byte)));
}

/** Checks JSON text and lists its nodes. Each private step takes a position, and returns the next one or FAILED. */
export class JsonScanner extends JsonDocument {
  /** After a scan, where the value ended, or where it went wrong. */
  position = 0;
  private limit = 0;
  private expectation = '';

  constructor(private readonly syntax: JsonSyntax) {
    super();
  }

  /** Reads the first value in the bytes, and does not look at what follows it. */
  scan(bytes: Uint8Array, start: number, end: number): 'value' | 'blank' | 'malformed' {
    this.bytes = bytes;
    this.limit = end;
    this.size = 0;
    this.position = this.skipBlanks(start);
    if (this.position >= end) return 'blank';
    const after = this.value(this.position, 0);
    if (after === FAILED) return 'malformed';
    this.position = after;
    if (this.isNumber(0) && after < end && !isBlank(bytes[after])) {
      this.expected('the end of the number', after);
      return 'malformed';
    }
    return 'value';
  }

  /** Why the last scan found the text malformed. */
  get syntaxError(): string {
    const rest = decodeUtf8(this.bytes, this.position, Math.min(this.limit, this.position + 20));
    return `expected ${this.expectation} at ${rest === '' ? 'the end' : `'${rest}'`}`;
  }

  private expected(expectation: string, at: number): number {
    this.expectation = expectation;
    this.position = Math.min(at, this.limit);
    return FAILED;
  }

  private byteAt(at: number): number {
    return at < this.limit ? this.bytes[at] : 0;
  }

  private skipBlanks(at: number): number {
    const byte = this.byteAt(at);
    return byte > Byte.Space && byte !== Byte.Slash ? at : this.skipBlanksAndComments(at);
  }

  private skipBlanksAndComments(at: number): number {
    for (;;) {
      while (isBlank(this.byteAt(at))) at++;
      const after = this.syntax.comments && this.byteAt(at) === Byte.Slash ? this.comment(at) : FAILED;
      if (after === FAILED) return at;
      at = after;
    }
  }

  private comment(start: number): number {
    const marker = this.byteAt(start + 1);
    for (let at = start + 2; at < this.limit; at++) {
      if (marker === Byte.Slash && (this.bytes[at] === Byte.LineFeed || this.bytes[at] === Byte.Return)) return at;
      if (marker === Byte.Star && this.bytes[at] === Byte.Star && this.byteAt(at + 1) === Byte.Slash) return at + 2;
    }
    return marker === Byte.Slash ? this.limit : FAILED;
  }

  private value(at: number, depth: number): number {
    switch (this.byteAt(at)) {
      case Byte.Quote:
        return this.string(at);
      case Byte.OpenBrace:
        return this.container(JsonKind.Object, Byte.CloseBrace, at, depth + 1);
      case Byte.OpenBracket:
        return this.container(JsonKind.Array, Byte.CloseBracket, at, depth + 1);
      case Byte.LowerT:
        return this.word(JsonKind.True, 'true', at);
      case Byte.LowerF:
        return this.word(JsonKind.False, 'false', at);
      case Byte.LowerN:
        return this.word(JsonKind.Null, 'null', at);
      case Byte.Apostrophe:
        return this.syntax.singleQuotes ? this.string(at) : this.expected('a value', at);
      default:
        return this.number(at);
    }
  }

  private container(kind: JsonKind, closer: Byte, start: number, depth: number): number {
    if (depth > MAX_DEPTH) return this.expected(`at most ${MAX_DEPTH} levels of nesting`, start);
    const node = this.add(kind, start, start);
    let at = this.skipBlanks(start + 1);
    for (let more = this.byteAt(at) !== closer; more;) {
      if (kind === JsonKind.Object) at = this.name(at);
      if (at !== FAILED) at = this.value(at, depth);
      if (at === FAILED) return FAILED;
      at = this.skipBlanks(at);
      more = this.byteAt(at) === Byte.Comma;
      if (more) at = this.skipBlanks(at + 1);
    }
    if (this.byteAt(at) !== closer) return this.expected(`a comma or ${String.fromCharCode(closer)}`, at);
    this.ends[node] = at + 1;
    this.nexts[node] = this.size;
    return at + 1;
  }

  /** A name with its colon. */
  private name(start: number): number {
    const first = this.byteAt(start);
    const isQuoted = first === Byte.Quote || (first === Byte.Apostrophe && this.syntax.singleQuotes);
    const after = isQuoted ? this.string(start) : this.unquotedName(start);
    if (after === FAILED) return FAILED;
    const colon = this.skipBlanks(after);
    return this.byteAt(colon) === Byte.Colon ? this.skipBlanks(colon + 1) : this.expected('a colon', colon);
  }

  private unquotedName(start: number): number {
    let at = start;
    while (isWordByte(this.byteAt(at)) || '$@#*+-'.includes(String.fromCharCode(this.byteAt(at)))) at++;
    if (at === start || !this.syntax.unquotedNames) return this.expected('a name in quotes', start);
    this.add(JsonKind.Text, start, at);
    return at;
  }

  private string(start: number): number {
    const { bytes, limit } = this;
    const quote = bytes[start];
    let kind = JsonKind.Text;
    for (let at = start + 1; at < limit; at++) {
      const byte = bytes[at];
      if (byte === quote) {
        this.add(kind, start + 1, at);
        return at + 1;
      }
      if (byte === Byte.Backslash) {
        if (!this.isEscape(++at)) return this.expected('a valid escape', at - 1);
        kind = JsonKind.EscapedText;
      } else if (byte < Byte.Space && !this.syntax.controlCharacters) {
        return this.expected('an escape for the control character', at);
      }
    }
    return this.expected('a closing quote', limit);
  }

  private isEscape(at: number): boolean {
    const byte = this.byteAt(at);
    if (byte === Byte.LowerU) return /^[\da-f]{4}$/i.test(decodeUtf8(this.bytes, at + 1, Math.min(at + 5, this.limit)));
    if (byte === Byte.Apostrophe && this.syntax.singleQuotes) return true;
    return this.syntax.anyEscape || '"\\/bfnrt'.includes(String.fromCharCode(byte));
  }

  private word(kind: JsonKind, word: string, start: number): number {
    const end = start + word.length;
    for (let at = start; at < end; at++) {
      if (this.byteAt(at) !== word.charCodeAt(at - start)) return this.expected('a value', start);
    }
    const next = this.byteAt(end);
    if (next !== Byte.CloseBrace && next !== Byte.CloseBracket && isWordByte(next))
      return this.expected('a value', start);
    this.add(kind, start, end);
    return end;
  }

  private digits(start: number): number {
    const { bytes, limit } = this;
    let at = start;
    while (at < limit && bytes[at] >= Byte.Zero && bytes[at] <= Byte.Nine) at++;
    return at === start ? this.expected('a digit', start) : at;
  }

  private number(start: number): number {
    const first = this.byteAt(start) === Byte.Minus ? start + 1 : start;
    const whole = this.digits(first);
    if (whole === FAILED) return this.nonNumericNumber(start);
    if (this.bytes[first] === Byte.Zero && whole > first + 1 && !this.syntax.leadingZeros) {
      return this.expected('a number without leading zeros', start);
    }
    let at = this.byteAt(whole) === Byte.Point ? this.digits(whole + 1) : whole;
    if (at !== FAILED && (this.byteAt(at) === Byte.LowerE || this.byteAt(at) === Byte.UpperE)) {
      const sign = this.byteAt(at + 1);
      at = this.digits(sign === Byte.Plus || sign === Byte.Minus ? at + 2 : at + 1);
    }
    if (at !== FAILED) this.add(at === whole ? JsonKind.Integer : JsonKind.Float, start, at);
    return at;
  }

  private nonNumericNumber(start: number): number {
    for (const word of this.syntax.nonNumericNumbers ? NON_NUMERIC_NUMBERS : []) {
      const after = this.word(JsonKind.Float, word, start);
      if (after !== FAILED) return after;
    }
    return this.expected('a value', start);
  }
}
