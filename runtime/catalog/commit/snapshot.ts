// Readers take no lock. A commit changes its folder's stamp before anything else, so a reader that finds no lock, and
// the same stamp before and after, has seen one state.
import { closeSync, constants, existsSync, openSync, writeSync } from 'node:fs';
import { fail } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { isRemote } from '../../sources/files/urls.js';
import { controlPath, readText, rootOf } from './disk.js';
import { settle } from './lock.js';

/** A remote listing can take longer than the time between two commits. */
const MOST_REMOTE_TRIES = 50;
const NOTHING: ReadonlySet<string> = new Set();

/** One state of a folder. */
export interface FolderView {
  readonly stamp: string | undefined;
  /** Files that are there, but do not belong to this state. */
  readonly hidden: ReadonlySet<string>;
  isCurrent(): boolean | Promise<boolean>;
}

/** Call it before looking into a folder. */
export type Watch = (folder: string) => Promise<FolderView>;

/** Runs `read` again until no commit has come in between. */
export async function inSnapshot<Result>(settings: Settings, read: (watch: Watch) => Promise<Result>): Promise<Result> {
  for (let remoteTries = 0; ;) {
    const views = new Map<string, Promise<FolderView>>();
    const watch: Watch = (folder) => {
      const root = rootOf(folder);
      const view = views.get(root) ?? viewOf(root, settings);
      views.set(root, view);
      return view;
    };
    const result = read(watch);
    await Promise.allSettled([result]);
    const roots = [...views.keys()];
    const areCurrent = await Promise.all([...views.values()].map(async (view) => (await view).isCurrent()));
    const changed = roots.find((_, index) => !areCurrent[index]);
    if (changed === undefined) return result;
    if (isRemote(changed) && ++remoteTries === MOST_REMOTE_TRIES) {
      fail(
        'FAILED_READ_FILE.NO_HINT',
        `${changed} changed each of the ${MOST_REMOTE_TRIES} times that it was listed. Write to it less often.`,
      );
    }
  }
}

async function viewOf(root: string, settings: Settings): Promise<FolderView> {
  if (isRemote(root)) return (await import('./remote/view.js')).remoteView(root, settings);
  const stamp = stampOf(root);
  await settle(root);
  return { stamp, hidden: NOTHING, isCurrent: () => stampOf(root) === stamp };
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
