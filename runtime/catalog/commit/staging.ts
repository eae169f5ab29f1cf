import { mkdirSync, statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { sep } from 'node:path';
import { CONTROL_FOLDER, controlPath, entriesOf, removeEmptyParents, unlessMissing } from './disk.js';
import { isGone } from './owner.js';

export const STAGING_PREFIX = 'stage-';
/** When the files of a process that cannot be asked count as left behind. */
export const KEPT_MILLISECONDS = 7 * 24 * 3_600_000;

export function stagingFolder(root: string, transaction: string): string {
  return controlPath(root, STAGING_PREFIX + transaction);
}

/** A transaction's own folder under one root: for new files before the commit, and for replaced ones after it. */
export class StagingArea {
  readonly folder: string;
  /** The outermost folder that was made for it. */
  private readonly firstMade: string;
  private count = 0;

  constructor(
    private readonly root: string,
    transaction: string,
  ) {
    this.folder = stagingFolder(root, transaction);
    const make = (): string | undefined => mkdirSync(this.folder, { recursive: true });
    // Another process that tidies up can remove a parent in the middle of the first try.
    this.firstMade = (unlessMissing(make) ?? make() ?? this.folder).split(sep).join('/');
  }

  /** It has no extension, so that not even a search for `*.parquet` finds the file. */
  newPath(): string {
    return `${this.folder}/${this.count++}`;
  }

  /** Removes what ended processes left under the root. Call it with the root locked, when no journal needs that. */
  async sweep(): Promise<void> {
    for (const { name } of entriesOf(`${this.root}/${CONTROL_FOLDER}`)) {
      const path = controlPath(this.root, name);
      const isOld = (): boolean => Date.now() - (unlessMissing(() => statSync(path).mtimeMs) ?? 0) > KEPT_MILLISECONDS;
      if (name.startsWith(STAGING_PREFIX) && isGone(name.slice(STAGING_PREFIX.length), isOld))
        await removeQuietly(path);
    }
  }

  async remove(): Promise<void> {
    await removeQuietly(this.folder);
    removeEmptyParents(`${this.root}/${CONTROL_FOLDER}`, this.firstMade);
  }
}

/** What stays is hidden from readers, and a later sweep tries again. */
async function removeQuietly(folder: string): Promise<void> {
  await rm(folder, { recursive: true, force: true }).catch(() => {});
}
