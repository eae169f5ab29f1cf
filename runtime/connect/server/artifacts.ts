// Clients upload large local data ahead of the plans that read it, each piece under the SHA-256 of its bytes.
import { createHash } from 'node:crypto';
import { fail, unsupported } from '../../../compiler/errors.js';
import type { AddArtifactsRequest } from '../protocol/messages.js';
import { malformed } from '../protocol/wire.js';

const PREFIX = 'cache/';

export function digestOf(bytes: Uint8Array | string): string {
  return createHash('sha256').update(bytes).digest('hex');
}

export class Artifacts {
  private readonly contents = new Map<string, Uint8Array>();
  private byteCount = 0;

  constructor(private readonly limit: number) {}

  has(name: string): boolean {
    return this.contents.has(name);
  }

  get(hash: string): Uint8Array {
    return this.contents.get(PREFIX + hash) ?? malformed(`The session holds no local data with the hash ${hash}.`);
  }

  checkAccepts(name: string, byteCount: number): void {
    if (!name.startsWith(PREFIX))
      unsupported(`the artifact ${name}: it runs no Python or JVM code, and keeps no files`);
    if (this.byteCount + byteCount <= this.limit) return;
    fail(
      'LOCAL_RELATION_SIZE_LIMIT_EXCEEDED',
      `A session may upload ${this.limit} bytes of local data. Read the data from files, or start the server with a higher spark.sql.session.localRelationSizeLimit.`,
    );
  }

  /** False if the bytes are not those that the name promises. */
  add(name: string, bytes: Uint8Array): boolean {
    if (this.has(name)) return true;
    this.checkAccepts(name, bytes.length);
    if (name !== PREFIX + digestOf(bytes)) return false;
    this.contents.set(name, bytes);
    this.byteCount += bytes.length;
    return true;
  }

  copyFrom(other: Artifacts): void {
    for (const [name, bytes] of other.contents) this.contents.set(name, bytes);
    this.byteCount = other.byteCount;
  }
}

interface Summary {
  readonly name: string;
  readonly isCrcSuccessful: boolean;
}

/** Puts the messages of one upload together. */
export class ArtifactReceiver {
  private readonly summaries: Summary[] = [];
  private pending: { readonly name: string; readonly chunks: Uint8Array[]; missingBytes: number } | undefined;

  constructor(private readonly artifacts: Artifacts) {}

  take(payload: AddArtifactsRequest['payload']): void {
    if (payload.case === 'chunk') return this.append(payload.value.data);
    this.checkNonePending();
    if (payload.case === 'batch') {
      for (const { name, data } of payload.value.artifacts) this.store(name, data ? [data.data] : []);
    } else if (payload.case === 'beginChunk') {
      const { name, totalBytes, initialChunk } = payload.value;
      this.artifacts.checkAccepts(name, Number(totalBytes));
      this.pending = { name, chunks: [], missingBytes: Number(totalBytes) };
      this.append(initialChunk?.data ?? new Uint8Array());
    } else malformed('A message of the upload is empty.');
  }

  finish(): Summary[] {
    this.checkNonePending();
    return this.summaries;
  }

  private append(chunk: Uint8Array): void {
    const pending = this.pending ?? malformed('A chunk belongs to no artifact.');
    pending.chunks.push(chunk);
    pending.missingBytes -= chunk.length;
    if (pending.missingBytes < 0) malformed(`The artifact ${pending.name} is longer than its first message said.`);
    if (pending.missingBytes > 0) return;
    this.pending = undefined;
    this.store(pending.name, pending.chunks);
  }

  /** The hash in the name covers all that the chunks' checksums do. */
  private store(name: string, chunks: readonly Uint8Array[]): void {
    this.summaries.push({ name, isCrcSuccessful: this.artifacts.add(name, Buffer.concat(chunks)) });
  }

  private checkNonePending(): void {
    if (this.pending) malformed(`The artifact ${this.pending.name} lacks its last ${this.pending.missingBytes} bytes.`);
  }
}
