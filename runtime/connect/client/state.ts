// This file and its imports load with every session, so they hold nothing of gRPC, protobuf or Arrow.
import { SessionState } from '../../api/session/state.js';
import { parseAddress } from './address.js';
import { RemoteBackend, type SessionFamily } from './backend.js';

export const REMOTE = 'spark.remote';

/** A session that keeps its settings and its queue here, and runs everything on a Spark Connect server. */
export class RemoteSessionState extends SessionState {
  override readonly backend: RemoteBackend;

  private constructor(
    private readonly family: SessionFamily,
    private readonly builderValues: ReadonlyMap<string, string>,
    parent?: RemoteSessionState,
  ) {
    super(1, builderValues, parent);
    this.backend = new RemoteBackend(this, family);
  }

  /** It connects when there is work. The settings keep only the host and port of the connection string. */
  static open(connectionString: string, values: ReadonlyMap<string, string>): RemoteSessionState {
    const address = parseAddress(connectionString);
    const own = new Map(values).set(REMOTE, `sc://${address.target}`);
    // Our page shows the local engine, and a server's page is its operator's matter.
    own.delete('spark.ui.enabled');
    return new RemoteSessionState({ address }, own);
  }

  override newSession(): SessionState {
    return new RemoteSessionState(this.family, this.builderValues, this);
  }

  override async stop(): Promise<void> {
    try {
      await super.stop();
    } finally {
      await this.family.server?.close();
    }
  }

  /** Spark has all its legacy switches. */
  protected override mustKnow(key: string): boolean {
    return key.startsWith('firesteel.');
  }
}
