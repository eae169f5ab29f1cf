import { TextDecoder } from 'node:util';
import { UsageError } from './usage.js';

const REPLACEMENT = '\ufffd';

/** Turns a script's bytes into text, piece by piece. It is UTF-8, unless a byte-order mark says UTF-16. */
export class ScriptDecoder {
  private readonly strict: TextDecoder;
  /** Shows where the bytes are that the strict one only refuses. */
  private readonly lenient: TextDecoder;
  private line = 1;

  constructor(
    private readonly name: string,
    start: Buffer,
  ) {
    const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[start.toString('hex', 0, 2)] ?? 'utf-8';
    this.strict = new TextDecoder(encoding, { fatal: true });
    this.lenient = new TextDecoder(encoding);
  }

  decode(bytes: Buffer | undefined, isLast: boolean): string {
    const text = this.lenient.decode(bytes, { stream: !isLast });
    try {
      this.strict.decode(bytes, { stream: !isLast });
    } catch (error) {
      const line = this.line + lineEndsIn(text.slice(0, text.indexOf(REPLACEMENT)));
      const problem = `${this.name} is not valid ${this.strict.encoding} text at line ${line}.`;
      throw new UsageError(`${problem} Save it as UTF-8.`, { cause: error });
    }
    this.line += lineEndsIn(text);
    return text;
  }
}

function lineEndsIn(text: string): number {
  return text.split('\n').length - 1;
}
