import { fail, type Origin } from '../errors.js';
import type { UnresolvedExpression } from '../plan/unresolved-expression.js';
import type { Settings } from '../settings.js';
import type { Token } from './scanner.js';

export interface ParseOptions {
  /** Computes the argument of `IDENTIFIER(...)` where it is more than string literals, such as a parameter. */
  readonly constantText?: (expression: UnresolvedExpression) => string;
}

export interface Source extends ParseOptions {
  readonly sql: string;
  readonly tokens: readonly Token[];
  readonly settings: Settings;
}

/** A matched rule, or one token, whose `rule` is then its type. Builders find its parts by name, not by position. */
export class Syntax {
  constructor(
    readonly rule: string,
    readonly source: Source,
    /** The first token, and the one after the last. */
    readonly from: number,
    readonly to: number,
    readonly children: readonly Syntax[],
    public parent?: Syntax,
  ) {
    for (const child of children) child.parent = this;
  }

  get first(): Syntax {
    return this.children[0];
  }

  get last(): Syntax {
    return this.children[this.children.length - 1];
  }

  /** The type of the first token, such as `UNION`. */
  get keyword(): string {
    return this.source.tokens[this.from].type;
  }

  get origin(): Origin {
    const { sql, tokens } = this.source;
    return { sql, start: tokens[this.from].start, end: tokens[this.to - 1].end };
  }

  get text(): string {
    const { sql, start, end } = this.origin;
    return sql.slice(start, end);
  }

  find(rule: string): Syntax | undefined {
    for (const child of this.children) if (child.rule === rule) return child;
    return undefined;
  }

  get(rule: string): Syntax {
    return this.find(rule) ?? this.fail('INTERNAL_ERROR', `The rule ${this.rule} matched no ${rule}.`);
  }

  has(rule: string): boolean {
    return this.find(rule) !== undefined;
  }

  all(rule: string): Syntax[] {
    return this.children.filter((child) => child.rule === rule);
  }

  /** Builds an optional part. */
  maybe<Result>(rule: string, build: (child: Syntax) => Result): Result | undefined {
    const child = this.find(rule);
    return child && build(child);
  }

  /** The enclosing nodes, nearest first. */
  *ancestors(): Iterable<Syntax> {
    for (let node = this.parent; node; node = node.parent) yield node;
  }

  fail(errorClass: string, reason: string): never {
    return fail(errorClass, reason, this.origin);
  }

  /** For what the grammar accepts but the language does not. */
  reject(reason: string): never {
    return this.fail('INVALID_SQL_SYNTAX', reason);
  }
}

/** The stretch from the start of one place to the end of another. */
export function spanning(first: Origin, last: Origin): Origin {
  return { sql: first.sql, start: first.start, end: last.end };
}
