import type { Readable } from 'node:stream';
import { mapConcurrently, PARALLEL_REQUESTS } from '../../files/concurrency.js';
import { fileChanged, fileGone } from '../../files/corrupt.js';
import { baseName, type FileStatus, type OpenFile } from '../../files/file-system.js';
import { remoteUri, resolveRemote } from '../../files/urls.js';
import { isRefused, StoreError, unlessRefused } from '../errors.js';
import { RemoteFile, type Transfer } from '../remote-file.js';
import type { Store, Upload } from '../store.js';
import { Bucket, keyOf } from './bucket.js';
import type { BucketConfiguration } from './configuration.js';
import { folderStatus, isEmpty, listObjects, objectStatus } from './listing.js';
import { abortUploads, copyObject, S3Upload } from './multipart.js';

const KEYS_OF_ONE_DELETE = 1000;
const PLAIN_IN_XML = /^[ -~\u00a0-\u2027\u202a-\ufffd]*$/;

export async function openS3(configuration: BucketConfiguration): Promise<Store> {
  return new S3Store(await Bucket.connect(configuration));
}

/** A folder is a prefix of keys, or an empty object that ends with a slash. */
class S3Store implements Store {
  readonly isRemote = true;
  readonly renames = false;
  readonly resolve = resolveRemote;
  readonly uriOf = remoteUri;

  constructor(private readonly bucket: Bucket) {}

  async stat(path: string): Promise<FileStatus | undefined> {
    const asFolder = async (): Promise<FileStatus | undefined> => {
      const listing = await this.unlessBucketIsMissing(listObjects(this.bucket, path, 'any'));
      return listing && (!isEmpty(listing) || keyOf(path) === '') ? folderStatus(path) : undefined;
    };
    if (keyOf(path) === '') return asFolder();
    // Partitions are many, and so the likelier question comes first.
    if (baseName(path).includes('=')) return (await unlessRefused([403], asFolder())) ?? this.head(path);
    // The answer to HEAD has no room for a cause. If the refusal is not about this key alone, the listing gives one.
    const file = await this.head(path).catch(async (error: unknown) =>
      isRefused(error, 400, 403) ? ((await asFolder()) ?? Promise.reject(error)) : Promise.reject(error),
    );
    if (file === undefined) return asFolder();
    return file.size === 0 ? ((await unlessRefused([403], asFolder())) ?? file) : file;
  }

  async list(folder: string): Promise<FileStatus[]> {
    const { files, folders } = await listObjects(this.bucket, folder, 'children');
    const names = new Set(folders);
    return [...folders.map(folderStatus), ...files.filter(({ path, size }) => size > 0 || !names.has(path))];
  }

  async listDeep(folder: string): Promise<FileStatus[]> {
    return (await listObjects(this.bucket, folder, 'deep')).files;
  }

  listTree(folder: string): Promise<FileStatus[]> {
    return this.listDeep(folder);
  }

  async open(status: FileStatus, checkCancelled?: () => void): Promise<OpenFile> {
    return new RemoteFile(status, { load: (transfer, signal) => this.load(status, transfer, signal) }, checkCancelled);
  }

  readText(path: string): Promise<string | undefined> {
    return unlessRefused(
      [404],
      this.bucket.call({ verb: 'read', path }, async ({ client, object, options }) =>
        (await client.getObject(object, options)).Body?.transformToString(),
      ),
    );
  }

  async writeText(path: string, text: string): Promise<void> {
    await this.put(path, text);
  }

  async writeIfAbsent(path: string, text: string): Promise<boolean> {
    return (await unlessRefused([412], this.put(path, text, '*'))) !== undefined;
  }

  upload(staged: string, destination: string, signal?: AbortSignal): Upload {
    const announce = (): Promise<void> => this.writeText(staged, keyOf(destination));
    return new S3Upload(this.bucket, destination, announce, signal);
  }

  async discardStaged(folder: string, root: string): Promise<void> {
    const notes = (await this.listDeep(folder)).map(({ path }) => path);
    const prefix = keyOf(`${root}/`);
    await mapConcurrently(notes, async (note) => {
      const key = await this.readText(note);
      if (key?.startsWith(prefix))
        await unlessRefused([403, 501], abortUploads(this.bucket, `${root}/${key.slice(prefix.length)}`));
    });
    await this.remove(notes);
  }

