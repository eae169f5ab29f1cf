// A multipart upload shows nothing until it is completed, which a commit does without moving a byte.
import type { CompletedPart } from '@aws-sdk/client-s3';
import { BackgroundWork, mapConcurrently } from '../../files/concurrency.js';
import type { FileStatus } from '../../files/file-system.js';
import { isRefused, unlessRefused } from '../errors.js';
import type { Upload } from '../store.js';
import { type Bucket, keyOf } from './bucket.js';

const PARTS_AT_ONCE = 3;
/** Parts double in size after each run of this many, since an upload has at most 10,000. */
const PARTS_OF_ONE_SIZE = 2000;
const COPIED_PART_BYTES = 2 ** 29;

/** One upload, whose parts are sent or copied. */
class Multipart {
  private readonly parts: CompletedPart[] = [];

  private constructor(
    private readonly bucket: Bucket,
    private readonly path: string,
    private readonly UploadId: string,
  ) {}

  /** It is not cancelled, so that the upload's id is always learnt. */
  static async begin(bucket: Bucket, path: string): Promise<Multipart> {
    const { UploadId = '', isRepeat } = await bucket.call({ verb: 'write', path }, async (call) => ({
      ...(await call.client.createMultipartUpload(
        { ...call.object, ...bucket.configuration.encryption },
        call.options,
      )),
      isRepeat: call.attempt.number > 0,
    }));
    // An attempt whose answer was lost has begun an upload too.
    if (isRepeat) await unlessRefused([403, 501], abortUploads(bucket, path, UploadId));
    return new Multipart(bucket, path, UploadId);
  }

  async send(index: number, Body: Uint8Array, signal: AbortSignal | undefined): Promise<void> {
    const part = { UploadId: this.UploadId, PartNumber: index + 1 };
    const { ETag } = await this.bucket.call(
      { verb: 'write', path: this.path, byteCount: Body.length, signal },
      (call) => call.client.uploadPart({ ...call.object, ...part, Body }, call.options),
    );
    this.parts[index] = { PartNumber: part.PartNumber, ETag };
  }

  async copy(index: number, { path, size }: FileStatus): Promise<void> {
    const [start, end] = [index * COPIED_PART_BYTES, Math.min(size, (index + 1) * COPIED_PART_BYTES)];
    const part = { UploadId: this.UploadId, PartNumber: index + 1, CopySourceRange: `bytes=${start}-${end - 1}` };
    const { CopyPartResult } = await this.bucket.call(
      { verb: 'write', path: this.path, byteCount: end - start },
      (call) =>
        call.client.uploadPartCopy(
          { ...call.object, ...part, CopySource: copySource(this.bucket, path) },
          call.options,
        ),
    );
    this.parts[index] = { PartNumber: part.PartNumber, ETag: CopyPartResult?.ETag };
  }

  async complete(byteCount: number): Promise<void> {
    const { bucket, path, UploadId } = this;
    try {
      await bucket.call({ verb: 'write', path, byteCount }, ({ client, object, options }) =>
        client.completeMultipartUpload({ ...object, UploadId, MultipartUpload: { Parts: this.parts } }, options),
      );
    } catch (error) {
      // After an attempt whose answer was lost, the upload is gone and the object is there.
      if (!isRefused(error, 404)) throw error;
      const head = bucket.call({ verb: 'write', path }, (call) => call.client.headObject(call.object, call.options));
      if ((await unlessRefused([404], head))?.ContentLength !== byteCount) throw error;
    }
  }

  abort(): Promise<unknown> {
    return abortUpload(this.bucket, this.path, this.UploadId);
  }
}

export class S3Upload implements Upload {
  private readonly sending = new BackgroundWork(PARTS_AT_ONCE);
  private multipart: Promise<Multipart> | undefined;
  private pieces: Uint8Array[] = [];
  private unsentBytes = 0;
  private byteCount = 0;
  private partCount = 0;
  private isPlaced = false;

  /** `announce` records the destination in the staging folder, by which the upload is found after a kill. */
  constructor(
    private readonly bucket: Bucket,
    private readonly destination: string,
    private readonly announce: () => Promise<void>,
    private readonly signal: AbortSignal | undefined,
  ) {}

  async write(bytes: Uint8Array): Promise<void> {
    this.byteCount += bytes.length;
    for (let rest = bytes; rest.length > 0;) {
      const partBytes = this.bucket.configuration.partBytes * 2 ** Math.floor(this.partCount / PARTS_OF_ONE_SIZE);
      const piece = rest.subarray(0, partBytes - this.unsentBytes);
      this.pieces.push(piece);
      this.unsentBytes += piece.length;
      rest = rest.subarray(piece.length);
      if (this.unsentBytes === partBytes) await this.sendPart();
    }
  }

  async finish(): Promise<void> {
    if (this.unsentBytes > 0 || this.partCount === 0) await this.sendPart();
    await this.sending.finish();
  }

  async place(): Promise<void> {
    await (await this.begun()).complete(this.byteCount);
    this.isPlaced = true;
  }

  release(): Promise<void> {
    this.pieces = [];
    return this.sending.settle();
  }

  async abort(): Promise<void> {
    await this.release();
    if (!this.isPlaced) await this.multipart?.then((multipart) => multipart.abort()).catch(() => {});
  }

  private begun(): Promise<Multipart> {
    return (this.multipart ??= this.announce().then(() => Multipart.begin(this.bucket, this.destination)));
  }

  private sendPart(): Promise<void> {
    const [index, body] = [this.partCount++, Buffer.concat(this.pieces)];
    this.pieces = [];
    this.unsentBytes = 0;
    return this.sending.start(async () => (await this.begun()).send(index, body, this.signal));
  }
}

/** Within the store. One request copies no more than 5 GB. */
export async function copyObject(bucket: Bucket, source: FileStatus, path: string): Promise<void> {
  const partCount = Math.ceil(source.size / COPIED_PART_BYTES);
  if (partCount <= 1) {
    const request = { ...bucket.configuration.encryption, CopySource: copySource(bucket, source.path) };
    await bucket.call({ verb: 'write', path, byteCount: source.size }, ({ client, object, options }) =>
      client.copyObject({ ...object, ...request }, options),
    );
    return;
  }
  const multipart = await Multipart.begin(bucket, path);
  try {
    await mapConcurrently([...new Array(partCount).keys()], (index) => multipart.copy(index, source));
    await multipart.complete(source.size);
  } catch (error) {
    await multipart.abort().catch(() => {});
    throw error;
  }
}

function copySource({ configuration }: Bucket, path: string): string {
  return [configuration.bucket, ...keyOf(path).split('/')].map(encodeURIComponent).join('/');
}

/** Those of one object, of which there are far fewer than a page holds. */
export async function abortUploads(bucket: Bucket, path: string, spared?: string): Promise<void> {
  const { Uploads = [] } = await bucket.call({ verb: 'delete', path }, ({ client, object, options }) =>
    client.listMultipartUploads({ Bucket: object.Bucket, Prefix: object.Key }, options),
  );
  for (const { Key, UploadId } of Uploads) {
    if (Key === keyOf(path) && UploadId !== spared) await abortUpload(bucket, path, UploadId);
  }
}

function abortUpload(bucket: Bucket, path: string, UploadId: string | undefined): Promise<unknown> {
  return unlessRefused(
    [404],
    bucket.call({ verb: 'delete', path }, (call) =>
      call.client.abortMultipartUpload({ ...call.object, UploadId }, call.options),
    ),
  );
}
