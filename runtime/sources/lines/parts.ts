import { encodeUtf8 } from '../../../codegen/support/utf8.js';
import { type FormatOptions, invalidOption, textOption } from '../../../codegen/support/text-format/options.js';
import type { StructField } from '../../../compiler/types/data-type.js';
import type { FileStatus } from '../files/file-system.js';
import type { FilePart } from '../files/format.js';
import { isUtf8Name } from './encoding.js';

const COMPRESSIONS = {
  gz: 'gz',
  gzip: 'gz',
  deflate: 'deflate',
  br: 'br',
  bz2: 'bz2',
  zst: 'zst',
  zstd: 'zst',
  snappy: 'snappy',
  lz4: 'lz4',
} as const;
const USUAL_COMPRESSION_RATIO = 5;
/** The first part is at least this long, so that it holds the header and whatever stands above it. */
const FIRST_PART_BYTES = 2 ** 16;

export type Compression = (typeof COMPRESSIONS)[keyof typeof COMPRESSIONS];

/** The lines that begin from byte `start` up to `end`. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
  /** Those of the user, and those that were detected. */
  readonly options: FormatOptions;
  /** Whether a byte-order mark counts as text. */
  readonly keepsMark?: boolean;
}

/** A range of CSV or JSON, with all the fields that its records hold. */
export interface RecordRange extends TextRange {
  readonly fields: readonly StructField[];
}

export function compressionOf(path: string): Compression | undefined {
  const ending = path.slice(path.lastIndexOf('.') + 1).toLowerCase();
  return Object.hasOwn(COMPRESSIONS, ending) ? COMPRESSIONS[ending as keyof typeof COMPRESSIONS] : undefined;
}

export function encodingOf(options: FormatOptions): string | undefined {
  return textOption(options, 'encoding') ?? textOption(options, 'charset');
}

/** Undefined for the default: a line feed, a carriage return, or both. */
export function lineSeparatorOf(options: FormatOptions): Uint8Array | undefined {
  const separator = textOption(options, 'lineSep');
  if (separator === '') invalidOption('lineSep', separator, 'at least one character');
  return separator === undefined ? undefined : encodeUtf8(separator);
}

export function wholeFile({ size }: FileStatus, options: FormatOptions): TextRange {
  return { start: 0, end: size, options };
}

export function estimatedTextBytes({ path, size }: FileStatus): number {
  return compressionOf(path) === undefined ? size : USUAL_COMPRESSION_RATIO * size;
}

/** With a `targetBytes` of Infinity, or where lines cannot be found from the middle, the file stays whole. */
export function splitText(file: FileStatus, options: FormatOptions, targetBytes: number): TextRange[] {
  const isPlain = compressionOf(file.path) === undefined && isUtf8Name(encodingOf(options) ?? 'utf8');
  if (!isPlain || (lineSeparatorOf(options)?.length ?? 1) > 1) return [wholeFile(file, options)];
  const ranges: TextRange[] = [];
  for (let start = 0; start < file.size;) {
    const end = Math.min(file.size, Math.max(FIRST_PART_BYTES, start + targetBytes));
    ranges.push({ start, end, options });
    start = end;
  }
  return ranges;
}

export function planRanges(
  file: FileStatus,
  options: FormatOptions,
  targetBytes: number,
  bytesPerRow: number,
): (TextRange & FilePart)[] {
  return splitText(file, options, targetBytes).map((range) => {
    const textBytes = estimatedTextBytes({ ...file, size: range.end - range.start });
    return { ...range, rowCount: Math.ceil(textBytes / bytesPerRow) };
  });
}
