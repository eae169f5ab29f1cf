import { createInterface } from 'node:readline';
import { PassThrough } from 'node:stream';
import type { ReadStream, WriteStream } from 'node:tty';

export type Entry = { readonly kind: 'line'; readonly text: string } | { readonly kind: 'interrupt' | 'end' };

interface LineOptions {
  readonly prompt: string;
  /** The oldest first. */
  readonly history: readonly string[];
  /** Gives the words that fit before the cursor, and the part of the line that they would replace. */
  complete(line: string, cursor: number): Promise<[words: string[], replaced: string]>;
}

const CTRL_C = '\x03';
const LINE_END = new RegExp(`\\r\\n?|\\n|${CTRL_C}`);
/** The editor has one line, so this stands for the line breaks of a recalled statement. */
const LINE_BREAK_MARK = '↵';

/**
 * Hands the keys to Node's line editor, one line at a time. What is typed or pasted ahead waits for its own prompt,
 * except Ctrl-C, which is heard at once.
 */
export class Keyboard {
  private onInterrupt: (() => void) | undefined;
  private waiting = '';
  private hasEnded = false;
  private feedEditor: (() => void) | undefined;

  constructor(
    private readonly input: ReadStream,
    private readonly output: WriteStream,
  ) {
    input.setEncoding('utf8').setRawMode(true);
    input.on('data', (keys: string) => this.receive(keys));
    for (const event of ['end', 'error'])
      input.on(event, () => {
        this.hasEnded = true;
        this.feedEditor?.();
      });
  }

  close(): void {
    if (!this.hasEnded) this.input.setRawMode(false);
    this.input.pause();
  }

  readLine({ prompt, history, complete }: LineOptions): Promise<Entry> {
    const keys = new PassThrough();
    const editor = createInterface({
      input: keys,
      output: this.output,
      terminal: true,
      prompt,
      history: history.map((statement) => statement.replaceAll('\n', LINE_BREAK_MARK)).reverse(),
      historySize: history.length + 1,
      completer: (_: string, answer: (error: null, result: [string[], string]) => void) =>
        void complete(editor.line, editor.cursor).then((result) => answer(null, result)),
    });
    let hasTypedMark = false;
    return new Promise<Entry>((resolve) => {
      editor.on('line', (text) =>
        resolve({ kind: 'line', text: hasTypedMark ? text : text.replaceAll(LINE_BREAK_MARK, '\n') }),
      );
      editor.on('SIGINT', () => {
        editor.write(null, { ctrl: true, name: 'e' });
        resolve({ kind: 'interrupt' });
      });
      editor.on('close', () => resolve({ kind: 'end' }));
      editor.on('SIGTSTP', () => {
        this.suspend();
        editor.prompt(true);
      });
      editor.prompt();
      this.feedEditor = (): void => {
        const end = LINE_END.exec(this.waiting);
        const line = this.waiting.slice(0, end ? end.index + end[0].length : undefined);
        this.waiting = this.waiting.slice(line.length);
        hasTypedMark ||= line.includes(LINE_BREAK_MARK);
        if (end) this.feedEditor = undefined;
        if (line !== '') keys.write(line);
        if (this.hasEnded && !end) editor.close();
      };
      this.feedEditor();
    }).finally(() => {
      this.feedEditor = undefined;
      editor.close();
    });
  }

  /** Calls `onInterrupt` for each Ctrl-C until the work has ended, also for one that came with the last line. */
  async during(work: () => Promise<void>, onInterrupt: () => void): Promise<void> {
    this.onInterrupt = onInterrupt;
    process.on('SIGINT', onInterrupt);
    try {
      this.takeInterrupt();
      await work();
    } finally {
      process.off('SIGINT', onInterrupt);
      this.onInterrupt = undefined;
    }
  }

  private receive(keys: string): void {
    this.waiting += keys;
    this.feedEditor?.();
    this.takeInterrupt();
  }

  /** As in any terminal, what was typed before it is dropped. */
  private takeInterrupt(): void {
    const interrupt = this.waiting.lastIndexOf(CTRL_C);
    if (interrupt < 0 || !this.onInterrupt) return;
    this.waiting = this.waiting.slice(interrupt + 1);
    this.onInterrupt();
  }

  /** Ctrl-Z. The whole job stops, such as npx with it, and this returns when it is continued. */
  private suspend(): void {
    if (process.platform === 'win32') return;
    this.input.setRawMode(false);
    process.kill(0, 'SIGTSTP');
    this.input.setRawMode(true);
  }
}
