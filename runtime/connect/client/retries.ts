// The protocol's rules for trying again, with the figures that Spark's own clients use.
import { setTimeout } from 'node:timers/promises';
import { type ServiceError, status } from '@grpc/grpc-js';
import { RetryInfoSchema } from '../protocol/messages.js';
import { detailOf, isCallFailure } from './status.js';

const FIRST_WAIT = 50;
const GROWTH = 4;
const LONGEST_WAIT = 60_000;
const LONGEST_ASKED_WAIT = 600_000;
const JITTER = 500;
const JITTER_FROM = 2000;

export async function withRetries<Value>(
  attempt: (signal: AbortSignal) => Promise<Value>,
  limit: () => number,
  signal: AbortSignal,
): Promise<Value> {
  for (let retry = 0; ; retry++) {
    try {
      return await attempt(signal);
    } catch (error) {
      signal.throwIfAborted();
      if (!isCallFailure(error) || !mayPass(error) || retry >= limit()) throw error;
      await setTimeout(waitBefore(retry, error), undefined, { signal }).catch(() => signal.throwIfAborted());
    }
  }
}

function mayPass(error: ServiceError): boolean {
  if (error.code === status.UNAVAILABLE || detailOf(error, RetryInfoSchema)) return true;
  // The first says that another call took over the stream. The others are how the library reports a reset connection.
  if (error.code === status.CANCELLED) return error.details === 'Call cancelled';
  return (
    error.code === status.INTERNAL &&
    (error.details.includes('INVALID_CURSOR.DISCONNECTED') || error.details.startsWith('Received RST_STREAM'))
  );
}

function waitBefore(retry: number, error: ServiceError): number {
  const { seconds = 0n, nanos = 0 } = detailOf(error, RetryInfoSchema)?.retryDelay ?? {};
  const asked = Math.min(Number(seconds) * 1000 + nanos / 1e6, LONGEST_ASKED_WAIT);
  const wait = Math.max(Math.min(FIRST_WAIT * GROWTH ** retry, LONGEST_WAIT), asked);
  return wait < JITTER_FROM ? wait : wait + Math.random() * JITTER;
}
