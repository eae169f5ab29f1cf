import { isNested } from '../../../compiler/types/data-type.js';
import { type ColumnarFormat, openColumnar } from '../files/columnar.js';
import type { FileStatus } from '../files/file-system.js';
import { FooterCache } from '../files/footer-cache.js';
import type { FormatContext, FormatTable } from '../files/format.js';
import { estimateDistinct } from './distinct.js';
import { ParquetFile } from './file.js';
import { readFooter } from './footer.js';

const footers = new FooterCache(readFooter);

const PARQUET: ColumnarFormat<ParquetFile> = {
  name: 'parquet',
  async openFile(status, context) {
    const footer = await footers.get(status, context);
    return footer && new ParquetFile(status, footer, context);
  },
  async estimateDistinct(files, field, bounds) {
    if (isNested(field.type)) return undefined;
    const groups = files.flatMap((file) => file.groupRowCounts.map((_, group) => ({ file, group })));
    return estimateDistinct(field.type, bounds, (index) =>
      groups[index].file.sampleDictionary(field, groups[index].group, bounds[index]),
    );
  },
};

export function openTable(files: readonly FileStatus[], context: FormatContext): Promise<FormatTable> {
  return openColumnar(PARQUET, files, context);
}
