import { fail } from '../../../compiler/errors.js';
import { backtrackerFor } from './backtracker.js';
import { parsePattern } from './parser.js';
import { translate } from './translate.js';
import { type Find, type Match, nextCodePoint, type ParsedPattern } from './tree.js';

/** A regular expression with Java's syntax and meaning. */
export class JavaPattern {
  readonly groupCount: number;
  readonly groupNames: ParsedPattern['groupNames'];
  private readonly native: RegExp | undefined;
  private readonly find: Find;

  constructor(readonly source: string) {
    try {
      const parsed = parsePattern(source);
      const translated = translate(parsed.root);
      this.groupCount = parsed.groupCount;
      this.groupNames = parsed.groupNames;
      this.native = translated === undefined ? undefined : new RegExp(translated, 'gu');
      this.find = this.native ? nativeFinder(this.native) : backtrackerFor(parsed);
    } catch (error) {
      throw this.explain(error);
    }
  }

  test(text: string): boolean {
    if (!this.native) return this.first(text) !== null;
    this.native.lastIndex = 0;
    return this.native.test(text);
  }

  first(text: string): Match | null {
    return this.search(text, 0, 0);
  }

  after(text: string, previous: Match): Match | null {
    const end = previous.index + previous[0].length;
    return this.search(text, end === previous.index ? nextCodePoint(text, end) : end, end);
  }

  all(text: string): Match[] {
    const matches: Match[] = [];
    for (let match = this.first(text); match; match = this.after(text, match)) matches.push(match);
    return matches;
  }

  /** Cuts the text at the matches, into at most `limit` pieces if that is positive. */
  split(text: string, limit: number): string[] {
    const pieces: string[] = [];
    let start = 0;
    for (let match = this.first(text); match && pieces.length + 1 !== limit; match = this.after(text, match)) {
      if (match.index === 0 && match[0] === '') continue;
      pieces.push(text.slice(start, match.index));
      start = match.index + match[0].length;
    }
    pieces.push(text.slice(start));
    return pieces;
  }

  private search(text: string, from: number, previousEnd: number): Match | null {
    try {
      return this.find(text, from, previousEnd);
    } catch (error) {
      throw this.explain(error);
    }
  }

  /** Both engines report a pattern past their limits with one of JavaScript's own errors. */
  private explain(error: unknown): unknown {
    if (!(error instanceof RangeError || error instanceof SyntaxError)) return error;
    return fail(
      'UNSUPPORTED_FEATURE',
      `The regular expression '${this.source.slice(0, 200)}' nests or repeats a group too many times. ` +
        'Repeat a character class, such as [ab]*, in place of a group, such as (a|b)*.',
    );
  }
}

function nativeFinder(expression: RegExp): Find {
  return (text, from) => {
    expression.lastIndex = from;
    return expression.exec(text);
  };
}
