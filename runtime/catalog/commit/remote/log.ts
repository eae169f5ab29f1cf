// A remote folder's lock, journal and stamp are one record. Each new state of it is a file with the next number, which
// only one writer can create, and the highest number counts. That is all that HDFS and S3 need to have in common.
import { fail } from '../../../../compiler/errors.js';
import { baseName, type FileStatus } from '../../../sources/files/file-system.js';
import { originOf } from '../../../sources/files/urls.js';
import type { Store } from '../../../sources/stores/store.js';
import { CONTROL_FOLDER, controlPath } from '../disk.js';

const RECORD_VERSION = 1;
const RECORD_NAME = /^log-\d{12}$/;

/** What a commit does under one root. Names are relative to it, so that each spelling of its address works. */
export interface Plan {
  /** The roots of all its plans, as `portable` gives them. The record of the first says whether it has happened. */
  readonly roots: readonly string[];
  readonly arrivals: readonly string[];
  readonly removals: readonly string[];
  /** Files that come from a portable path. They are among the removals of their own root. */
  readonly moves: readonly (readonly [from: string, name: string])[];
  /** Files that are written anew once the commit has happened. */
  readonly texts: readonly (readonly [name: string, text: string])[];
  /** Whether leaving out some names is not enough to show readers one state. */
  readonly blocksReaders: boolean;
  /** Where the commit includes local changes: the local folder whose commit decides for all. */
  readonly witness?: string;
}

export interface LogRecord {
  /** `placing` is taken back after a failure, and `committed` carried through. */
  readonly phase: 'locked' | 'placing' | 'committed' | 'free';
  readonly transaction: string;
  /** The transaction itself, or whoever cleans up after it. */
  readonly holder: string;
  /** The last transaction that changed files. */
  readonly stamp: string;
  readonly plan?: Plan;
}

export interface Head {
  readonly number: number;
  readonly record: LogRecord;
  readonly file: FileStatus;
  /** All that the control folder held. */
  readonly neighbours: readonly FileStatus[];
}

export class Log {
  constructor(
    readonly store: Store,
    readonly root: string,
  ) {}

  /** Undefined for a folder that Firesteel has not written to. `known` saves reading a record again. */
  async head(known?: Head): Promise<Head | undefined> {
    for (let missed: string | undefined; ;) {
      const neighbours = await this.listControl();
      const file = recordsAmong(neighbours).at(-1);
      if (file === undefined) return undefined;
      if (file.path === known?.file.path && file.version === known.file.version) return { ...known, neighbours };
      const text = await this.store.readText(file.path);
      if (text !== undefined) return { number: numberOf(file), record: parse(text, file.path), file, neighbours };
      // A later record has replaced it.
      if (missed === file.path) unreadable(file.path, 'it is listed, but not there');
      missed = file.path;
    }
  }

  /** Undefined when another record has come first. */
  async append(last: Head | undefined, record: LogRecord): Promise<Head | undefined> {
    const number = (last?.number ?? 0) + 1;
    if (!(await this.write(number, record))) return undefined;
    // Old records are deleted, which frees their numbers for a writer that is late.
    const neighbours = await this.listControl();
    const records = recordsAmong(neighbours);
    const file = records.at(-1);
    if (file?.path !== this.pathOf(number)) return undefined;
    const isLast = ({ path, version }: FileStatus): boolean =>
      path === last?.file.path && version === last.file.version;
    if (last === undefined || records.some(isLast)) return { number, record, file, neighbours };
    await this.store.remove([file.path]);
    return undefined;
  }

  /** Frees the lock, and deletes the records before that. False when another record has come first. */
  async close({ number, record, neighbours }: Head): Promise<boolean> {
    if (!(await this.write(number + 1, { ...record, phase: 'free', plan: undefined }))) return false;
    await this.store.remove(filesAmong(neighbours));
    return true;
  }

  /** Frees the lock by deleting the whole log, its last record last. */
  async erase({ file, neighbours }: Head): Promise<void> {
    await this.store.remove(filesAmong(neighbours).filter((path) => path !== file.path));
    await this.store.remove([file.path]);
  }

  /** Leaves out the store's address where it is this root's. */
  portable(path: string): string {
    const origin = originOf(this.root);
    return originOf(path) === origin ? path.slice(origin.length) : path;
  }

  absolute(portable: string): string {
    return portable === '' || portable.startsWith('/') ? originOf(this.root) + portable : portable;
  }

  pathsOf(names: readonly string[]): string[] {
    return names.map((name) => `${this.root}/${name}`);
  }

  private listControl(): Promise<FileStatus[]> {
    return this.store.list(`${this.root}/${CONTROL_FOLDER}`);
  }

  private write(number: number, record: LogRecord): Promise<boolean> {
    return this.store.writeIfAbsent(this.pathOf(number), JSON.stringify({ version: RECORD_VERSION, ...record }));
  }

  private pathOf(number: number): string {
    return controlPath(this.root, `log-${String(number).padStart(12, '0')}`);
  }
}

function recordsAmong(files: readonly FileStatus[]): FileStatus[] {
  return files.filter(({ path }) => RECORD_NAME.test(baseName(path))).sort((a, b) => numberOf(a) - numberOf(b));
}

/** Records, and drafts of records. */
function filesAmong(neighbours: readonly FileStatus[]): string[] {
  return neighbours.filter(({ isDirectory }) => !isDirectory).map(({ path }) => path);
}

function numberOf({ path }: FileStatus): number {
  return Number(path.slice(path.lastIndexOf('-') + 1));
}

function parse(text: string, path: string): LogRecord {
  let record: LogRecord & { readonly version: number };
  try {
    record = JSON.parse(text) as typeof record;
    if (record.version === RECORD_VERSION) checkRecord(record);
  } catch (error) {
    return unreadable(path, (error as Error).message);
  }
  if (record.version === RECORD_VERSION) return record;
  return fail('UNSUPPORTED_FEATURE', `A newer Firesteel has written ${path}. Upgrade to use its folder.`);
}

/** Whatever a record says, recovery touches only the folders that it locks. */
function checkRecord({ transaction, holder, plan }: LogRecord): void {
  if (![transaction, holder].every((name) => typeof name === 'string' && /^[\w-]+$/.test(name)))
    throw new Error('it names no owner');
  if (plan === undefined) return;
  const { roots, arrivals, removals, moves, texts } = plan;
  const paths = [...roots, ...arrivals, ...removals, ...moves.flat(), ...texts.map(([name]) => name)];
  if (paths.some(leadsUp)) throw new Error('it names a file outside its folder');
}

export function leadsUp(path: string): boolean {
  return path.split('/').includes('..');
}

function unreadable(path: string, cause: string): never {
  return fail('UNFINISHED_WRITE', `Cannot read the record of a write, ${path}: ${cause}. Restore it, or delete it.`);
}
