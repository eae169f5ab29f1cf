import { blankSecrets } from './secrets.js';

/** A span of SQL text, in UTF-16 offsets. */
export interface Origin {
  readonly sql: string;
  readonly start: number;
  readonly end: number;
  /** Present for a call in a client's program, whose file and line are then the text. */
  readonly method?: string;
}

const EXCERPT_WIDTH = 100;

/** Every failure that a user can cause. `errorClass` is Spark's name for the condition. */
export class FiresteelError extends Error {
  override readonly name = 'FiresteelError';
  readonly errorClass: string;
  /** @internal The message without the class and the place. */
  declare readonly reason: string;
  /** @internal */
  declare readonly origin: Origin | undefined;

  constructor(errorClass: string, reason: string);
  /** @internal */
  constructor(errorClass: string, reason: string, origin?: Origin, options?: ErrorOptions);
  constructor(errorClass: string, reason: string, origin?: Origin, options?: ErrorOptions) {
    super(`[${errorClass}] ${reason}${origin ? `\n${describePlace(origin)}` : ''}`, options);
    this.errorClass = errorClass;
    // Loggers print what is enumerable, and the origin holds the whole SQL text with its secrets.
    Object.defineProperties(this, { reason: { value: reason }, origin: { value: origin } });
  }
}

export function fail(errorClass: string, reason: string, origin?: Origin): never {
  throw new FiresteelError(errorClass, reason, origin);
}

export function unsupported(feature: string, origin?: Origin): never {
  return fail('UNSUPPORTED_FEATURE', `Firesteel does not support ${feature}.`, origin);
}

/** Gives a place to an error that has none. Any other error is returned as it is. */
export function locate(error: unknown, origin: Origin | undefined): unknown {
  if (!origin || !(error instanceof FiresteelError) || error.origin) return error;
  return new FiresteelError(error.errorClass, error.reason, origin, error.cause ? { cause: error.cause } : undefined);
}

/** The compiler recurses over a query, and CASE, types, views and chains of operators all nest without brackets. */
export function withinStack<Result>(compile: () => Result): Result {
  try {
    return compile();
  } catch (error) {
    throw explainStackOverflow(error);
  }
}

/** Any other error is returned as it is. */
export function explainStackOverflow(error: unknown): unknown {
  if (!(error instanceof RangeError && error.message.includes('call stack'))) return error;
  const reason = 'The query nests or chains too deeply. Do more in each step, or store an inner part in a table.';
  return new FiresteelError('FAILED_TO_PARSE_TOO_COMPLEX', reason);
}

/** Ends an exhaustive switch. */
export function unreachable(value: never): never {
  return fail('INTERNAL_ERROR', `Unexpected case: ${String((value as { kind?: unknown })?.kind ?? value)}.`);
}

function describePlace({ sql, start, end, method }: Origin): string {
  if (method !== undefined) return `In the call of ${method} at ${sql}`;
  const lineStart = start === 0 ? 0 : sql.lastIndexOf('\n', start - 1) + 1;
  const lineBreak = sql.indexOf('\n', start);
  const lineEnd = lineBreak < 0 ? sql.length : lineBreak;
  const from = Math.max(lineStart, start - EXCERPT_WIDTH / 2);
  const to = Math.min(lineEnd, from + EXCERPT_WIDTH);
  const excerpt = blankSecrets(sql)
    .slice(from, to)
    .replace(/[\t\r]/g, ' ');
  const carets = ' '.repeat(start - from) + '^'.repeat(Math.max(1, Math.min(end, to) - start));
  const line = sql.slice(0, lineStart).split('\n').length;
  return `At line ${line}, column ${start - lineStart + 1}:\n  ${excerpt}\n  ${carets}`;
}
