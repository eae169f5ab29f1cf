import { statSync } from 'node:fs';
import { fail } from '../../compiler/errors.js';
import { type Policy, POLICY_KEY } from '../../compiler/policy.js';
import { isSecretName, secretsIn } from '../../compiler/secrets.js';
import { PendingDataFrame } from '../api/pending-dataframe.js';
import { makeActive } from '../api/session/active.js';
import { Query } from '../api/session/query.js';
import type { SessionState } from '../api/session/state.js';
import { SparkSession, stateOf } from '../api/spark-session.js';
import type { QueryParameters } from '../api/values/parameters.js';
import { isUrl, realLocation } from '../sources/confinement.js';

export interface ServingRules {
  /** What every session starts with. */
  readonly settings?: Readonly<Record<string, string>>;
  /** Folders, files and prefixes of URLs. With any, callers reach only these and the warehouse. */
  readonly allowPaths?: readonly string[];
  readonly allowModules?: boolean;
}

/** One remote caller's session. `stop` cancels its commands and frees what it held, and leaves the others running. */
export class ServedSession extends SparkSession {
  constructor(readonly state: SessionState) {
    super(state);
  }

  /** The signal cancels a command. A query takes its signal with each action. */
  override sql(text: string, parameters?: QueryParameters, signal?: AbortSignal): PendingDataFrame {
    return new PendingDataFrame(Query.ofText(this.state, text, parameters, signal));
  }
}

/** Makes the sessions of a server's callers, which share tables, global views, the cache and the workers. */
export class ServedSessions {
  /** No policy binds it. Callers start with the temporary views and functions that it has then. */
  readonly operator: SparkSession;
  private readonly host: SessionState;
  private readonly policy: Policy;
  private readonly guests = new Set<SessionState>();

  constructor({ settings = {}, allowPaths = [], allowModules = false }: ServingRules = {}) {
    const allowed = allowPaths.map(allowedLocation);
    this.operator = SparkSession.builder().config(settings).create();
    this.host = stateOf(this.operator);
    const { warehouse } = this.host.catalog;
    this.policy = {
      allowedPaths: allowed.length === 0 ? undefined : [...allowed, realLocation(warehouse) ?? warehouse],
      allowsModules: allowModules,
      secretKeys: Object.keys(settings).filter((key) => isSecretName(key) || secretsIn(settings[key]).length > 0),
    };
  }

  /** The number of sessions that are open. */
  get size(): number {
    return this.guests.size;
  }

  open(): ServedSession {
    const state = this.host.newGuest(new Map(this.host.settings.values).set(POLICY_KEY, JSON.stringify(this.policy)));
    const session = new ServedSession(state);
    // Text that belongs to no session must be read neither with a caller's variables nor with the operator's secrets.
    makeActive({ settings: state.settings });
    this.guests.add(state);
    state.closing.addEventListener('abort', () => this.guests.delete(state), { once: true });
    return session;
  }

  /** Ends every session, and the workers. */
  async close(): Promise<void> {
    await Promise.all([...this.guests].map((guest) => guest.stop()));
    await this.operator.stop();
  }
}

function allowedLocation(location: string): string {
  const real = location === '' ? undefined : realLocation(location);
  if (real !== undefined && (isUrl(real) || statSync(real, { throwIfNoEntry: false }))) return real;
  return fail('PATH_NOT_FOUND', `--allow-path names '${location}', where there is no folder or file.`);
}
