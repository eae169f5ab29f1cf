import type { Settings } from '../../../compiler/settings.js';
import { isTolerated, readFailure } from './corrupt.js';
import { type FileStatus, fileSystemFor, type OpenFile } from './file-system.js';
import type { FormatContext } from './format.js';
import { toleranceOf } from './options.js';

export async function openListed(
  status: FileStatus,
  settings: Settings,
  checkCancelled?: () => void,
): Promise<OpenFile> {
  // The listing has passed the policy of whoever named the file, which for a served view is the operator.
  return (await fileSystemFor(status.path, { ...settings, policy: undefined })).open(status, checkCancelled);
}

/** Runs an action on an open file, and names the file in its errors. Undefined for a file that may be left out. */
export async function withFile<Result>(
  status: FileStatus,
  { options, settings }: Pick<FormatContext, 'options' | 'settings'>,
  action: (file: OpenFile) => Promise<Result>,
): Promise<Result | undefined> {
  const tolerance = toleranceOf(options, settings);
  let file: OpenFile | undefined;
  try {
    file = await openListed(status, settings);
    return await action(file);
  } catch (error) {
    if (isTolerated(error, tolerance)) return undefined;
    throw readFailure(error, status.path);
  } finally {
    file?.close();
  }
}
