import { type FormatOptions, invalidOption, textOption } from '../../../codegen/support/text-format/options.js';
import { withFile } from '../files/access.js';
import type { FileStatus } from '../files/file-system.js';
import type { FormatContext } from '../files/format.js';
import { wholeFile } from './parts.js';
import { openWindow, type TextWindow } from './window.js';

/** Shows each file's text to `visit`, as inferring a schema needs. */
export async function scanFiles(
  files: readonly FileStatus[],
  options: FormatOptions,
  context: FormatContext,
  visit: (window: TextWindow) => Promise<void>,
): Promise<void> {
  for (const status of files.filter(({ size }) => size > 0)) {
    await withFile(status, context, async (file) => {
      const window = await openWindow(file, wholeFile(status, options));
      await visit(window).finally(() => window.close());
    });
  }
}

/** Says for each run of records in turn whether `samplingRatio` wants it looked at. The first always is. */
export function samplerOf(options: FormatOptions): () => boolean {
  const text = textOption(options, 'samplingRatio') ?? '1';
  const ratio = Number(text) > 0 ? Number(text) : invalidOption('samplingRatio', text, 'a number above 0');
  let credit = 1;
  return () => {
    const isWanted = credit >= 1;
    credit += ratio - Number(isWanted);
    return isWanted;
  };
}
