import { BATCH_ROWS, type Column } from '../../../codegen/layout/column.js';
import type { Settings } from '../../../compiler/settings.js';
import { RowPicker } from '../../columns/select.js';
import { placed } from '../files/corrupt.js';
import type { OpenFile } from '../files/file-system.js';
import type { ScanChunk, ScanRequest } from '../source.js';
import { columnReader } from './columns.js';
import type { Dialect, Stripe } from './footer.js';
import { columnIds, type ColumnPlan } from './plan.js';
import { openStripe, type StripeStreams } from './stripe.js';
import type { RowReader } from './values.js';

export interface StripePart extends Stripe {
  readonly dialect: Dialect;
  readonly columns: readonly ColumnPlan[];
}

export async function* readStripe(
  file: OpenFile,
  part: StripePart,
  { settings, fields }: ScanRequest,
): AsyncIterable<ScanChunk> {
  const place = `stripe at byte ${part.start}`;
  const streams = await openStripe(file, part, part.dialect, part.columns.flatMap(columnIds)).catch((error: unknown) =>
    Promise.reject(placed(error, place)),
  );
  const columns = part.columns.map((plan) => new LazyColumn(plan, streams, settings));
  for (let row = 0; row < part.rowCount; row += BATCH_ROWS) {
    const rowCount = Math.min(BATCH_ROWS, part.rowCount - row);
    yield {
      rowCount,
      column(column, selection) {
        try {
          return columns[column].rows(row, rowCount, selection);
        } catch (error) {
          throw placed(error, `${place}, column ${fields[column].name}`);
        }
      },
    };
  }
}

/** Opens its streams when first asked, and catches up over the chunks in which it was not. */
class LazyColumn {
  private readonly picker = new RowPicker();
  private read: RowReader | undefined;
  private current!: Column;
  private rowsRead = 0;

  constructor(
    private readonly plan: ColumnPlan,
    private readonly streams: StripeStreams,
    private readonly settings: Settings,
  ) {}

  rows(first: number, count: number, selection: Int32Array | null): Column {
    this.read ??= columnReader(this.plan, this.streams, this.settings);
    for (; this.rowsRead <= first; this.rowsRead += BATCH_ROWS)
      this.current = this.read(this.rowsRead < first ? BATCH_ROWS : count);
    return this.picker.pick(this.current, selection);
  }
}
