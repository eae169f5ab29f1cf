import type { StorageLevel } from '../../api/session/cache.js';
import type { Query } from '../../api/session/query.js';
import { levelFromProto, levelToProto } from '../protocol/storage-levels.js';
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
    return levelFromProto(level) ?? invalidResponse('it has no storage level');
  }
}
