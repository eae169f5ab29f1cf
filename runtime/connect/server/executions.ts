// The operations of one session.
import { randomUUID } from 'node:crypto';
import { fail } from '../../../compiler/errors.js';
import * as proto from '../protocol/messages.js';
import { Recent } from '../../../compiler/recent.js';
import { malformed } from '../protocol/wire.js';
import { Execution, type Producer } from './execution.js';
import type { SessionIds } from './session.js';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const REMEMBERED_ENDED = 1000;

export function checkHandle(id: string, subject: string): string {
  if (UUID.test(id)) return id;
  return fail('INVALID_HANDLE.FORMAT', `The id of a ${subject} is a UUID, but got ${JSON.stringify(id.slice(0, 80))}.`);
}

export class Executions {
  private readonly running = new Map<string, { readonly execution: Execution; abandonment?: NodeJS.Timeout }>();
  /** A client that is told of an unknown operation starts it anew, which must not repeat a write. */
  private readonly ended = new Recent<string, true>(REMEMBERED_ENDED);

  constructor(
    private readonly ids: SessionIds,
    private readonly detachedMilliseconds: number,
  ) {}

  get isBusy(): boolean {
    return this.running.size > 0;
  }

  start({ operationId: given, tags, requestOptions }: proto.ExecutePlanRequest, produce: Producer): Execution {
    const operationId = given === undefined ? randomUUID() : checkHandle(given, 'operation');
    if (this.running.has(operationId) || this.ended.get(operationId)) {
      fail('INVALID_HANDLE.OPERATION_ALREADY_EXISTS', `The session has had an operation ${operationId} before.`);
    }
    const isReattachable = requestOptions.some(
      ({ requestOption }) => requestOption.case === 'reattachOptions' && requestOption.value.reattachable,
    );
    const onDetach = (): void => (isReattachable ? this.awaitClient(operationId) : this.remove(operationId));
    const execution = new Execution(produce, { ids: { ...this.ids, operationId }, tags, isReattachable, onDetach });
    this.running.set(operationId, { execution });
    return execution;
  }

  reattachable(operationId: string): Execution {
    const execution = this.running.get(operationId)?.execution;
    if (execution?.options.isReattachable) return execution;
    if (execution)
      fail('INVALID_CURSOR.NOT_REATTACHABLE', `The operation ${operationId} did not ask to be reattachable.`);
    return this.ended.get(operationId)
      ? fail('INVALID_HANDLE.OPERATION_ABANDONED', `The operation ${operationId} was released, or left alone too long.`)
      : fail('INVALID_HANDLE.OPERATION_NOT_FOUND', `The session has no operation ${operationId}.`);
  }

  /** Releases may arrive in any order, so one for an operation that is gone does nothing. */
  release({ operationId, release }: proto.ReleaseExecuteRequest): void {
    if (release.case === 'releaseAll') this.remove(operationId);
    else if (release.case === undefined) malformed('The message does not say what to release.');
    else this.running.get(operationId)?.execution.releaseUntil(release.value.responseId);
  }

  /** Gives the ids of those that had not ended. */
  interrupt({ interruptType, interrupt }: proto.InterruptRequest): string[] {
    const isAll = interruptType === proto.InterruptRequest_InterruptType.ALL;
    if (!isAll && interrupt.case === undefined) malformed('The message does not say what to interrupt.');
    const matches = (id: string, { options }: Execution): boolean =>
      isAll || (interrupt.case === 'operationTag' ? options.tags.includes(interrupt.value) : id === interrupt.value);
    return [...this.running].flatMap(([id, { execution }]) =>
      matches(id, execution) && execution.cancel() ? [id] : [],
    );
  }

  close(): void {
    for (const operationId of this.running.keys()) this.remove(operationId);
  }

  private awaitClient(operationId: string): void {
    const entry = this.running.get(operationId);
    if (!entry) return;
    clearTimeout(entry.abandonment);
    const abandon = (): void => void (entry.execution.isAttached || this.remove(operationId));
    entry.abandonment = setTimeout(abandon, this.detachedMilliseconds).unref();
  }

  private remove(operationId: string): void {
    const entry = this.running.get(operationId);
    if (!entry) return;
    clearTimeout(entry.abandonment);
    entry.execution.cancel();
    this.running.delete(operationId);
    this.ended.set(operationId, true);
  }
}
