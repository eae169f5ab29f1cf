import { fail } from '../errors.js';

export interface Token {
  /** A symbol, an unquoted word in upper case, or one of `<name>`, `<number>`, `<string>` and `<unknown>`. */
  readonly type: string;
  readonly start: number;
  readonly end: number;
}

const SPACE = /(?:\s|--(?:\\\n|[^\r\n])*)+/y;
const NUMBER = /(?:\d+[lsy]|(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?:bd|[fd])?)(?!\w)/iy;
const WORD = /[\p{L}\p{M}\w]+/uy;
const SYMBOL = /<=>|>>>|<<|>>|<>|[<>=!]=|![<>]|\|[|>]|[-=]>|::|[-+*/%=<>(),.;:?&|^~![\]]/y;
const SYNONYMS: Readonly<Record<string, string>> = { '==': '=', '!=': '<>', '!>': '<=', '!<': '>=' };
const GENERIC_TYPES = new Set(['ARRAY', 'MAP', 'STRUCT']);

/** Text that is no token becomes `<unknown>`, since SET takes any text, and only the grammar can tell. */
export function scan(sql: string, doubleQuotedNames = false): Token[] {
  return new Scanner(sql, doubleQuotedNames).scanAll();
}

class Scanner {
  private readonly tokens: Token[] = [];
  private position = 0;
  private inHint = false;
  /** Inside `ARRAY<`, the text `>>` is two closing brackets and no shift. */
  private openTypes = 0;

  constructor(
    private readonly sql: string,
    private readonly doubleQuotedNames: boolean,
  ) {}

  scanAll(): Token[] {
    for (this.skipBlanks(); this.position < this.sql.length; this.skipBlanks()) {
      const start = this.position;
      const type = this.quoted() ?? this.number() ?? this.word() ?? this.hintMark() ?? this.symbol();
      this.tokens.push({ type, start, end: this.position });
    }
    return this.tokens;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.sql)) return false;
    this.position = pattern.lastIndex;
    return true;
  }

  private take(pattern: RegExp): string | undefined {
    const start = this.position;
    return this.skip(pattern) ? this.sql.slice(start, this.position) : undefined;
  }

  private skipBlanks(): void {
    do this.skip(SPACE);
    while (this.opensComment(this.position) && this.skipComment());
  }

  private opensComment(at: number): boolean {
    return this.sql.startsWith('/*', at) && this.sql[at + 2] !== '+';
  }

  /** In the value of SET, what is never closed is no comment: it may be a path with a wildcard. */
  private skipComment(): boolean {
    const { sql, position: start } = this;
    for (let at = start, depth = 0; at < sql.length;) {
      const step = this.opensComment(at) ? 1 : sql.startsWith('*/', at) ? -1 : 0;
      depth += step;
      at += step === 0 ? 1 : 2;
      if (depth === 0) {
        this.position = at;
        return true;
      }
    }
    const statementStart = this.tokens.findLastIndex(({ type }) => type === ';') + 1;
    if (this.tokens[statementStart]?.type === 'SET') return false;
    const reason = 'This comment is never closed. Comments nest, so each /* needs a */ of its own.';
    return fail('UNCLOSED_BRACKETED_COMMENT', reason, { sql, start, end: start + 2 });
  }

  private quoted(): string | undefined {
    const { sql, position } = this;
    const raw = sql[position] === 'r' || sql[position] === 'R';
    const open = raw ? position + 1 : position;
    const quote = sql[open];
    if (quote !== "'" && quote !== '"' && (raw || quote !== '`')) return undefined;
    const isName = !raw && (quote === '`' || (quote === '"' && this.doubleQuotedNames));
    for (let at = open + 1; at < sql.length; at++) {
      if (sql[at] === quote && (raw || sql[at + 1] !== quote)) {
        this.position = at + 1;
        return isName ? '<name>' : '<string>';
      }
      if (sql[at] === quote || (sql[at] === '\\' && !raw && !isName)) at++;
    }
    this.position = open + 1;
    return '<unknown>';
  }

  private number(): string | undefined {
    return this.skip(NUMBER) ? '<number>' : undefined;
  }

  private word(): string | undefined {
    return this.take(WORD)?.toUpperCase();
  }

  private hintMark(): string | undefined {
    const mark = this.inHint ? '*/' : '/*+';
    if (!this.sql.startsWith(mark, this.position)) return undefined;
    this.position += mark.length;
    this.inHint = !this.inHint;
    return mark;
  }

  private symbol(): string {
    if (this.openTypes > 0 && this.sql.startsWith('>', this.position) && this.sql[this.position + 1] !== '=') {
      this.openTypes--;
      this.position++;
      return '>';
    }
    const symbol = this.take(SYMBOL);
    if (symbol === undefined) {
      this.position++;
      return '<unknown>';
    }
    if (symbol === '<' && GENERIC_TYPES.has(this.tokens.at(-1)?.type ?? '')) this.openTypes++;
    return SYNONYMS[symbol] ?? symbol;
  }
}
