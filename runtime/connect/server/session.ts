import { randomUUID } from 'node:crypto';
import type { FileRelation } from '../../../compiler/plan/unresolved.js';
import { Recent } from '../../../compiler/recent.js';
import type { ServedSession } from '../../serving/index.js';
import type { DataSource } from '../../sources/source.js';
import { Artifacts } from './artifacts.js';
import { Checkpoints } from './checkpoints.js';
import { ErrorLog } from './errors.js';
import { Executions } from './executions.js';
import type { Limits } from './limits.js';
import { PersistedRelations } from './persisted.js';

export interface SessionKey {
  readonly sessionId: string;
  readonly userContext?: { readonly userId: string };
}

/** Every response carries them. */
export interface SessionIds {
  readonly sessionId: string;
  readonly serverSideSessionId: string;
}

const RECENT_INPUTS = 32;

/** All that the server keeps for one client between its requests. */
export class ConnectSession {
  readonly ids: SessionIds;
  readonly errors = new ErrorLog();
  readonly executions: Executions;
  readonly artifacts: Artifacts;
  readonly checkpoints = new Checkpoints();
  readonly persisted: PersistedRelations;
  /** A client sends a DataFrame's whole plan for each action. These spare decoding its data, and inferring its files. */
  readonly recentData = new Recent<string, DataSource>(RECENT_INPUTS);
  readonly recentFiles = new Recent<string, FileRelation>(RECENT_INPUTS);

  constructor(
    readonly key: SessionKey,
    readonly spark: ServedSession,
    readonly limits: Limits,
  ) {
    this.ids = { sessionId: key.sessionId, serverSideSessionId: randomUUID() };
    this.executions = new Executions(this.ids, limits.detachedMilliseconds);
    this.artifacts = new Artifacts(limits.uploadBytes);
    this.persisted = new PersistedRelations(spark.state.cache);
  }

  /** Starts from another's settings, temporary views and functions, current database and uploads. */
  async takeOver(original: ConnectSession): Promise<void> {
    const { state } = original.spark;
    const { settings, names } = state.capture();
    this.spark.state.settings = settings;
    this.artifacts.copyFrom(original.artifacts);
    this.checkpoints.copyFrom(original.checkpoints);
    const copied = await state.lookUp(() => names.value);
    await this.spark.state.command((scope) => void (scope.names.value = copied));
  }

  async close(): Promise<void> {
    this.executions.close();
    await this.spark.stop();
    this.checkpoints.close();
  }
}
