// The start of a table's first file, from which its size is estimated and unset options are detected.
import { Buffer } from 'node:buffer';
import type { TableStatistics } from '../../../compiler/plan/table.js';
import type { StructType } from '../../../compiler/types/data-type.js';
import { withFile } from '../files/access.js';
import type { FileStatus } from '../files/file-system.js';
import type { FormatContext, FormatTable } from '../files/format.js';
import { isOutage } from '../stores/errors.js';
import { Findings } from './findings.js';
import { detectEncoding, isUtf8Prefix, UTF8 } from './encoding.js';
import { openInput, readHead, readUpTo } from './input.js';
import { encodingOf, estimatedTextBytes, planRanges, wholeFile } from './parts.js';

const SAMPLE_BYTES = 2 ** 18;
const USUAL_ROW_BYTES = 100;

export interface Sample {
  readonly path: string;
  /** Whole lines. */
  readonly text: string;
  readonly isWhole: boolean;
  readonly bytesPerRow: number;
  readonly findings: Findings;
}

export async function takeSample(files: readonly FileStatus[], context: FormatContext): Promise<Sample> {
  for (const status of files.filter(({ size }) => size > 0)) {
    const findings = new Findings(context.options);
    const bytes = await withFile(status, context, async (file) => {
      if (context.detectsLayout && encodingOf(context.options) === undefined) {
        findEncoding(await readHead(file, SAMPLE_BYTES), findings);
      }
      return readUpTo(await openInput(file, wholeFile(status, findings.options)), SAMPLE_BYTES);
    }).catch((error: unknown) => (context.schema === undefined || isOutage(error) ? Promise.reject(error) : undefined));
    if (bytes?.length) return sampleOf(status.path, bytes, findings);
  }
  return { path: '', text: '', isWhole: true, bytesPerRow: USUAL_ROW_BYTES, findings: new Findings(context.options) };
}

function findEncoding(head: Uint8Array, findings: Findings): void {
  const encoding = detectEncoding(head);
  if (encoding === UTF8 && !isUtf8Prefix(head))
    findings.remark('Some bytes are not valid UTF-8: set encoding if letters look wrong.');
  if (encoding !== UTF8) findings.set('encoding', encoding);
  if (encoding.startsWith('windows'))
    findings.remark('The text is not UTF-8 and its code page is a guess: set encoding if letters look wrong.');
}

function sampleOf(path: string, bytes: Uint8Array, findings: Findings): Sample {
  const read = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
  const lastLineEnd = Math.max(read.lastIndexOf('\n'), read.lastIndexOf('\r'));
  const isWhole = bytes.length < SAMPLE_BYTES;
  const text = !isWhole && lastLineEnd > 0 ? read.slice(0, lastLineEnd + 1) : read;
  return { path, text, isWhole, bytesPerRow: bytes.length / (read.match(/\r\n?|\n/g)?.length ?? 1), findings };
}

export function textStatistics(files: readonly FileStatus[], { bytesPerRow }: Sample): TableStatistics {
  const sizeInBytes = files.reduce((sum, file) => sum + estimatedTextBytes(file), 0);
  return { sizeInBytes, rowCount: Math.ceil(sizeInBytes / bytesPerRow) };
}

export function recordTable(
  files: readonly FileStatus[],
  sample: Sample,
  schema: StructType | undefined,
  isMultiLine: boolean,
): FormatTable {
  return {
    schema,
    statistics: textStatistics(files, sample),
    async planParts(file, _request, targetBytes) {
      const ranges = planRanges(
        file,
        sample.findings.options,
        isMultiLine ? Infinity : targetBytes,
        sample.bytesPerRow,
      );
      return ranges.map((range) => ({ ...range, fields: schema?.fields }));
    },
  };
}
