import { closeSync, mkdirSync, openSync, readSync, rmSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type * as Zlib from 'node:zlib';
import type { Batch } from '../../codegen/layout/column.js';
import { FiresteelError } from '../../compiler/errors.js';
import type { DataType } from '../../compiler/types/data-type.js';
import { type Arena, type Owner, PAGE_BYTES } from '../columns/arena.js';
import { type Packable, Packing, unpack } from '../columns/packed.js';
import { piecesOf, sliceBatch } from '../columns/select.js';
import type { MemoryBudget } from './budget.js';
import { Workspace } from '../columns/workspace.js';

/** Where a packed batch lies. Plain data: a task's list of these is the index of its output. */
export interface StoredBatch {
  readonly partition: number;
  readonly rowCount: number;
  /** A window stands for only some rows of a larger packed batch in the arena. */
  readonly firstRow: number;
  readonly byteLength: number;
  /** In the arena, or in the file if there is one. */
  readonly address: number;
  readonly file: string | undefined;
  /** Less than `byteLength` when it is compressed, or is a window: then it is the window's share of the bytes. */
  readonly storedLength: number;
}

export function rowCountOf(batches: readonly StoredBatch[]): number {
  return batches.reduce((sum, batch) => sum + batch.rowCount, 0);
}

export function byteLengthOf(batches: readonly StoredBatch[]): number {
  return batches.reduce((sum, batch) => sum + (batch.file === undefined ? batch.storedLength : batch.byteLength), 0);
}

export function windowOf(whole: StoredBatch, start: number, end: number, partition = 0): StoredBatch {
  const { byteLength, address, file } = whole;
  const rowCount = end - start;
  const storedLength = Math.ceil((byteLength * rowCount) / whole.rowCount);
  return { partition, rowCount, firstRow: start, byteLength, address, file, storedLength };
}

export interface StorageOptions {
  readonly owner: Owner;
  readonly budget: MemoryBudget;
  /** This attempt's files are this path plus a suffix. */
  readonly filePrefix: string;
  readonly compress: boolean;
}

const MAX_EXTENT_BYTES = 16 * PAGE_BYTES;
const MAX_OPEN_FILES = 64;

/** One task attempt's access to shared memory and to spill files. */
export class Storage {
  spilledBytes = 0;
  readonly budget: MemoryBudget;
  readonly workspace: Workspace;
  private readonly output: SpillFile;
  private readonly scratch: SpillFile;
  private readonly readers = new Map<string, number>();
  private writeBuffer = new Uint8Array(0);
  private extent = { address: 0, end: 0, size: PAGE_BYTES / 2 };

  constructor(
    private readonly arena: Arena,
    private readonly options: StorageOptions,
  ) {
    this.budget = options.budget;
    this.workspace = new Workspace(this.budget.workspaceBytes);
    this.output = new SpillFile(`${options.filePrefix}.data`);
    this.scratch = new SpillFile(`${options.filePrefix}.scratch`);
  }

  /** Stores rows that outlive the task: in shared memory while the budget allows, and otherwise on disk. */
  keep(batch: Batch, types: readonly DataType[], partition = 0): StoredBatch {
    const packing = new Packing([batch], types);
    return this.hasRoom(packing.byteLength)
      ? this.share(packing, partition)
      : this.write(packing, this.output, partition);
  }

  hasRoom(byteLength: number): boolean {
    return (
      this.extent.address + byteLength <= this.extent.end ||
      this.arena.usedBytes + byteLength <= this.budget.sharedBytes
    );
  }

  /** Stores rows in shared memory whatever the budget says. */
  share(packing: Packable, partition = 0): StoredBatch {
    const { rowCount, byteLength } = packing;
    const address = this.reserve(byteLength);
    packing.writeTo(this.arena.bytes(address, byteLength));
    return { partition, rowCount, firstRow: 0, byteLength, address, file: undefined, storedLength: byteLength };
  }

  sharedBytes(byteLength: number): Uint8Array {
    return this.arena.bytes(this.reserve(8 * Math.ceil(byteLength / 8)), byteLength);
  }

  /** Stores rows on disk until the task ends. */
  spill(batch: Batch, types: readonly DataType[], partition = 0): StoredBatch {
    return this.write(new Packing([batch], types), this.scratch, partition);
  }

  /** `buffer` gives the memory for a batch that is on disk. */
  load(
    stored: StoredBatch,
    types: readonly DataType[],
    buffer = (byteLength: number): Uint8Array => new Uint8Array(byteLength),
  ): Batch {
    const { file, address, byteLength, firstRow, rowCount } = stored;
    const bytes =
      file === undefined ? this.arena.bytes(address, byteLength) : this.readFile(stored, file, buffer(byteLength));
    const whole = unpack(bytes, types, rowCount);
    const length = whole.columns[0]?.length ?? rowCount;
    return length === rowCount ? whole : sliceBatch({ ...whole, rowCount: length }, firstRow, firstRow + rowCount);
  }

  /** The rows in batches of the usual size, each of which lasts until the next is asked for. */
  *read(batches: Iterable<StoredBatch>, types: readonly DataType[]): Generator<Batch, void> {
    let memory = new Uint8Array(0);
    const buffer = (byteLength: number): Uint8Array =>
      byteLength <= memory.length ? memory : (memory = new Uint8Array(Math.max(byteLength, 1.5 * memory.length)));
    for (const stored of batches) yield* piecesOf(this.load(stored, types, buffer));
  }

  close(): void {
    this.workspace.close();
    for (const descriptor of this.readers.values()) closeSync(descriptor);
    this.readers.clear();
    this.output.close();
    if (this.scratch.close()) rmSync(this.scratch.path, { force: true });
  }

  private reserve(byteLength: number): number {
    if (byteLength > MAX_EXTENT_BYTES / 4) return this.arena.allocate(byteLength, this.options.owner);
    if (this.extent.address + byteLength > this.extent.end) {
      const size = Math.min(
        MAX_EXTENT_BYTES,
        Math.max(2 * this.extent.size, PAGE_BYTES * Math.ceil(byteLength / PAGE_BYTES)),
      );
      const address = this.arena.allocate(size, this.options.owner);
      this.extent = { address, end: address + size, size };
    }
    this.extent.address += byteLength;
    return this.extent.address - byteLength;
  }

  private write(packing: Packing, file: SpillFile, partition: number): StoredBatch {
    const { rowCount, byteLength } = packing;
    if (this.writeBuffer.length < byteLength)
      this.writeBuffer = new Uint8Array(Math.max(byteLength, 2 * this.writeBuffer.length));
    const plain = this.writeBuffer.subarray(0, byteLength);
    packing.writeTo(plain);
    const compressed = this.options.compress ? zlib().deflateRawSync(plain, { level: 1 }) : plain;
    const bytes = compressed.length < byteLength ? compressed : plain;
    this.spilledBytes += bytes.length;
    return {
      partition,
      rowCount,
      firstRow: 0,
      byteLength,
      address: file.append(bytes),
      file: file.path,
      storedLength: bytes.length,
    };
  }

  private readFile({ address, byteLength, storedLength }: StoredBatch, file: string, target: Uint8Array): Uint8Array {
    onDisk(file, () => {
      const descriptor = this.readerOf(file);
      for (let done = 0; done < storedLength;) {
        const count = readSync(descriptor, target, done, storedLength - done, address + done);
        if (count === 0) throw new Error('it is shorter than what was written');
        done += count;
      }
    });
    if (storedLength < byteLength) target.set(zlib().inflateRawSync(target.subarray(0, storedLength)));
    return target;
  }

  private readerOf(file: string): number {
    if (!this.readers.has(file)) {
      if (this.readers.size === MAX_OPEN_FILES) {
        const [[oldest, descriptor]] = this.readers;
        closeSync(descriptor);
        this.readers.delete(oldest);
      }
      this.readers.set(file, openSync(file, 'r'));
    }
    return this.readers.get(file) as number;
  }
}

/** A file that comes into being with its first bytes. */
class SpillFile {
  private descriptor: number | undefined;
  private length = 0;

  constructor(readonly path: string) {}

  /** Returns where the bytes start. */
  append(bytes: Uint8Array): number {
    onDisk(this.path, () => {
      if (this.descriptor === undefined) {
        mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
        this.descriptor = openSync(this.path, 'w', 0o600);
      }
      for (let done = 0; done < bytes.length;)
        done += writeSync(this.descriptor, bytes, done, bytes.length - done, this.length + done);
    });
    this.length += bytes.length;
    return this.length - bytes.length;
  }

  /** Returns whether the file exists. */
  close(): boolean {
    if (this.descriptor === undefined) return false;
    closeSync(this.descriptor);
    this.descriptor = undefined;
    return true;
  }
}

function onDisk(path: string, action: () => void): void {
  try {
    action();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const problem = code === 'ENOSPC' || code === 'EDQUOT' ? 'the disk is full' : message;
    const reason = `The query cannot use the spill file ${path}: ${problem}. Point spark.local.dir at a folder with room, or raise firesteel.memory.limit.`;
    throw new FiresteelError('SPILL_OUT_OF_MEMORY', reason, undefined, { cause });
  }
}

/** Loaded on first use, to keep it out of start-up. */
function zlib(): typeof Zlib {
  return createRequire(import.meta.url)('node:zlib') as typeof Zlib;
}