  async removeStaged(folder: string): Promise<void> {
    await this.remove((await this.listDeep(folder)).map(({ path }) => path));
  }

  async relocate(from: string, to: string): Promise<void> {
    await copyObject(this.bucket, (await this.head(from)) ?? fileGone(from), to);
  }

  async remove(paths: readonly string[]): Promise<void> {
    const isWorthIt = this.bucket.configuration.deletesInBulk && paths.length > PARALLEL_REQUESTS;
    const bulk = isWorthIt ? paths.filter((path) => PLAIN_IN_XML.test(path)) : [];
    const left = new Set(paths);
    for (let start = 0; start < bulk.length; start += KEYS_OF_ONE_DELETE) {
      for (const path of await this.removeInBulk(bulk.slice(start, start + KEYS_OF_ONE_DELETE))) left.delete(path);
    }
    await mapConcurrently([...left], (path) =>
      unlessRefused(
        [404],
        this.bucket.call({ verb: 'delete', path }, (call) => call.client.deleteObject(call.object, call.options)),
      ),
    );
  }

  async makeFolder(folder: string): Promise<void> {
    if (keyOf(folder) !== '') await this.put(`${folder}/`, '');
  }

  /** A marker is of no use beside other keys, and so goes in any case. */
  async removeIfEmpty(folder: string): Promise<void> {
    if (keyOf(folder) !== '') await this.remove([`${folder}/`]);
  }

  async removeEmptyTree(folder: string): Promise<void> {
    await this.remove((await listObjects(this.bucket, folder, 'deep')).markers);
  }

  private async head(path: string): Promise<FileStatus | undefined> {
    const head = this.bucket.call({ verb: 'read', path }, (call) => call.client.headObject(call.object, call.options));
    const found = await unlessRefused([404], head);
    return found && objectStatus(path, found.ContentLength ?? 0, found.LastModified, found.ETag);
  }

  private unlessBucketIsMissing<Result>(listing: Promise<Result>): Promise<Result> {
    return listing.catch((error: unknown) => {
      if (!isRefused(error, 404)) throw error;
      throw new StoreError('PATH_NOT_FOUND', (error as StoreError).reason, undefined);
    });
  }

  private async load({ path, version, size }: FileStatus, transfer: Transfer, signal: AbortSignal): Promise<void> {
    try {
      await this.bucket.call({ verb: 'read', path, signal }, async ({ client, object, options, attempt }) => {
        const { start, length } = transfer.missing;
        const range = `${start}-${start + length - 1}`;
        const answer = await client.getObject({ ...object, Range: `bytes=${range}`, IfMatch: version }, options);
        const body = answer.Body as Readable;
        // Not every server honours the condition, or the range.
        const isSame = !version || !answer.ETag || answer.ETag.replaceAll('"', '') === version.replaceAll('"', '');
        const isRange = answer.ContentRange?.startsWith(`bytes ${range}/`) ?? length === size;
        if (isSame && isRange) return transfer.receive(body, attempt);
        body.destroy();
        if (!isSame) fileChanged(path);
        throw new Error('the answer does not hold the range that was asked for');
      });
    } catch (error) {
      if (isRefused(error, 404)) fileGone(path);
      if (isRefused(error, 412, 416)) fileChanged(path);
      throw error;
    }
  }

  /** Gives the paths that are gone. The others are tried one by one, which also tells the cause. */
  private async removeInBulk(paths: readonly string[]): Promise<string[]> {
    const Delete = { Objects: paths.map((path) => ({ Key: keyOf(path) })), Quiet: true };
    const answer = await unlessRefused(
      [400, 403, 405, 501],
      this.bucket.call({ verb: 'delete', path: paths[0] }, ({ client, object, options }) =>
        client.deleteObjects({ Bucket: object.Bucket, Delete }, options),
      ),
    );
    const failed = new Set(answer?.Errors?.map(({ Key }) => Key));
    return answer ? paths.filter((path) => !failed.has(keyOf(path))) : [];
  }

  private put(path: string, text: string, IfNoneMatch?: '*'): Promise<object> {
    const request = { ...this.bucket.configuration.encryption, Body: Buffer.from(text), IfNoneMatch };
    return this.bucket.call({ verb: 'write', path, byteCount: request.Body.length }, ({ client, object, options }) =>
      client.putObject({ ...object, ...request }, options),
    );
  }
}
