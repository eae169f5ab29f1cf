// What Parquet and ORC files share: a magic word, groups of rows that are buffered whole, and a footer.
import { type Batch, BATCH_ROWS } from '../../../codegen/layout/column.js';
import { encodeUtf8 } from '../../../codegen/support/utf8.js';
import { SPARK_VERSION } from '../../../compiler/settings.js';
import { sliceBatch } from '../../columns/select.js';
import type { EncodedGroup, FileWriter, Portion, WriterSpec } from '../files/format.js';
import { totalLength } from './byte-writer.js';

/** Tells Spark that the file's dates follow its own calendar, and need no rebasing. */
export const SPARK_VERSION_PROPERTY = ['org.apache.spark.version', SPARK_VERSION];

/** Spark has no such limit. A group is what one worker reads, so several keep all the cores busy. */
export const GROUP_ROWS = 2 ** 19;

export interface GroupEncoder<Details> {
  readonly magic: string;
  readonly bufferedBytes: number;
  add(batch: Batch): void;
  /** Neither part depends on the group's place in the file. */
  endGroup(rowCount: number): { readonly pieces: readonly Uint8Array[]; readonly details: Details };
  /** `start` is the footer's own place. */
  footer(groups: readonly EncodedGroup<Details>[], start: number, rowCount: number): Uint8Array;
}

export interface GroupOptions {
  readonly extension: string;
  readonly groupBytes: number;
  readonly groupRows: number;
}

export class GroupingWriter<Details> implements FileWriter {
  readonly extension: string;
  readonly portionRows: number;
  readonly groups: EncodedGroup<Details>[] = [];
  private ready: Uint8Array[];
  private fileBytes: number;
  private fileRows = 0;
  private groupRows = 0;

  constructor(
    private readonly encoder: GroupEncoder<Details>,
    private readonly limits: GroupOptions,
    { isPortion }: WriterSpec,
  ) {
    this.extension = limits.extension;
    this.portionRows = limits.groupRows;
    this.ready = isPortion ? [] : [encodeUtf8(encoder.magic)];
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

  append({ bytes, groups }: Portion): Uint8Array[] {
    const before = this.flush();
    for (const group of groups as readonly EncodedGroup<Details>[]) {
      this.groups.push({ ...group, start: this.fileBytes + group.start });
      this.fileRows += group.rowCount;
    }
    this.fileBytes += bytes.length;
    return [...before, bytes];
  }

  flush(): Uint8Array[] {
    if (this.groupRows > 0) this.endGroup();
    return this.ready.splice(0);
  }

  finish(): Uint8Array[] {
    return [...this.flush(), this.encoder.footer(this.groups, this.fileBytes, this.fileRows)];
  }

  private endGroup(): void {
    const { pieces, details } = this.encoder.endGroup(this.groupRows);
    this.groups.push({ start: this.fileBytes, rowCount: this.groupRows, details });
    this.ready = this.ready.concat(pieces);
    this.fileBytes += totalLength(pieces);
    this.fileRows += this.groupRows;
    this.groupRows = 0;
  }
}
