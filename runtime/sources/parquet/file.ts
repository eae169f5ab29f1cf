import type { StructField, StructType } from '../../../compiler/types/data-type.js';
import { loadDecompressor } from '../codecs/index.js';
import { withFile } from '../files/access.js';
import { isRemote } from '../files/urls.js';
import type { Bounds } from '../files/bounds.js';
import type { ColumnarFile } from '../files/columnar.js';
import type { FileStatus } from '../files/file-system.js';
import type { FormatContext } from '../files/format.js';
import { withScratch } from '../files/scratch.js';
import type { ScanRequest } from '../source.js';
import type { LeafPlan } from './convert.js';
import { type DictionarySample, leadingNumbers } from './distinct.js';
import type { Footer } from './footer.js';
import { PageCursor } from './pages.js';
import { planField } from './plan.js';
import type { RowGroupPart } from './read.js';
import { boundsOf } from './statistics.js';
import { inferSchema } from './types.js';

export class ParquetFile implements ColumnarFile {
  readonly groupRowCounts: readonly number[];

  constructor(
    private readonly status: FileStatus,
    private readonly footer: Footer,
    private readonly context: FormatContext,
  ) {
    this.groupRowCounts = footer.rowGroups.map(({ rowCount }) => rowCount);
  }

  schema(): StructType {
    return inferSchema(this.footer, this.context.settings);
  }

  boundsOf(field: StructField): Bounds[] {
    return boundsOf(planField(field, this.footer, this.context), this.footer.rowGroups);
  }

  partsFor(request: ScanRequest): RowGroupPart[] {
    const fields = request.fields.map((field) => planField(field, this.footer, this.context));
    return this.footer.rowGroups.map(({ rowCount, chunks }) => ({
      rowCount,
      fields,
      locations: fields.map(({ leaves }) => leaves.map(({ node }) => chunks[node.index].location)),
    }));
  }

  async sampleDictionary(
    field: StructField,
    group: number,
    { rowCount, nullCount = 0 }: Bounds,
  ): Promise<DictionarySample | undefined> {
    const { root, leaves } = planField(field, this.footer, this.context);
    // It would download every column, whichever the query needs.
    if (root.kind !== 'leaf' || isRemote(this.status.path)) return undefined;
    return this.withPages(leaves[0], group, (cursor) => {
      // A dictionary that grew too large stands for the first pages only.
      let coveredRows = 0;
      while (cursor.hasNext) {
        const count = cursor.next();
        if (!cursor.usesDictionary) break;
        coveredRows += count;
      }
      if (coveredRows === 0) return undefined;
      return {
        entryCount: cursor.dictionarySize ?? 0,
        valueCount: (coveredRows * (rowCount - nullCount)) / rowCount,
        firstEntries: async (count) =>
          (await this.withPages(
            leaves[0],
            group,
            (pages) => (pages.next(), leadingNumbers(pages.dictionary(), count)),
          )) ?? [],
      };
    });
  }

  private withPages<Result>(
    leaf: LeafPlan,
    group: number,
    action: (cursor: PageCursor) => Result,
  ): Promise<Result | undefined> {
    const { location } = this.footer.rowGroups[group].chunks[leaf.node.index];
    return withFile(this.status, this.context, async (file) => {
      await file.fetch([location]);
      const decompressor = await loadDecompressor(location.codec);
      return withScratch((pool) => action(new PageCursor(file, leaf, location, decompressor, pool)));
    });
  }
}
