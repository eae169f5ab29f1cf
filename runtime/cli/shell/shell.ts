// The interactive shell.
import { FiresteelError } from '../../../compiler/errors.js';
import { reportError } from '../report.js';
import type { Runner } from '../runner.js';
import { Script, type ScriptStatement } from '../script.js';
import { Completion } from './completion.js';
import { History } from './history.js';
import { Keyboard } from './keyboard.js';

const GREETING = 'Firesteel runs Spark SQL. End a statement with a semicolon. Type help for more, or quit to leave.';
const HELP = `A statement may take several lines, and runs once it ends with a semicolon.

  Tab            completes tables, columns, functions, keywords and settings; twice lists them
  Up, Down       recall statements that begin with what is typed
  Ctrl-C         cancels the running statement, or drops the one being typed
  Ctrl-D, quit   leave
  source FILE;   runs a script

To begin: SHOW TABLES; DESCRIBE name; SELECT * FROM parquet.\`path\`; DESCRIBE FUNCTION name;`;

/** A command may wait for a lock or a server. Within this time, Ctrl-C again is only impatience. */
const PATIENCE_MILLISECONDS = 5000;
const INTERRUPTED = 130;

export async function runShell(runner: Runner, { greets }: { greets: boolean }): Promise<void> {
  if (runner.hasQuit) return;
  const shell = new Shell(runner);
  if (greets) console.error(GREETING);
  await shell.run();
}

class Shell {
  /** The results may go to a file while the prompt stays on the screen. */
  private readonly screen = process.stdout.isTTY ? process.stdout : process.stderr;
  private readonly history = new History();
  private readonly keyboard = new Keyboard(process.stdin, this.screen);
  private readonly completion: Completion;

  constructor(private readonly runner: Runner) {
    this.completion = new Completion(runner.spark.catalog);
  }

  async run(): Promise<void> {
    try {
      while (!this.runner.hasQuit) {
        const statements = await this.read();
        if (!statements) return;
        if (statements.length > 0) await this.runCancellably(statements);
      }
    } finally {
      this.keyboard.close();
    }
  }

  /** Reads lines until no statement is left open. Undefined ends the shell. */
  private async read(): Promise<ScriptStatement[] | undefined> {
    const first = await this.prompt();
    const script = new Script();
    const statements: ScriptStatement[] = [];
    let text = '';
    do {
      const entry = await this.keyboard.readLine({
        prompt: text === '' ? first : '> '.padStart(first.length),
        history: this.history.entries,
        complete: (line, cursor) => this.completion.complete(text + line.slice(0, cursor), line.slice(cursor)),
      });
      if (entry.kind !== 'line') {
        this.screen.write(entry.kind === 'interrupt' ? '^C\n' : '\n');
        if (entry.kind === 'interrupt') return [];
        if (text !== '') console.error('The last statement had no semicolon, so it did not run.');
        this.history.add(text.trim());
        return undefined;
      }
      const word = text === '' ? entry.text.trim().toLowerCase().replace(/\s*;$/, '') : '';
      if (word === 'quit' || word === 'exit') return undefined;
      if (word === 'help') console.error(HELP);
      else statements.push(...script.add(`${entry.text}\n`));
      text += `${entry.text}\n`;
    } while (script.isOpen);
    this.history.add(text.trim());
    return statements;
  }

  private async prompt(): Promise<string> {
    const database = await this.runner.spark.catalog.currentDatabase().catch(() => undefined);
    return database === undefined ? 'firesteel> ' : `firesteel (${database})> `;
  }

  private async runCancellably(statements: readonly ScriptStatement[]): Promise<void> {
    const cancelling = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    let isStuck = false;
    const offerExit = (): void => {
      isStuck = true;
      console.error('\nThe statement has not stopped yet. Ctrl-C now ends the shell.');
    };
    const interrupt = (): void => {
      if (isStuck) process.exit(INTERRUPTED);
      timer ??= setTimeout(offerExit, PATIENCE_MILLISECONDS);
      cancelling.abort(new FiresteelError('OPERATION_CANCELED', 'The statement was cancelled.'));
    };
    await this.keyboard.during(() => this.runner.run(statements, cancelling.signal).catch(reportError), interrupt);
    clearTimeout(timer);
  }
}
