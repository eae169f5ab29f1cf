// A commit is a list of renames. The journal names them before the first is made, and the commit has happened once
// the journal is gone. Whoever finds the journal of a process that has ended takes the renames back.
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fail } from '../../../compiler/errors.js';
import { controlPath, exists, isInside, readText, removeEmptyParents, syncAll } from './disk.js';

const JOURNAL_VERSION = 1;

export type Move = readonly [from: string, to: string];

export interface Journal {
  readonly transaction: string;
  /** The folders that it has locked. The first holds the journal. */
  readonly roots: readonly string[];
  readonly moves: readonly Move[];
}

export function journalPath(home: string): string {
  return controlPath(home, 'journal');
}

/** Paths are stored relative to the journal's folder, so that a copy of the folder recovers too. */
export async function writeJournal(journal: Journal, draft: string): Promise<void> {
  const [home] = journal.roots;
  const stored = mapPaths(journal, (path) => posix.relative(home, path));
  writeFileSync(draft, JSON.stringify({ version: JOURNAL_VERSION, ...stored }));
  await syncAll([draft]);
  renameSync(draft, journalPath(home));
}

export function readJournal(home: string): Journal | undefined {
  const text = readText(journalPath(home));
  if (text === undefined) return undefined;
  const stored = JSON.parse(text) as Journal & { readonly version: number };
  if (stored.version !== JOURNAL_VERSION) {
    fail('UNSUPPORTED_FEATURE', `A newer Firesteel left an unfinished write in ${home}. Read the folder with it once.`);
  }
  return mapPaths(stored, (path) => posix.join(home, path));
}

function mapPaths({ transaction, roots, moves }: Journal, change: (path: string) => string): Journal {
  return { transaction, roots: roots.map(change), moves: moves.map(([from, to]) => [change(from), change(to)]) };
}

export function makeMove([from, to]: Move): void {
  mkdirSync(posix.dirname(to), { recursive: true });
  renameSync(from, to);
}

/** It can be cut short and run again. It touches only `roots`, whatever the journal says. */
export async function rollBack({ roots: [home], moves }: Journal, roots: readonly string[]): Promise<void> {
  const rootOver = (path: string): string | undefined => roots.find((root) => isInside(path, root));
  const restored: string[] = [];
  for (const [from, to] of [...moves].reverse()) {
    if (!rootOver(from) || !rootOver(to) || exists(from) || !exists(to)) continue;
    makeMove([to, from]);
    restored.push(posix.dirname(from));
  }
  await syncAll(restored);
  // The folders that the commit made. A root always holds its lock, and so stays.
  for (const [, to] of moves) removeEmptyParents(posix.dirname(to), rootOver(to) ?? home);
  rmSync(journalPath(home), { force: true });
}
