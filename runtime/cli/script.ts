// Reads scripts, and cuts them into statements.
import { readFile } from 'node:fs/promises';
import { FiresteelError } from '../../compiler/errors.js';
import { splitScript } from '../../compiler/parser/index.js';
import { scan, type Token } from '../../compiler/parser/scanner.js';
import { causeOf } from './flags.js';
import { ScriptDecoder } from './script-decoder.js';

export interface ScriptStatement {
  readonly sql: string;
  /** Makes an error of the statement name its line in the script. */
  locate(error: unknown): unknown;
}

const QUOTES = `'"\``;

/** Takes a script in pieces, and gives each statement as soon as its semicolon has come. */
export class Script {
  private text = '';
  private rest = '';

  /** Whether a statement, or a comment, has begun and not ended. */
  get isOpen(): boolean {
    const { tokens, isCut } = closedTokens(this.rest);
    return isCut || tokens.length > 0;
  }

  add(piece: string): ScriptStatement[] {
    this.append(piece);
    if (!piece.includes(';')) return [];
    return this.take(closedTokens(this.rest).tokens.findLast(({ type }) => type === ';')?.end ?? 0);
  }

  /** The last statement needs no semicolon. */
  end(piece = ''): ScriptStatement[] {
    this.append(piece);
    return this.take(this.rest.length);
  }

  private append(piece: string): void {
    this.text += piece;
    this.rest += piece;
  }

  private take(length: number): ScriptStatement[] {
    const [taken, base] = [this.rest.slice(0, length), this.text.length - this.rest.length];
    this.rest = this.rest.slice(length);
    try {
      const tokens = scan(taken);
      const starts = tokens.filter(({ type }, index) => type !== ';' && (tokens[index - 1]?.type ?? ';') === ';');
      return splitScript(taken).map((sql, index) => ({
        sql,
        locate: (error) => this.locate(error, sql, base + starts[index].start),
      }));
    } catch (error) {
      throw this.locate(error, taken, base);
    }
  }

  private locate(error: unknown, sql: string, offset: number): unknown {
    if (!(error instanceof FiresteelError)) return error;
    const { start, end } = error.origin?.sql === sql ? error.origin : { start: 0, end: sql.length };
    return new FiresteelError(error.errorClass, error.reason, {
      sql: this.text,
      start: offset + start,
      end: offset + end,
    });
  }
}

/** The tokens before a quote or a comment that is still open. */
export function closedTokens(text: string): { tokens: Token[]; isCut: boolean } {
  try {
    const tokens = scan(text);
    const open = tokens.findIndex(({ type, end }) => type === '<unknown>' && QUOTES.includes(text[end - 1]));
    return { tokens: open < 0 ? tokens : tokens.slice(0, open), isCut: open >= 0 };
  } catch (error) {
    if (!(error instanceof FiresteelError && error.origin)) throw error;
    return { tokens: closedTokens(text.slice(0, error.origin.start)).tokens, isCut: true };
  }
}

export async function statementsOfFile(path: string): Promise<ScriptStatement[]> {
  const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
    throw new FiresteelError('PATH_NOT_FOUND', `The script ${path} cannot be read: ${causeOf(error)}.`);
  });
  return new Script().end(new ScriptDecoder(path, bytes).decode(bytes, true));
}

/** A program that writes to the input gets each answer before it must send the next statement. */
export async function* statementsOfInput(input: AsyncIterable<Buffer>): AsyncIterable<ScriptStatement> {
  const script = new Script();
  let decoder: ScriptDecoder | undefined;
  for await (const bytes of input) {
    decoder ??= new ScriptDecoder('Standard input', bytes);
    yield* script.add(decoder.decode(bytes, false));
  }
  yield* script.end(decoder?.decode(undefined, true));
}
