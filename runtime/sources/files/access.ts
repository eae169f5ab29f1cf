import { fail } from '../../../compiler/errors.js';
import type { Settings } from '../../../compiler/settings.js';
import { isDamage, readFailure } from './corrupt.js';
import { type FileStatus, fileSystemFor, type OpenFile } from './file-system.js';
import type { FormatContext } from './format.js';
import { type Tolerance, toleranceOf } from './options.js';

/** Opens a file that must still be as it was listed, since plans rest on its statistics and offsets. */
export async function openListed(
  { path, size, modified }: FileStatus,
  settings: Settings,
  tolerance: Tolerance,
): Promise<OpenFile | undefined> {
  // The listing has passed the policy of whoever named the file, which for a served view is the operator.
  const file = await (await fileSystemFor(path, { ...settings, policy: undefined })).open(path);
  if (file === undefined) {
    if (tolerance.missing) return undefined;
    fail(
      'FAILED_READ_FILE.FILE_NOT_EXIST',
      `${path} is gone. Read the table again, or set the option ignoreMissingFiles to skip such files.`,
    );
  }
  if (file.status.size === size && file.status.modified === modified) return file;
  file.close();
  return fail('FAILED_READ_FILE.NO_HINT', `${path} changed after the query was planned. Read the table again.`);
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
    file = await openListed(status, settings, tolerance);
    return file && (await action(file));
  } catch (error) {
    if (tolerance.corrupt && isDamage(error)) return undefined;
    throw readFailure(error, status.path);
  } finally {
    file?.close();
  }
}
