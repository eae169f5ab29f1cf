import { fail } from '../errors.js';
import { checkTokenCount } from '../limits.js';
import { booleanSetting, type Settings } from '../settings.js';
import { type GrammarName, isKeyword, matchTokens, type Pieces } from './grammar.js';
import { matchLongRowLists } from './rows.js';
import { scan } from './scanner.js';
import { failSyntax } from './syntax-error.js';
import { type ParseOptions, type Source, Syntax } from './syntax.js';

/** The later stages recurse over the tree too. */
const MAX_NESTING = 250;
/** Ohm's stack overflows at about 60 nested subqueries, so brackets this many levels high are matched on their own. */
const PIECE_HEIGHT = 20;
const BEFORE_EXPRESSION = /^(?:[^\w]+|AND|OR|NOT|WHEN|THEN|ELSE|SELECT|WHERE|HAVING|ON)$/;
const KEYWORD_FUNCTIONS = new Set(['IF', 'REPLACE']);

export function sourceOf(sql: string, settings: Settings, options: ParseOptions = {}): Source {
  const tokens = scan(sql, settings.ansi && booleanSetting(settings, 'spark.sql.ansi.doubleQuotedIdentifiers', false));
  while (tokens.at(-1)?.type === ';') tokens.pop();
  return { ...options, sql, tokens, settings };
}

/** Matches the whole source with one rule. */
export function match(source: Source, rule: string, grammarName: GrammarName = 'query'): Syntax {
  const { length } = source.tokens;
  if (length === 0) fail('PARSE_EMPTY_STATEMENT', 'The text holds no SQL, only spaces or comments.');
  checkTokenCount(length, 'inAll');
  const deep = matchDeepPieces(source);
  const pieces = deep.size > 0 ? deep : matchLongRowLists(source);
  const result = matchTokens({ source, from: 0, to: length, pieces }, rule, grammarName);
  return result instanceof Syntax ? result : failSyntax(source, result.position, result.expected());
}

/** Works from the innermost brackets outwards. What does not match is left for the enclosing match to judge. */
function matchDeepPieces(source: Source): Pieces {
  const pieces = new Map<number, Syntax>();
  const open: { from: number; height: number }[] = [];
  source.tokens.forEach(({ type, start, end }, position) => {
    if (type === '(' && open.push({ from: position + 1, height: 1 }) > MAX_NESTING) {
      const reason = `Brackets nest more than ${MAX_NESTING} deep. Move inner parts into a WITH clause or a view.`;
      fail('FAILED_TO_PARSE_TOO_COMPLEX', reason, { sql: source.sql, start, end });
    }
    const closed = type === ')' ? open.pop() : undefined;
    if (!closed) return;
    const piece = closed.height >= PIECE_HEIGHT ? matchPiece(source, closed.from, position, pieces) : undefined;
    if (piece) pieces.set(closed.from, piece);
    const outer = open.at(-1);
    if (outer && !piece) outer.height = Math.max(outer.height, closed.height + 1);
  });
  return pieces;
}

function matchPiece(source: Source, from: number, to: number, pieces: Pieces): Syntax | undefined {
  for (const rule of rulesAfter(source.tokens[from - 2]?.type ?? '(')) {
    const result = matchTokens({ source, from, to, pieces }, rule, 'query');
    if (result instanceof Syntax) return result;
  }
  return undefined;
}

/** What brackets can hold, judging by the token before them. */
function rulesAfter(type: string): readonly string[] {
  if (BEFORE_EXPRESSION.test(type)) return ['query', 'items'];
  return isKeyword(type) && !KEYWORD_FUNCTIONS.has(type) ? ['query'] : ['query', 'argumentList'];
}
