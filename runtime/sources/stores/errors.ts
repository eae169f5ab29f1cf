import { FiresteelError } from '../../../compiler/errors.js';

/** A store's answer that is not a success. */
export class Refusal extends Error {
  constructor(
    /** The HTTP status. */
    readonly status: number,
    /** The store's own name for the cause, such as `NoSuchKey`. */
    readonly code: string,
    message: string,
    readonly mayPass = (status >= 500 && status !== 501) || status === 408 || status === 429,
  ) {
    super(message);
  }
}

/** A request that has failed for good. It says nothing about a file's content, so no option lets a scan skip it. */
export class StoreError extends FiresteelError {
  constructor(
    errorClass: string,
    reason: string,
    readonly refusal: Pick<Refusal, 'status' | 'code'> | undefined,
  ) {
    super(errorClass, reason);
  }
}

export function isRefused(error: unknown, ...statuses: readonly number[]): boolean {
  const refusal = error instanceof StoreError ? error.refusal : error instanceof Refusal ? error : undefined;
  return refusal !== undefined && statuses.includes(refusal.status);
}

/** Whether the store itself fails, so that trying its other files would only take time. */
export function isOutage(error: unknown): boolean {
  return error instanceof StoreError && (error.refusal?.status ?? 500) >= 500;
}

/** Undefined when the store answers with one of the statuses. */
export function unlessRefused<Result>(statuses: readonly number[], work: Promise<Result>): Promise<Result | undefined> {
  return work.catch((error: unknown) => (isRefused(error, ...statuses) ? undefined : Promise.reject(error)));
}
