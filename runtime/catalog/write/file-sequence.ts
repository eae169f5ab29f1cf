import type { Batch } from '../../../codegen/layout/column.js';
import { BackgroundWork } from '../../sources/files/concurrency.js';
import type { FileWriter, Portion } from '../../sources/files/format.js';
import type { PartitionValues } from '../catalog.js';
import type { FileSink } from '../commit/changes.js';
import { FileNames } from './file-names.js';

/** A remote store is still taking in these while the next is written. */
const FILES_ON_THEIR_WAY = 8;

export interface StagedFile {
  readonly path: string;
  /** The name that it is to have. */
  readonly name: string;
  readonly values: PartitionValues;
}

/** The rows that belong in one run of files. */
export interface Group {
  readonly values: PartitionValues;
  readonly bucket: number | undefined;
  readonly key: string;
}

export interface FileRules {
  readonly mostRows: number;
  readonly mostBytes: number;
  newWriter(): Promise<FileWriter>;
  create(partition: PartitionValues, name: string): Promise<FileSink>;
}

interface OpenFile {
  readonly group: Group;
  readonly writer: FileWriter;
  readonly sink: FileSink;
  rowCount: number;
  byteCount: number;
}

/** Has one file open at a time. It begins another for each group, and whenever one is full. */
export class FileSequence {
  readonly staged: StagedFile[] = [];
  private readonly names = new FileNames();
  private readonly finishing = new BackgroundWork(FILES_ON_THEIR_WAY);
  private current: OpenFile | undefined;

  constructor(private readonly rules: FileRules) {}

  /** Here and in `append`, the rows go into one file, and must be few enough for that. */
  async add(group: Group, batch: Batch): Promise<void> {
    const file = await this.fileFor(group, batch.rowCount);
    await write(file, file.writer.add(batch));
  }

  async append(group: Group, portion: Portion, rowCount: number): Promise<void> {
    const file = await this.fileFor(group, rowCount);
    await write(file, file.writer.append(portion));
  }

  async addEmptyFile(): Promise<void> {
    await this.fileFor({ values: [], bucket: undefined, key: '' }, 0);
  }

  async finish(): Promise<void> {
    await this.close();
    await this.finishing.finish();
  }

  /** Call it last, whatever has happened. */
  release(): Promise<void> {
    this.current?.sink.release();
    return this.finishing.settle();
  }

  private async fileFor(group: Group, rowCount: number): Promise<OpenFile> {
    const { current, rules } = this;
    const fits =
      current?.group.key === group.key &&
      current.rowCount + rowCount <= rules.mostRows &&
      (current.byteCount < rules.mostBytes || current.rowCount === 0);
    const file = fits ? current : await this.open(group);
    file.rowCount += rowCount;
    return file;
  }

  private async open(group: Group): Promise<OpenFile> {
    await this.close();
    const writer = await this.rules.newWriter();
    const name = this.names.next(writer.extension, group.bucket);
    const sink = await this.rules.create(group.values, name);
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
