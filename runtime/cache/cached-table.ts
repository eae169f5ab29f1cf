import type { TableStatistics } from '../../compiler/plan/table.js';
import type { StructType } from '../../compiler/types/data-type.js';
import type { StoredBatch } from '../kernels/storage.js';
import { mayMatch } from '../sources/files/bounds.js';
import type { DataSource, ScanRequest, Split } from '../sources/source.js';
import type { CachedColumn } from './column-writer.js';
import type { OffsetFormat } from './offsets.js';

/** A piece of a cached table, with an entry for each requested column. With a dictionary, its integers are codes. */
export interface CachedSplit extends Split {
  readonly reader: 'cache';
  readonly columns: readonly {
    readonly stored: StoredBatch;
    readonly format: OffsetFormat | undefined;
    readonly dictionary: StoredBatch | undefined;
  }[];
}

/** Rows in shared memory, or past the budget on disk. They last until every holder has let go, its maker included. */
export class CachedTable implements DataSource {
  readonly format = 'cache';
  readonly statistics: TableStatistics;
  private holders = 1;

  constructor(
    readonly name: string,
    readonly schema: StructType,
    private readonly rowCounts: readonly number[],
    private readonly columns: readonly CachedColumn[],
    private readonly free: () => void,
  ) {
    this.statistics = {
      rowCount: rowCounts.reduce((sum, count) => sum + count, 0),
      sizeInBytes: columns.flatMap((column) => column.pieces).reduce((sum, piece) => sum + piece.unpackedBytes, 0),
      columns: columns.map((column) => column.statistics),
    };
  }

  async planSplits({ fields, ordinals, predicates }: ScanRequest): Promise<CachedSplit[]> {
    const wanted = ordinals.map((ordinal) => this.columns[ordinal]);
    return this.rowCounts.flatMap((rowCount, piece): CachedSplit[] => {
      const mayHoldRows = predicates.every((predicate) =>
        mayMatch(predicate, fields[predicate.column].type, wanted[predicate.column].pieces[piece].bounds),
      );
      if (!mayHoldRows) return [];
      const columns = wanted.map(({ pieces, dictionary }) => ({
        stored: pieces[piece].stored,
        format: pieces[piece].format,
        dictionary: pieces[piece].isCoded ? dictionary : undefined,
      }));
      return [{ reader: 'cache', rowCount, columns }];
    });
  }

  hold(): this {
    this.holders++;
    return this;
  }

  release(): void {
    if (--this.holders === 0) this.free();
  }
}
