// A commit that changes both local and remote folders needs one moment at which it happens. That is the local
// commit, which brings a file with the transaction's name into being for the remote records to point to.
import { rmSync } from 'node:fs';
import { controlPath, exists, tolerating } from './disk.js';
import { readJournal } from './journal.js';

export function witnessPath(home: string, transaction: string): string {
  return controlPath(home, `committed-${transaction}`);
}

/** It waits for no lock, since the caller may hold it. The file can come and go while the journal is there. */
export function isWitnessed(home: string, transaction: string): boolean {
  const isThere = (): boolean => exists(witnessPath(home, transaction));
  return isThere() && readJournal(home)?.transaction !== transaction && isThere();
}

/** Call it once the remote record itself says that the commit has happened. */
export function forgetWitness(home: string, transaction: string): void {
  tolerating(['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM', 'EROFS'], () => rmSync(witnessPath(home, transaction)));
}
