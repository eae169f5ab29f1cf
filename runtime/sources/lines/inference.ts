// The pass over all files that inferring a schema needs. Much text is shared out among the workers.
import { type FormatOptions, invalidOption, textOption } from '../../../codegen/support/text-format/options.js';
import { withFile } from '../files/access.js';
import type { FileStatus } from '../files/file-system.js';
import type { FormatContext, InferredTypes, InferTask } from '../files/format.js';
import { partBytesOf } from '../files/options.js';
import { estimatedTextBytes, splitText, type TextRange, wholeFile } from './parts.js';
import { openWindow, type TextWindow } from './window.js';

export interface TextPart {
  readonly status: FileStatus;
  readonly range: TextRange;
}

export interface TextInferTask extends InferTask {
  readonly options: FormatOptions;
  readonly parts: readonly TextPart[];
}

/** The types of each share of the files, in order. `inferHere` is what the workers would run. */
export async function inferInShares<Task extends Omit<TextInferTask, 'parts'>>(
  files: readonly FileStatus[],
  isMultiLine: boolean,
  { inferOnWorkers }: FormatContext,
  task: Task,
  inferHere: (task: Task & Pick<TextInferTask, 'parts'>) => Promise<InferredTypes>,
): Promise<InferredTypes[]> {
  const { options, settings } = task;
  const shareBytes = partBytesOf(settings);
  const filled = files.filter(({ size }) => size > 0);
  if (!inferOnWorkers || filled.reduce((bytes, file) => bytes + estimatedTextBytes(file), 0) <= shareBytes) {
    return [await inferHere({ ...task, parts: filled.map((status) => wholePart(status, options)) })];
  }
  const parts = filled.flatMap((status) =>
    splitText(status, options, isMultiLine ? Infinity : shareBytes).map((range) => ({ status, range })),
  );
  return inferOnWorkers(sharesOf(parts, shareBytes).map((share) => ({ ...task, parts: share })));
}

export function wholePart(status: FileStatus, options: FormatOptions): TextPart {
  return { status, range: wholeFile(status, options) };
}

function sharesOf(parts: readonly TextPart[], shareBytes: number): TextPart[][] {
  const shares: TextPart[][] = [];
  let room = 0;
  for (const part of parts) {
    if (room <= 0) {
      shares.push([]);
      room = shareBytes;
    }
    shares[shares.length - 1].push(part);
    room -= estimatedTextBytes({ ...part.status, size: part.range.end - part.range.start });
  }
  return shares;
}

/** Shows the part's text to `visit`, unless its file may be left out. */
export async function scanPart(
  { status, range }: TextPart,
  context: Pick<FormatContext, 'options' | 'settings'>,
  visit: (window: TextWindow) => Promise<void>,
): Promise<void> {
  await withFile(status, context, async (file) => {
    const window = await openWindow(file, range);
    await visit(window).finally(() => window.close());
  });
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
