// WebHDFS takes a file in one request, so a second attempt needs all of it again.
import { randomUUID } from 'node:crypto';
import { type FileHandle, mkdir, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import type { Content } from './cluster.js';

const MEMORY_BYTES = 2 ** 23;
const PIECE_BYTES = 2 ** 20;

/** Keeps a file's bytes: the last few megabytes in memory, and the rest on the local disk. */
export class Spool implements Content {
  byteCount = 0;
  private pieces: Uint8Array[] = [];
  private file: FileHandle | undefined;
  private storedBytes = 0;

  constructor(private readonly directory = tmpdir()) {}

  async write(bytes: Uint8Array): Promise<void> {
    this.pieces.push(bytes);
    this.byteCount += bytes.length;
    if (this.byteCount - this.storedBytes < MEMORY_BYTES) return;
    this.file ??= await this.createFile();
    for (const piece of this.pieces.splice(0)) await this.file.writeFile(piece);
    this.storedBytes = this.byteCount;
  }

  open(): Readable {
    return Readable.from(this.contents(), { objectMode: false });
  }

  async close(): Promise<void> {
    const { file } = this;
    this.pieces = [];
    this.file = undefined;
    await file?.close();
  }

  private async *contents(): AsyncIterable<Uint8Array> {
    for (let at = 0; this.file && at < this.storedBytes;) {
      const { buffer, bytesRead } = await this.file.read(Buffer.allocUnsafe(PIECE_BYTES), 0, PIECE_BYTES, at);
      if (bytesRead === 0) throw new Error('the local copy of the file is cut short');
      at += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
    yield* this.pieces;
  }

  /** It has no name, and so goes with the process. */
  private async createFile(): Promise<FileHandle> {
    await mkdir(this.directory, { recursive: true });
    const path = join(this.directory, `firesteel-upload-${randomUUID()}`);
    const file = await open(path, 'wx+', 0o600);
    await rm(path);
    return file;
  }
}
