// Readers take no lock. A commit changes its folder's stamp before anything else, so a reader that finds no lock, and
// the same stamp before and after, has seen one state.
import { closeSync, constants, existsSync, openSync, writeSync } from 'node:fs';
import { controlPath, readText, rootOf } from './disk.js';
import { settle } from './lock.js';

/** Call it before looking into a local folder. */
export type Watch = (folder: string) => Promise<void>;

/** Runs `read` again until no commit has come in between. */
export async function inSnapshot<Result>(read: (watch: Watch) => Promise<Result>): Promise<Result> {
  for (;;) {
    const watched = new Map<string, { readonly stamp: string | undefined; readonly settled: Promise<void> }>();
    const watch: Watch = (folder) => {
      const root = rootOf(folder);
      const state = watched.get(root) ?? { stamp: stampOf(root), settled: settle(root) };
      watched.set(root, state);
      return state.settled;
    };
    const result = read(watch);
    await Promise.allSettled([result]);
    if ([...watched].every(([root, { stamp }]) => stampOf(root) === stamp)) return result;
  }
}

function stampOf(root: string): string | undefined {
  const path = controlPath(root, 'stamp');
  // Most folders have none, and asking is far cheaper than an exception.
  return existsSync(path) ? readText(path) : undefined;
}

/** Writes in place, since some file systems flush a file that is truncated and written again. */
export function changeStamp(root: string, stamp: string): void {
  const descriptor = openSync(controlPath(root, 'stamp'), constants.O_WRONLY | constants.O_CREAT);
  try {
    writeSync(descriptor, stamp);
  } finally {
    closeSync(descriptor);
  }
}
