import { existsSync, rmSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { hostname, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Settings } from '../../compiler/settings.js';
import type { Owner } from '../columns/arena.js';

/** A process id means something only on its own host, and containers may share a folder. */
const PREFIX = `firesteel-${hostname().replace(/\W/g, '')}-`;

const swept = new Set<string>();

function localDirectories(settings: Settings): string[] {
  const listed = (settings.values.get('spark.local.dir') ?? '')
    .split(',')
    .map((path) => path.trim())
    .filter(Boolean);
  return listed.length > 0 ? listed.map((path) => resolve(path)) : [tmpdir()];
}

/** One query's folder in each local directory. A folder comes into being with its first file. */
export class SpillFolders {
  private readonly folders: readonly string[];

  constructor(settings: Settings) {
    const name = `${PREFIX}${process.pid}-${Math.random().toString(36).slice(2)}`;
    this.folders = localDirectories(settings).map((directory) => join(directory, name));
  }

  /** Attempts take the directories in turn. */
  filePrefix(owner: Owner): string {
    return join(this.folders[owner % this.folders.length], String(owner));
  }

  remove(): void {
    for (const folder of this.folders) if (existsSync(folder)) rmSync(folder, { recursive: true, force: true });
  }
}

/** Removes what killed processes left behind, once for each directory. What cannot be removed is someone else's. */
export async function sweepAbandonedFolders(settings: Settings): Promise<void> {
  for (const directory of localDirectories(settings).filter((path) => !swept.has(path))) {
    swept.add(directory);
    for (const name of await readdir(directory).catch(() => [])) {
      const processId = name.startsWith(PREFIX) ? /^(\d+)-\w+$/.exec(name.slice(PREFIX.length))?.[1] : undefined;
      if (processId && !isRunning(Number(processId)))
        await rm(join(directory, name), { recursive: true, force: true }).catch(() => {});
    }
  }
}

function isRunning(processId: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}
