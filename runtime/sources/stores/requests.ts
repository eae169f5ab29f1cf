// Every request to a store passes through here, which bounds their number, their time and their repeats.
import { setTimeout as sleep } from 'node:timers/promises';
import { FiresteelError } from '../../../compiler/errors.js';
import { LONGEST_TIMER_MILLISECONDS } from '../../../compiler/settings.js';
import { Refusal, StoreError } from './errors.js';

const MOST_AT_ONCE = 32;
const FIRST_PAUSE_MILLISECONDS = 200;
const LONGEST_PAUSE_MILLISECONDS = 10_000;
/** 64 KB a second. */
const SLOWEST_BYTES_PER_MILLISECOND = 64;
/** Trying again cannot mend these. */
const LASTING_FAULTS = /CERT|SELF_SIGNED|UNABLE_TO_VERIFY|ERR_INVALID|EPROTO|ENOSPC/;

interface RequestPolicy {
  readonly attempts: number;
  /** How long a request may go without a sign of life. */
  readonly timeoutMilliseconds: number;
  /** Texts that no error may show, though a server may repeat them. */
  readonly secrets: readonly string[];
  /** What the user can do about an error with this HTTP status, or with none. */
  advice(status: number | undefined): string;
}

export interface Purpose {
  readonly verb: 'read' | 'list' | 'write' | 'rename' | 'delete';
  readonly path: string;
  /** Bytes that the store takes in or copies before it answers, for which it gets more time. */
  readonly byteCount?: number;
  readonly signal?: AbortSignal;
}

export interface Attempt {
  readonly signal: AbortSignal;
  /** How many have failed before it. */
  readonly number: number;
  /** To be called as the answer arrives. */
  progress(): void;
}

export class Requests {
  private free = MOST_AT_ONCE;
  private readonly waiting: (() => void)[] = [];

  constructor(private readonly policy: RequestPolicy) {}

  /** The action may run several times, also after the store has done what it asked. It must not call `run`. */
  async run<Result>(purpose: Purpose, action: (attempt: Attempt) => Promise<Result>): Promise<Result> {
    for (let number = 0; ; number++) {
      try {
        return await this.attempt(purpose, number, action);
      } catch (error) {
        purpose.signal?.throwIfAborted();
        if (error instanceof FiresteelError) throw error;
        if (!mayPass(error) || number + 1 >= this.policy.attempts) throw this.failure(purpose, error, number + 1);
      }
      // The first repeat is at once: most often the server has only closed an idle connection.
      if (number === 0) continue;
      const pause = Math.min(FIRST_PAUSE_MILLISECONDS * 2 ** (number - 1), LONGEST_PAUSE_MILLISECONDS);
      await sleep((pause * (1 + Math.random())) / 2, undefined, { signal: purpose.signal }).catch(() => {});
    }
  }

  private async attempt<Result>(
    { byteCount = 0, signal }: Purpose,
    number: number,
    action: (attempt: Attempt) => Promise<Result>,
  ): Promise<Result> {
    if (--this.free < 0) await new Promise<void>((resolve) => this.waiting.push(resolve));
    const controller = new AbortController();
    const patience = this.policy.timeoutMilliseconds + byteCount / SLOWEST_BYTES_PER_MILLISECOND;
    const timeOut = (): void => controller.abort(new Error(`no answer for ${Math.round(patience)} ms`));
    const timer = setTimeout(timeOut, Math.min(patience, LONGEST_TIMER_MILLISECONDS));
    const cancel = (): void => controller.abort(signal?.reason);
    const stopped = new Promise<never>((_, reject) =>
      controller.signal.addEventListener('abort', () => reject(controller.signal.reason)),
    );
    signal?.addEventListener('abort', cancel);
    try {
      signal?.throwIfAborted();
      return await Promise.race([
        stopped,
        action({ signal: controller.signal, number, progress: () => timer.refresh() }),
      ]);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
      this.free++;
      this.waiting.shift()?.();
    }
  }

  /** It keeps no cause, since a client's errors carry the request with its credentials. */
  private failure({ verb, path }: Purpose, error: unknown, attempts: number): StoreError {
    const refusal = error instanceof Refusal ? { status: error.status, code: error.code } : undefined;
    const said = ((error as Error).message || (codeOf(error) ?? 'no cause was given')).replace(/\.$/, '');
    const cause = this.policy.secrets.reduce((text, secret) => text.replaceAll(secret, '***'), said);
    const reason =
      `Cannot ${verb} ${path}${attempts > 1 ? ` in ${attempts} attempts` : ''}: ` +
      `${refusal ? `${refusal.code} (HTTP ${refusal.status}), ` : ''}${cause}. ${this.policy.advice(refusal?.status)}`;
    const errorClass = verb === 'read' || verb === 'list' ? 'FAILED_READ_FILE.NO_HINT' : 'TASK_WRITE_FAILED';
    return new StoreError(errorClass, reason.trim(), refusal);
  }
}

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

function mayPass(error: unknown): boolean {
  return error instanceof Refusal ? error.mayPass : !LASTING_FAULTS.test(codeOf(error) ?? '');
}
