import { randomUUID } from 'node:crypto';

let lastTime = 0;

/** Names the files of one write as Spark does, and so that a folder's files sort in the order of their writing. */
export class FileNames {
  private readonly id = orderedUuid();
  private count = 0;

  /** Spark finds a file's bucket between the last underscore and the next dot. */
  next(extension: string, bucket?: number): string {
    const number = `c${padded(this.count++)}`;
    return `part-00000-${this.id}${bucket === undefined ? `-${number}` : `_${padded(bucket)}.${number}`}${extension}`;
  }
}

export function bucketOfFile(name: string): number | undefined {
  const digits = /^.*_(\d+)(?:\..*)?$/s.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function padded(number: number): string {
  return String(number).padStart(5, '0');
}

/** A UUID of version 7, which begins with the time. */
function orderedUuid(): string {
  lastTime = Math.max(Date.now(), lastTime + 1);
  const time = lastTime.toString(16).padStart(12, '0');
  return `${time.slice(0, 8)}-${time.slice(8)}-7${randomUUID().slice(15)}`;
}
