// Names for locks and staging folders, from which another process can tell whether their owner still runs.
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { nodeCrypto } from '../../../codegen/support/encoding/digest.js';
import { errorCode } from './disk.js';

/** The name of a lock that its owner could not clean up after, and has left to the next process. */
export const ABANDONED = 'abandoned';

/** Positions in /proc/PID/stat, counted from the state. */
const THREAD_COUNT_FIELD = 17;
const START_TIME_FIELD = 19;

let ownPlace: string | undefined;
let ownProcess: string | undefined;

export function newOwnerName(): string {
  ownProcess ??= `${place()}-${process.pid}-${startTimeOf(process.pid) ?? 0}`;
  return `${ownProcess}-${nodeCrypto().randomBytes(8).toString('hex')}`;
}

/** A process on another machine or in another container cannot be asked: `seemsGone` decides for it. */
export function isGone(owner: string, seemsGone: () => boolean): boolean {
  if (owner === ABANDONED) return true;
  const [ownersPlace, processId, startTime] = owner.split('-');
  if (ownersPlace !== place()) return seemsGone();
  try {
    // Signal 0 only asks.
    process.kill(Number(processId), 0);
  } catch (error) {
    if (errorCode(error) === 'ESRCH') return true;
  }
  return (startTimeOf(Number(processId)) ?? startTime) !== startTime;
}

/** Tells apart the places within which a process id means one thing. */
function place(): string {
  return (ownPlace ??= nodeCrypto()
    .createHash('sha256')
    .update(hostname())
    .update(onLinux(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8')) ?? '')
    .update(onLinux(() => readlinkSync('/proc/self/ns/pid')) ?? '')
    .digest('hex')
    .slice(0, 12));
}

/** It tells a process from a later one with the same id, and from its own remains that no parent has collected. */
function startTimeOf(processId: number): string | undefined {
  const status = onLinux(() => readFileSync(`/proc/${processId}/stat`, 'utf8'));
  const fields = status?.slice(status.lastIndexOf(')') + 2).split(' ');
  return fields?.[0] === 'Z' && fields[THREAD_COUNT_FIELD] === '1' ? 'ended' : fields?.[START_TIME_FIELD];
}

function onLinux(read: () => string): string | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
