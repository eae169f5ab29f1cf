import { create } from '@bufbuild/protobuf';
import type { StorageLevel } from '../../api/session/cache.js';
import type { Query } from '../../api/session/query.js';
import * as proto from '../protocol/messages.js';
import { invalidResponse } from './results.js';
import type { Runner } from './runner.js';

/** A DataFrame's place in the server's cache. */
export class RemoteCache {
  constructor(private readonly runner: Runner) {}

  async persist({ plan, scope }: Query, level: StorageLevel): Promise<void> {
    const { relation, occasion } = await this.runner.translate(plan, scope);
    await this.runner.session.analyze(
      { case: 'persist', value: { relation, storageLevel: levelToProto(level) } },
      occasion,
    );
  }

  async unpersist({ plan, scope }: Query): Promise<void> {
    const { relation, occasion } = await this.runner.translate(plan, scope);
    await this.runner.session.analyze({ case: 'unpersist', value: { relation } }, occasion);
  }

  async levelOf({ plan, scope }: Query): Promise<StorageLevel> {
    const { relation, occasion } = await this.runner.translate(plan, scope);
    const answer = await this.runner.session.analyze({ case: 'getStorageLevel', value: { relation } }, occasion);
    const level = answer.case === 'getStorageLevel' ? answer.value.storageLevel : undefined;
    return level ? levelFromProto(level) : invalidResponse('it has no storage level');
  }
}

export function levelToProto(level: StorageLevel): proto.StorageLevel {
  const useOffHeap = level === 'OFF_HEAP';
  return create(proto.StorageLevelSchema, {
    useDisk: useOffHeap || level.includes('DISK'),
    useMemory: useOffHeap || level.includes('MEMORY'),
    useOffHeap,
    deserialized: level.includes('MEMORY') && !level.includes('_SER'),
    replication: Number(/\d$/.exec(level)?.[0] ?? 1),
  });
}

function levelFromProto({
  useDisk,
  useMemory,
  useOffHeap,
  deserialized,
  replication,
}: proto.StorageLevel): StorageLevel {
  if (useOffHeap) return 'OFF_HEAP';
  if (!useDisk && !useMemory) return 'NONE';
  const place = !useMemory ? 'DISK_ONLY' : useDisk ? 'MEMORY_AND_DISK' : 'MEMORY_ONLY';
  const copies = replication < 2 ? '' : replication === 2 ? '_2' : '_3';
  return `${place}${useMemory && !deserialized ? '_SER' : ''}${copies}`;
}
