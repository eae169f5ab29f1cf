import { fail, unsupported } from '../../../compiler/errors.js';
import type { CaseMode } from './tree.js';

const QUOTED_OR_ESCAPED = /\\Q(.*?)(?:\\E|$)|\\./gs;
const BLANKS_AND_COMMENTS = /(?:[ \t-\r]|#[^\n\r\x85\u2028\u2029]*)*/y;

export function codePointOf(character: string): number {
  return character.codePointAt(0) as number;
}

/** Rewrites `\Q...\E` as escapes, so that nothing later needs to know of it. */
function withoutQuotes(pattern: string): string {
  return pattern.replace(QUOTED_OR_ESCAPED, (escape, quoted?: string) =>
    quoted === undefined ? escape : Array.from(quoted, (item) => `\\x{${codePointOf(item).toString(16)}}`).join(''),
  );
}

/** A cursor in a Java pattern, with the inline flags that hold there. */
export class PatternReader {
  flags: ReadonlySet<string> = new Set();
  private readonly text: string;
  private at = 0;

  constructor(private readonly pattern: string) {
    this.text = withoutQuotes(pattern);
  }

  get caseMode(): CaseMode {
    return !this.flags.has('i') ? 'exact' : this.flags.has('u') ? 'unicode' : 'ascii';
  }

  /** The next character that counts, or an empty string at the end. */
  peek(): string {
    if (this.flags.has('x')) this.take(BLANKS_AND_COMMENTS);
    const point = this.text.codePointAt(this.at);
    return point === undefined ? '' : String.fromCodePoint(point);
  }

  next(): string {
    const character = this.peek();
    this.at += character.length;
    return character;
  }

  accept(expected: string): boolean {
    this.peek();
    const found = this.text.startsWith(expected, this.at);
    if (found) this.at += expected.length;
    return found;
  }

  /** Reads what a sticky expression matches right here, blanks included. */
  take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    const match = expression.exec(this.text);
    if (match) this.at = expression.lastIndex;
    return match;
  }

  reject(reason: string): never {
    return fail('INVALID_PARAMETER_VALUE.PATTERN', `The regular expression '${this.pattern}' is not valid: ${reason}.`);
  }

  refuse(feature: string): never {
    return unsupported(`${feature}, in the regular expression '${this.pattern}'`);
  }
}
