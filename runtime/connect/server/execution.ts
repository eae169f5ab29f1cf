import { create, type MessageInitShape } from '@bufbuild/protobuf';
import { fail, FiresteelError } from '../../../compiler/errors.js';
import { abortable } from '../../api/session/actions.js';
import { type ExecutePlanResponse, ExecutePlanResponseSchema } from '../protocol/messages.js';
import type { SessionIds } from './session.js';

/** A response without its ids. */
export type ResponseBody = Omit<MessageInitShape<typeof ExecutePlanResponseSchema>, '$typeName'>;
export type Producer = (signal: AbortSignal) => AsyncGenerator<ResponseBody, void>;

interface ExecutionOptions {
  readonly ids: SessionIds & { readonly operationId: string };
  readonly tags: readonly string[];
  readonly isReattachable: boolean;
  /** Told when its last reader has left. */
  onDetach(): void;
}

/** What has been sent and not released is kept up to this size, for a client whose connection breaks. */
const RETAINED_BYTES = 32 * 2 ** 20;

/** One operation. It runs only as far as its responses are read, and a later reader goes on where an earlier one stopped. */
export class Execution {
  private readonly cancellation = new AbortController();
  private readonly source: AsyncGenerator<ResponseBody, void>;
  private readonly retained: ExecutePlanResponse[] = [];
  private retainedBytes = 0;
  /** A response's id is its number, from 1. */
  private producedCount = 0;
  private producing: Promise<void> | undefined;
  private end: { readonly error?: unknown } | undefined;
  private reader: object | undefined;

  constructor(
    produce: Producer,
    readonly options: ExecutionOptions,
  ) {
    this.source = produce(this.cancellation.signal);
  }

  get isAttached(): boolean {
    return this.reader !== undefined;
  }

  async *read(lastResponseId: string | undefined, gone: AbortSignal): AsyncGenerator<ExecutePlanResponse> {
    let position = lastResponseId === undefined ? 0 : this.positionAfter(lastResponseId);
    const reader = (this.reader = {});
    try {
      for (;;) {
        if (this.reader !== reader) fail('INVALID_CURSOR.DISCONNECTED', 'Another call has attached to the operation.');
        if (position < this.producedCount) yield this.responseAt(position++);
        else if (!this.end) await abortable((this.producing ??= this.produce()), gone);
        else if ('error' in this.end) throw this.end.error;
        else return;
      }
    } finally {
      if (this.reader === reader) {
        this.reader = undefined;
        this.options.onDetach();
      }
    }
  }

  releaseUntil(responseId: string): void {
    const keptCount = this.producedCount - this.positionAfter(responseId);
    while (this.retained.length > keptCount) this.dropOldest();
  }

  /** False if it had ended already. A write that has begun to commit still succeeds. */
  cancel(): boolean {
    if (this.end || this.cancellation.signal.aborted) return false;
    this.cancellation.abort(new FiresteelError('OPERATION_CANCELED', 'The operation was cancelled.'));
    if (!this.producing) this.stopEarly();
    return true;
  }

  private async produce(): Promise<void> {
    try {
      const step = await this.source.next();
      if (!step.done) {
        this.add(step.value);
        if (step.value.responseType?.case === 'resultComplete') this.end = {};
        else if (this.cancellation.signal.aborted) this.stopEarly();
      } else this.end = {};
    } catch (error) {
      this.end = { error };
    } finally {
      this.producing = undefined;
    }
  }

  /** Lets the query free what it holds, without waiting for a reader. */
  private stopEarly(): void {
    this.end = { error: this.cancellation.signal.reason };
    this.source.return().catch(() => undefined);
  }

  private add(body: ResponseBody): void {
    const responseId = String(++this.producedCount);
    const response = create(ExecutePlanResponseSchema, {
      ...body,
      ...this.options.ids,
      responseId,
    } as ExecutePlanResponse);
    const allowance = this.options.isReattachable ? RETAINED_BYTES : 0;
    while (this.retainedBytes > allowance) this.dropOldest();
    this.retained.push(response);
    this.retainedBytes += sizeOf(response);
  }

  private dropOldest(): void {
    for (const dropped of this.retained.splice(0, 1)) this.retainedBytes -= sizeOf(dropped);
  }

  private responseAt(position: number): ExecutePlanResponse {
    return (
      this.retained[position - this.producedCount + this.retained.length] ??
      fail('INVALID_CURSOR.POSITION_NOT_AVAILABLE', `Response ${position + 1} is no longer kept. Run the query again.`)
    );
  }

  private positionAfter(responseId: string): number {
    if (/^[1-9]\d*$/.test(responseId) && Number(responseId) <= this.producedCount) return Number(responseId);
    return fail('INVALID_CURSOR.POSITION_NOT_FOUND', `The operation has sent no response with the id ${responseId}.`);
  }
}

function sizeOf({ responseType }: ExecutePlanResponse): number {
  return responseType.case === 'arrowBatch' ? responseType.value.data.length : 0;
}
