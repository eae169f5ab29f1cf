import { originOf } from '../../files/urls.js';
import type { FileStatus } from '../../files/file-system.js';
import { type Bucket, keyOf } from './bucket.js';

/** Some tools stand an empty object with this ending in for a folder. */
const FOLDER_SUFFIX = '_$folder$';

export interface Listing {
  readonly files: FileStatus[];
  /** The objects that stand for folders. */
  readonly markers: string[];
  /** Only of a listing that is not deep. */
  readonly folders: string[];
}

/** `any` stops at the first thing that it finds. */
export async function listObjects(
  bucket: Bucket,
  folder: string,
  depth: 'children' | 'deep' | 'any',
): Promise<Listing> {
  const listing: Listing = { files: [], markers: [], folders: [] };
  const origin = originOf(folder);
  const query = {
    Bucket: bucket.configuration.bucket,
    Prefix: keyOf(`${folder}/`),
    Delimiter: depth === 'children' ? '/' : undefined,
    MaxKeys: depth === 'any' ? 1 : undefined,
    // XML cannot carry every character of a key.
    EncodingType: 'url' as const,
  };
  let ContinuationToken: string | undefined;
  do {
    const page = await bucket.call({ verb: 'list', path: folder }, async ({ client, options }) => {
      const answer = await client.listObjectsV2({ ...query, ContinuationToken }, options);
      if (answer.IsTruncated === undefined && answer.KeyCount === undefined)
        throw new Error('the answer is no listing');
      if (answer.IsTruncated && [undefined, ContinuationToken].includes(answer.NextContinuationToken))
        throw new Error('the listing is cut short, and does not say where it goes on');
      return answer;
    });
    const pathOf = (key = ''): string =>
      `${origin}/${page.EncodingType === 'url' ? decodeURIComponent(key.replaceAll('+', ' ')) : key}`;
    for (const { Key, Size = 0, LastModified, ETag } of page.Contents ?? []) {
      const path = pathOf(Key);
      if (path.endsWith('/') || (Size === 0 && path.endsWith(FOLDER_SUFFIX))) listing.markers.push(path);
      else listing.files.push(objectStatus(path, Size, LastModified, ETag));
    }
    for (const { Prefix } of page.CommonPrefixes ?? []) listing.folders.push(pathOf(Prefix).slice(0, -1));
    ContinuationToken = page.IsTruncated ? page.NextContinuationToken : undefined;
  } while (ContinuationToken !== undefined && (depth !== 'any' || isEmpty(listing)));
  return listing;
}

export function isEmpty({ files, markers, folders }: Listing): boolean {
  return files.length + markers.length + folders.length === 0;
}

/** A listing gives milliseconds where a header gives seconds, and both must make the same status. */
export function objectStatus(path: string, size: number, modified: Date | undefined, version?: string): FileStatus {
  return { path, size, modified: Math.floor(Number(modified ?? 0) / 1000) * 1000, version, isDirectory: false };
}

export function folderStatus(path: string): FileStatus {
  return { path, size: 0, modified: 0, isDirectory: true };
}
