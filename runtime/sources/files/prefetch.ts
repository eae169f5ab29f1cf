// A scan of many small remote files would spend its time waiting for one after the other.
import type { Settings } from '../../../compiler/settings.js';
import type { Split } from '../source.js';
import { openListed } from './access.js';
import type { OpenFile } from './file-system.js';
import type { FileSplit } from './read.js';
import { isRemote } from './urls.js';

/** Fetching all of such a file takes hardly longer than fetching a part. */
const SMALL_FILE_BYTES = 2 ** 17;

/** A remote file holds only memory, and so one that is never read need not be closed. */
const fetching = new WeakMap<Split, Promise<OpenFile>>();

/** Opens the split's file, and starts to fetch the small files that the task reads next. */
export function openSplit(
  split: FileSplit,
  upcoming: readonly Split[],
  settings: Settings,
  checkCancelled: (() => void) | undefined,
): Promise<OpenFile> {
  const opened = fetching.get(split) ?? openListed(split.status, settings, checkCancelled);
  fetching.delete(split);
  if (!isRemote(split.status.path)) return opened;
  upcoming.forEach((next, index) => {
    if (next.reader !== 'file') return;
    const { status } = next as FileSplit;
    const isOnlyPart = next.file !== (upcoming[index - 1] ?? split).file && next.file !== upcoming[index + 1]?.file;
    if (fetching.has(next) || !isOnlyPart || !isRemote(status.path) || status.size > SMALL_FILE_BYTES) return;
    const whole = openListed(status, settings, checkCancelled).then(async (file) => {
      await file.fetch([{ start: 0, length: status.size }]);
      return file;
    });
    // Its failure is thrown when its turn comes.
    whole.catch(() => {});
    fetching.set(next, whole);
  });
  return opened;
}
