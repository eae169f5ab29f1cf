// What Parquet and ORC files share: a magic word, groups of rows that are buffered whole, and a footer.
import { type Batch, BATCH_ROWS } from '../../../codegen/layout/column.js';
import { encodeUtf8 } from '../../../codegen/support/utf8.js';
import { SPARK_VERSION } from '../../../compiler/settings.js';
import { sliceBatch } from '../../columns/select.js';
import type { FileWriter } from '../files/format.js';
import { totalLength } from './byte-writer.js';

/** Tells Spark that the file's dates follow its own calendar, and need no rebasing. */
export const SPARK_VERSION_PROPERTY = ['org.apache.spark.version', SPARK_VERSION];

/** Spark has no such limit. A group is what one worker reads, so several keep all the cores busy. */
export const GROUP_ROWS = 2 ** 19;

/** `start` is the place in the file of the bytes that a method gives. */
export interface GroupEncoder {
  readonly magic: string;
  readonly bufferedBytes: number;
  add(batch: Batch): void;
  endGroup(start: number, rowCount: number): Uint8Array[];
  footer(start: number, rowCount: number): Uint8Array;
}

export interface GroupOptions {
  readonly extension: string;
  readonly groupBytes: number;
  readonly groupRows: number;
}

export class GroupingWriter implements FileWriter {
  readonly extension: string;
  private ready: Uint8Array[];
  private fileBytes: number;
  private fileRows = 0;
  private groupRows = 0;

  constructor(
    private readonly encoder: GroupEncoder,
    private readonly limits: GroupOptions,
  ) {
    this.extension = limits.extension;
    this.ready = [encodeUtf8(encoder.magic)];
    this.fileBytes = totalLength(this.ready);
  }

  get bufferedBytes(): number {
    return this.encoder.bufferedBytes;
  }

  add(batch: Batch): Uint8Array[] {
    const { groupRows, groupBytes } = this.limits;
    for (let start = 0; start < batch.rowCount;) {
      const count = Math.min(batch.rowCount - start, BATCH_ROWS, groupRows - this.groupRows);
      this.encoder.add(count === batch.rowCount ? batch : sliceBatch(batch, start, start + count));
      start += count;
      this.groupRows += count;
      if (this.groupRows === groupRows || this.bufferedBytes >= groupBytes) this.endGroup();
    }
    return this.fileRows === 0 ? [] : this.ready.splice(0);
  }

  flush(): Uint8Array[] {
    if (this.groupRows > 0) this.endGroup();
    return this.ready.splice(0);
  }

  finish(): Uint8Array[] {
    return [...this.flush(), this.encoder.footer(this.fileBytes, this.fileRows)];
  }

  private endGroup(): void {
    const pieces = this.encoder.endGroup(this.fileBytes, this.groupRows);
    this.ready = this.ready.concat(pieces);
    this.fileBytes += totalLength(pieces);
    this.fileRows += this.groupRows;
    this.groupRows = 0;
  }
}
