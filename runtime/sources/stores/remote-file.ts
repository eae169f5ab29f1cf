// Turns the ranges that a decoder wants into few requests, which run together.
import { setMaxListeners } from 'node:events';
import { mapConcurrently } from '../files/concurrency.js';
import { corrupt } from '../files/corrupt.js';
import type { ByteRange, FileStatus, OpenFile } from '../files/file-system.js';
import type { Attempt } from './requests.js';

/** This much costs less than a round trip: such gaps are read along, and smaller reads widened. */
const CHEAP_BYTES = 2 ** 14;
const LONGEST_REQUEST_BYTES = 2 ** 23;
const LEAST_PROGRESS_BYTES = 2 ** 10;
const READ_AHEAD_GROWTH = 4;
const PARALLEL_RANGES = 8;
const CANCEL_CHECK_MILLISECONDS = 50;

/** Bytes of a file that are on their way. An attempt goes on where the one before it broke off. */
export class Transfer {
  private received = 0;

  constructor(
    private readonly start: number,
    private readonly target: Uint8Array,
  ) {}

  get missing(): ByteRange {
    return { start: this.start + this.received, length: this.target.length - this.received };
  }

  /** Takes the answer to a request for `missing`. One that broke off after some bytes is no failure. */
  async receive(body: AsyncIterable<Uint8Array>, attempt: Attempt): Promise<void> {
    const before = this.received;
    try {
      for await (const piece of body) {
        attempt.signal.throwIfAborted();
        if (piece.length > this.missing.length) {
          this.received = before;
          throw new Error('the answer is longer than the range that was asked for');
        }
        this.target.set(piece, this.received);
        this.received += piece.length;
        attempt.progress();
      }
      if (this.missing.length > 0) throw new Error('the answer ended early');
    } catch (error) {
      if (this.received - before < Math.min(LEAST_PROGRESS_BYTES, this.target.length - before)) throw error;
    }
  }
}

/** One version of a file in a store. */
interface RangeSource {
  /** Gets some or all of what is missing. */
  load(transfer: Transfer, signal: AbortSignal): Promise<void>;
  /** For a store whose reads cannot name a version: fails unless the file is still the one that was listed. */
  confirm?(signal: AbortSignal): Promise<void>;
}

interface Block {
  readonly start: number;
  readonly bytes: Uint8Array;
}

export class RemoteFile implements OpenFile {
  private blocks: Block[] = [];
  private readAhead = 0;

  constructor(
    readonly status: FileStatus,
    private readonly source: RangeSource,
    private readonly checkCancelled: () => void = () => {},
  ) {}

  async fetch(ranges: readonly ByteRange[], readsOnTo = 0): Promise<void> {
    const wanted = ranges.filter(({ length }) => length > 0);
    if (wanted.every((range) => this.blockWith(range))) return;
    for (const { start, length } of wanted) {
      if (start < 0 || start + length > this.status.size)
        corrupt(`the file ends at byte ${this.status.size}, before its data does`);
    }
    const spans = wanted.length === 1 ? [this.widen(wanted[0], readsOnTo)] : coalesce(wanted);
    const blocks = spans.map(({ start, length }) => ({ start, bytes: new Uint8Array(length) }));
    const transfers = blocks.flatMap((block) => transfersOf(block, this.reuse(block)));
    this.blocks = [];
    await this.load(transfers);
    this.blocks = blocks;
  }

  read(start: number, length: number, target: Uint8Array, at: number): void {
    if (length === 0) return;
    const block = this.blockWith({ start, length }) ?? corrupt(`the data at byte ${start} reaches past its stated end`);
    target.set(block.bytes.subarray(start - block.start, start - block.start + length), at);
  }

  close(): void {
    this.blocks = [];
  }

  private blockWith({ start, length }: ByteRange): Block | undefined {
    return this.blocks.find((block) => block.start <= start && start + length <= block.start + block.bytes.length);
  }

  /** Reads ahead by more each time, since the reader may want only a sample. At the file's end it reads back. */
  private widen({ start, length }: ByteRange, readsOnTo: number): ByteRange {
    const { size } = this.status;
    const ahead = Math.min(this.readAhead, readsOnTo - start);
    if (readsOnTo > 0)
      this.readAhead = Math.min(READ_AHEAD_GROWTH * Math.max(length, this.readAhead), LONGEST_REQUEST_BYTES);
    const end = Math.min(size, start + Math.max(length, ahead, CHEAP_BYTES));
    const first = Math.max(0, Math.min(start, end - CHEAP_BYTES));
    return { start: first, length: end - first };
  }

  /** Copies the front of a block from what was fetched before, and gives its length. */
  private reuse({ start, bytes }: Block): number {
    const old = this.blockWith({ start, length: 1 });
    const known = old?.bytes.subarray(start - old.start, start - old.start + bytes.length);
    if (known) bytes.set(known);
    return known?.length ?? 0;
  }

  /** A worker learns of a cancellation through shared memory, which sends no event. */
  private async load(transfers: readonly Transfer[]): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    setMaxListeners(0, signal);
    const watchdog = setInterval(() => {
      try {
        this.checkCancelled();
      } catch (error) {
        controller.abort(error);
      }
    }, CANCEL_CHECK_MILLISECONDS);
    const complete = async (transfer: Transfer): Promise<void> => {
      try {
        while (transfer.missing.length > 0) await this.source.load(transfer, signal);
      } catch (error) {
        controller.abort(error);
      }
    };
    try {
      await mapConcurrently(transfers, complete, PARALLEL_RANGES);
      signal.throwIfAborted();
      await this.source.confirm?.(signal);
    } finally {
      clearInterval(watchdog);
    }
  }
}

function coalesce(ranges: readonly ByteRange[]): ByteRange[] {
  const spans: { start: number; length: number }[] = [];
  for (const { start, length } of ranges.toSorted((left, right) => left.start - right.start)) {
    const last = spans.at(-1);
    if (last && start <= last.start + last.length + CHEAP_BYTES)
      last.length = Math.max(last.length, start + length - last.start);
    else spans.push({ start, length });
  }
  return spans;
}

function transfersOf({ start, bytes }: Block, from: number): Transfer[] {
  const transfers: Transfer[] = [];
  for (let at = from; at < bytes.length; at += LONGEST_REQUEST_BYTES)
    transfers.push(new Transfer(start + at, bytes.subarray(at, at + LONGEST_REQUEST_BYTES)));
  return transfers;
}
