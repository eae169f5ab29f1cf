import { appendFileSync, chmodSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { secretsIn } from '../../../compiler/secrets.js';

const MAX_ENTRIES = 1000;
/** Longer text is mostly data. */
const MAX_SAVED_LENGTH = 20_000;
const OWNER_ONLY = 0o600;

/** What was entered, in this shell and in earlier ones. The file holds a JSON string a line, so that shells can share it. */
export class History {
  /** The oldest first. */
  readonly entries: string[] = [];

  /** An empty path keeps no file. */
  constructor(private path = process.env.FIRESTEEL_HISTORY ?? join(homedir(), '.firesteel_history')) {
    this.withFile((file) => {
      const status = statSync(file, { throwIfNoEntry: false });
      if (!status?.isFile()) return;
      chmodSync(file, OWNER_ONLY);
      const entries = readFileSync(file, 'utf8').split('\n').flatMap(entryOf);
      this.entries.push(...entries.slice(-MAX_ENTRIES));
      if (entries.length < 2 * MAX_ENTRIES) return;
      writeFileSync(`${file}.${process.pid}`, this.entries.map(lineOf).join(''), { mode: OWNER_ONLY });
      renameSync(`${file}.${process.pid}`, file);
    });
  }

  /** An entry with a secret can be recalled until the shell ends, and never reaches the file. */
  add(entry: string): void {
    if (entry === '' || entry === this.entries.at(-1)) return;
    if (this.entries.push(entry) > MAX_ENTRIES) this.entries.shift();
    if (entry.length <= MAX_SAVED_LENGTH && secretsIn(entry).length === 0)
      this.withFile((file) => appendFileSync(file, lineOf(entry), { mode: OWNER_ONLY }));
  }

  private withFile(use: (path: string) => void): void {
    try {
      if (this.path !== '') use(this.path);
    } catch (error) {
      console.error(
        `Warning: The history is not saved. Set FIRESTEEL_HISTORY to another file. ${(error as Error).message}`,
      );
      this.path = '';
    }
  }
}

function lineOf(entry: string): string {
  return `${JSON.stringify(entry)}\n`;
}

/** A line that a crash has cut short is left out. */
function entryOf(line: string): string[] {
  try {
    const entry: unknown = JSON.parse(line);
    return typeof entry === 'string' ? [entry] : [];
  } catch {
    return [];
  }
}
