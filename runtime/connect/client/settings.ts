import { FiresteelError } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { abortable } from '../../api/session/actions.js';
import type { SessionState } from '../../api/session/state.js';
import type { Occasion, ServerSession } from './session.js';

/** These do their work here, and a server would refuse them or do it again. */
const CLIENT_KEYS = /^(?:spark\.remote|spark\.sql\.retainGroupColumns|spark\.app\.name|firesteel\.remote\..*)$/;

/**
 * A DataFrame keeps the settings that it was made under, while the server has one set for the session. So before each
 * request, the server is told what differs. Requests under equal settings run side by side.
 */
export class ServerSettings {
  readonly #sent = new Map<string, string>();
  /** Values that the server did not take. DataFrames that were made in the meantime still have them. */
  readonly #refused = new Map<string, string>();
  /** The builder's settings that only the server's operator can choose. */
  readonly #fixed = new Map<string, string>();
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
    const changed = [...wanted].filter(([key, value]) => this.#isDue(key, value));
    const keys = [...this.#sent.keys()].filter((key) => !wanted.has(key));
    if (changed.length === 0 && keys.length === 0) return;
    await abortable(Promise.allSettled(this.#running), signal);
    if (keys.length > 0) await this.session.configure({ case: 'unset', value: { keys } }, signal);
    for (const key of keys) this.#sent.delete(key);
    for (const [key, value] of changed) await this.#set(key, value, signal);
  }

  #isDue(key: string, value: string): boolean {
    if (this.#sent.get(key) === value || this.#fixed.get(key) === value || CLIENT_KEYS.test(key)) return false;
    // A refused value is taken back, so where the session has it, the user has set it again.
    return this.#refused.get(key) !== value || this.state.settings.values.get(key) === value;
  }

  /** A refusal is reported once. For a builder's setting that is fixed when the server starts, it is only a warning. */
  async #set(key: string, value: string, signal: AbortSignal | undefined): Promise<void> {
    try {
      await this.session.configure({ case: 'set', value: { pairs: [{ key, value }] } }, signal);
      this.#sent.set(key, value);
    } catch (error) {
      if (!(error instanceof FiresteelError) || /^(?:CONNECT|INVALID_HANDLE)\./.test(error.errorClass)) throw error;
      if (this.builderValues.get(key) === value && error.errorClass.startsWith('CANNOT_MODIFY')) {
        this.#fixed.set(key, value);
        return this.state.warn(`The server keeps its own ${key}, which is fixed when it starts.`);
      }
      this.#refused.set(key, value);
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
