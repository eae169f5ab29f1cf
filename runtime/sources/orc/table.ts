import type { StructType } from '../../../compiler/types/data-type.js';
import { type ColumnarFile, type ColumnarFormat, openColumnar } from '../files/columnar.js';
import type { FileStatus } from '../files/file-system.js';
import { FooterCache } from '../files/footer-cache.js';
import type { FormatContext, FormatTable } from '../files/format.js';
import { readFooter } from './footer.js';
import { planField } from './plan.js';
import type { StripePart } from './read.js';
import { typeOf } from './schema.js';
import { boundsOf } from './statistics.js';

const footers = new FooterCache(readFooter);

const ORC: ColumnarFormat<ColumnarFile> = {
  name: 'orc',
  async openFile(status, context) {
    const footer = await footers.get(status, context);
    if (footer === undefined) return undefined;
    const { root, stripes, dialect } = footer;
    const { settings } = context;
    return {
      groupRowCounts: stripes.map(({ rowCount }) => rowCount),
      schema: () => typeOf(root, settings) as StructType,
      boundsOf: (field, ordinal) => boundsOf(planField(root, field, ordinal, settings), footer),
      partsFor({ fields, ordinals }): StripePart[] {
        const columns = fields.map((field, index) => planField(root, field, ordinals[index], settings));
        return stripes.map((stripe) => ({ ...stripe, dialect, columns }));
      },
    };
  },
};

export function openTable(files: readonly FileStatus[], context: FormatContext): Promise<FormatTable> {
  return openColumnar(ORC, files, context);
}
