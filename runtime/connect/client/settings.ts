import { FiresteelError } from '../../../compiler/errors.js';
import { hideSecrets } from '../../../compiler/secrets.js';
import type { Settings } from '../../../compiler/settings.js';
import { abortable } from '../../api/session/actions.js';
import type { SessionState } from '../../api/session/state.js';
import type { Occasion, ServerSession } from './session.js';

const CLIENT_KEYS = /^(?:spark\.remote|spark\.app\.name|firesteel\.remote\..*)$/;

/**
 * A DataFrame keeps the settings that it was made under, while the server has one set for the session. So before each
 * request, the server is told what differs. Requests under equal settings run side by side.
 */
export class ServerSettings {
  readonly #sent = new Map<string, string>();
  /** Each as the JSON of its key and value. */
  readonly #refused = new Set<string>();
  readonly #running = new Set<Promise<unknown>>();
  #entering: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly session: ServerSession,
    private readonly state: SessionState,
    private readonly builderValues: ReadonlyMap<string, string>,
  ) {}

  async during<Value>({ settings, signal }: Occasion, work: () => Promise<Value>): Promise<Value> {
    const entered = this.#entering.then(async () => {
      await this.#bringTo(settings, signal);
      const running = work();
      const forget = (): void => void this.#running.delete(running);
      this.#running.add(running);
      running.then(forget, forget);
      return { running };
    });
    this.#entering = entered.catch(() => undefined);
    return (await entered).running;
  }

  async #bringTo({ values, timeZone }: Settings, signal: AbortSignal | undefined): Promise<void> {
    signal?.throwIfAborted();
    // Values are read and printed here, so both sides must have one zone even where the user names none.
    const wanted = new Map(values).set('spark.sql.session.timeZone', timeZone);
    const isDue = ([key, value]: [string, string]): boolean =>
      this.#sent.get(key) !== value && !CLIENT_KEYS.test(key) && !this.#refused.has(JSON.stringify([key, value]));
    const changed = [...wanted].filter(isDue);
    const keys = [...this.#sent.keys()].filter((key) => !wanted.has(key));
    if (changed.length === 0 && keys.length === 0) return;
    await abortable(Promise.allSettled(this.#running), signal);
    if (keys.length > 0) await this.session.configure({ case: 'unset', value: { keys } }, signal);
    for (const key of keys) this.#sent.delete(key);
    for (const [key, value] of changed) await this.#set(key, value, signal);
  }

  /** A refusal is reported once. For a builder's setting that is fixed when the server starts, it is only a warning. */
  async #set(key: string, value: string, signal: AbortSignal | undefined): Promise<void> {
    try {
      await this.session.configure({ case: 'set', value: { pairs: [{ key, value }] } }, signal);
      this.#sent.set(key, value);
    } catch (error) {
      if (!(error instanceof FiresteelError) || /^(?:CONNECT|INVALID_HANDLE)\./.test(error.errorClass)) throw error;
      this.#refused.add(JSON.stringify([key, value]));
      if (this.builderValues.get(key) === value && error.errorClass.startsWith('CANNOT_MODIFY')) {
        return this.state.warn(hideSecrets(`The server keeps its own ${key}, which is fixed when it starts.`));
      }
      this.#takeBack(key, value);
      throw error;
    }
  }

  #takeBack(key: string, value: string): void {
    if (this.state.settings.values.get(key) !== value) return;
    const earlier = this.#sent.get(key);
    if (earlier === undefined) this.state.unset(key);
    else this.state.set(key, earlier);
  }
}
