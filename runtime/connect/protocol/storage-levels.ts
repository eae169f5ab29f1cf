// A storage level by its name, and as the protocol's flags.
import { type StorageLevel, storageLevelOf } from '../../api/session/cache.js';
import type * as proto from './messages.js';

type Flags = Omit<proto.StorageLevel, '$typeName' | '$unknown'>;

const MOST_COPIES = 3;

export function levelFromProto(flags: Flags | undefined): StorageLevel | undefined {
  if (!flags) return undefined;
  const { useDisk, useMemory, useOffHeap, deserialized, replication } = flags;
  if (useOffHeap) return 'OFF_HEAP';
  if (!useDisk && !useMemory) return 'NONE';
  const place = !useMemory ? 'DISK_ONLY' : useDisk ? 'MEMORY_AND_DISK' : 'MEMORY_ONLY';
  const copies = replication > 1 ? `_${Math.min(replication, MOST_COPIES)}` : '';
  return storageLevelOf(place + (useMemory && !deserialized ? '_SER' : '') + copies);
}

export function levelToProto(level: StorageLevel): Flags {
  const useOffHeap = level === 'OFF_HEAP';
  return {
    useDisk: useOffHeap || level.includes('DISK'),
    useMemory: useOffHeap || level.includes('MEMORY'),
    useOffHeap,
    deserialized: level.includes('MEMORY') && !level.includes('_SER'),
    replication: Number(/\d$/.exec(level)?.[0] ?? 1),
  };
}
