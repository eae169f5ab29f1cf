// Turns sorted batches into files, with one file open at a time.
import { setImmediate as breathe } from 'node:timers/promises';
import type { Batch } from '../../../codegen/layout/column.js';
import { readValue } from '../../../codegen/layout/read.js';
import { invalidOption } from '../../../codegen/support/text-format/options.js';
import { byteSizeSetting, numberSetting, type Settings } from '../../../compiler/settings.js';
import { type DataType, INT, type StructField, structType } from '../../../compiler/types/data-type.js';
import { piecesOf, sliceBatch } from '../../columns/select.js';
import { BackgroundWork } from '../../sources/files/concurrency.js';
import type { FileWriter } from '../../sources/files/format.js';
import { fileOptionsOf } from '../../sources/files/options.js';
import { createWriter } from '../../sources/formats.js';
import { optionOf, partitionKey, type PartitionValues, type Properties } from '../catalog.js';
import type { FileSink } from '../commit/changes.js';
import { partitionPrinter } from '../partitions.js';
import { FileNames } from './file-names.js';

const USUAL_FILE_BYTES = 128 * 2 ** 20;
const BUSY_MILLISECONDS = 10;
/** A remote store is still taking in these while the next is encoded. */
const FILES_ON_THEIR_WAY = 8;

export interface StagedFile {
  readonly path: string;
  /** The name that it is to have. */
  readonly name: string;
  readonly values: PartitionValues;
}

/** A batch has the files' columns, then the partition keys, then perhaps the bucket. Equal keys follow each other. */
export interface StagingRequest {
  readonly format: string;
  readonly options: Properties;
  readonly settings: Settings;
  readonly fields: readonly StructField[];
  readonly keyTypes: readonly DataType[];
  readonly isBucketed: boolean;
  /** Whether no rows make an empty file, from which readers get the schema. */
  readonly keepsSchema: boolean;
  create(partition: PartitionValues, name: string): Promise<FileSink>;
}

/** The rows that belong in one run of files. */
interface Group {
  readonly values: PartitionValues;
  readonly bucket: number | undefined;
  readonly key: string;
}

export function targetFileBytes(settings: Settings): number {
  return byteSizeSetting(settings, 'firesteel.files.targetSize', USUAL_FILE_BYTES);
}

export async function stageFiles(request: StagingRequest, batches: AsyncIterable<Batch>): Promise<StagedFile[]> {
  const files = new FileSequence(request);
  const groupAt = groupReader(request);
  // Bad options and types are refused before the query runs.
  await files.newWriter();
  try {
    let rested = performance.now();
    for await (const whole of batches) {
      for (const batch of piecesOf(whole)) {
        const stored = { rowCount: batch.rowCount, columns: batch.columns.slice(0, request.fields.length) };
        for (let start = 0; start < batch.rowCount;) {
          const group = groupAt(batch, start);
          const end = endOfRun(start, batch.rowCount, (row) => groupAt(batch, row).key === group.key);
          await files.add(group, sliceBatch(stored, start, end));
          start = end;
        }
        if (performance.now() - rested < BUSY_MILLISECONDS) continue;
        await breathe();
        rested = performance.now();
      }
    }
    return await files.finish();
  } finally {
    await files.release();
  }
}

function groupReader({ fields, keyTypes, isBucketed, settings }: StagingRequest): (batch: Batch, row: number) => Group {
  const printers = keyTypes.map((type) => partitionPrinter(type, settings));
  return ({ columns }, row) => {
    const values = keyTypes.map((type, index) => printers[index](readValue(columns[fields.length + index], type, row)));
    const bucket = isBucketed ? Number(readValue(columns[columns.length - 1], INT, row)) : undefined;
    return { values, bucket, key: `${bucket} ${partitionKey(values)}` };
  };
}

/** A binary search, which prints the keys of only a few rows. */
function endOfRun(start: number, rowCount: number, isInRun: (row: number) => boolean): number {
  if (isInRun(rowCount - 1)) return rowCount;
  let [inside, outside] = [start, rowCount - 1];
  while (outside - inside > 1) {
    const middle = (inside + outside) >>> 1;
    if (isInRun(middle)) inside = middle;
    else outside = middle;
  }
  return outside;
}

interface OpenFile {
  readonly group: Group;
  readonly writer: FileWriter;
  readonly sink: FileSink;
  rowCount: number;
  byteCount: number;
}

/** Begins a new file for each group, and whenever one is full. */
class FileSequence {
  private readonly staged: StagedFile[] = [];
  private readonly names = new FileNames();
  private readonly finishing = new BackgroundWork(FILES_ON_THEIR_WAY);
  private readonly mostRows: number;
  private readonly mostBytes: number;
  private current: OpenFile | undefined;

  constructor(private readonly request: StagingRequest) {
    this.mostRows = mostRowsPerFile(request);
    this.mostBytes = targetFileBytes(request.settings);
  }

  newWriter(): Promise<FileWriter> {
    const { format, fields, options, settings } = this.request;
    return createWriter(format, { schema: structType(fields), options: fileOptionsOf(options), settings });
  }

  async add(group: Group, batch: Batch): Promise<void> {
    for (let start = 0; start < batch.rowCount;) {
      const file = this.current?.group.key === group.key ? this.current : await this.open(group);
      const end = Math.min(batch.rowCount, start + this.mostRows - file.rowCount);
      await write(file, file.writer.add(sliceBatch(batch, start, end)));
      file.rowCount += end - start;
      start = end;
      if (file.rowCount >= this.mostRows || file.byteCount >= this.mostBytes) await this.close();
    }
  }

  async finish(): Promise<StagedFile[]> {
    if (this.staged.length === 0 && this.request.keepsSchema)
      await this.open({ values: [], bucket: undefined, key: '' });
    await this.close();
    await this.finishing.finish();
    return this.staged;
  }

  release(): Promise<void> {
    this.current?.sink.release();
    return this.finishing.settle();
  }

  private async open(group: Group): Promise<OpenFile> {
    await this.close();
    const writer = await this.newWriter();
    const name = this.names.next(writer.extension, group.bucket);
    const sink = await this.request.create(group.values, name);
    this.staged.push({ path: sink.path, name, values: group.values });
    return (this.current = { group, writer, sink, rowCount: 0, byteCount: 0 });
  }

  private async close(): Promise<void> {
    const file = this.current;
    if (file === undefined) return;
    await write(file, file.writer.finish());
    await this.finishing.start(() => file.sink.finish());
    this.current = undefined;
  }
}

async function write(file: OpenFile, pieces: readonly Uint8Array[]): Promise<void> {
  if (pieces.length === 0) return;
  const bytes = pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
  await file.sink.write(bytes);
  file.byteCount += bytes.length;
}

function mostRowsPerFile({ options, settings }: StagingRequest): number {
  const option = optionOf(options, 'maxRecordsPerFile');
  if (option !== undefined && !/^-?\d+$/.test(option)) invalidOption('maxRecordsPerFile', option, 'a whole number');
  const limit = option === undefined ? numberSetting(settings, 'spark.sql.files.maxRecordsPerFile', 0) : Number(option);
  return limit > 0 ? limit : Infinity;
}
