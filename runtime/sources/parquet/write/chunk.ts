// One leaf's pages in one row group. Field numbers are those of parquet.thrift.
import type { Column } from '../../../../codegen/layout/column.js';
import { Int32Builder } from '../../../columns/flat-builders.js';
import { ByteWriter, totalLength } from '../../writing/byte-writer.js';
import { Dictionary } from '../../writing/dictionary.js';
import { PHYSICAL_TYPES } from '../schema.js';
import { bitWidthOf, packBits, writeHybrid } from './hybrid.js';
import type { ParquetOptions } from './options.js';
import type { Leaf } from './schema.js';
import type { Slots } from './shred.js';
import { ChunkStatistics, endOfValue } from './statistics.js';
import { encodeThrift, type ThriftFields } from './thrift.js';

const ENCODING = { plain: 0, dictionary: 2, runs: 3 };
const PAGE = { data: 0, dictionary: 2 };

/** Used only within one call, so all of a thread's writers share them. */
const page = new ByteWriter();
const integers = new Int32Builder();

/** Plain data. */
export interface ChunkSummary {
  readonly compressedBytes: number;
  readonly uncompressedBytes: number;
  readonly dictionaryBytes: number;
  /** All but the places of its pages. */
  readonly metadata: ThriftFields;
}

/** `start` is the chunk's place in the file. */
export function chunkFields({ metadata, dictionaryBytes }: ChunkSummary, start: number): ThriftFields {
  const places = { 9: BigInt(start + dictionaryBytes), 11: dictionaryBytes === 0 ? undefined : BigInt(start) };
  return { 2: 0n, 3: { ...metadata, ...places } };
}

export class ChunkWriter {
  /** The open page: its levels, and its values in the plain encoding. */
  private readonly definitions = new Int32Builder();
  private readonly repetitions = new Int32Builder();
  private readonly values = new ByteWriter();
  private valueCount = 0;

  private readonly pages: Uint8Array[] = [];
  private readonly encodings = new Set([ENCODING.runs]);
  private readonly statistics: ChunkStatistics;
  private dictionary = new Dictionary();
  private usesDictionary: boolean;
  private slotCount = 0;
  private compressedBytes = 0;
  private uncompressedBytes = 0;

  constructor(
    private readonly leaf: Leaf,
    private readonly options: ParquetOptions,
  ) {
    this.statistics = new ChunkStatistics(leaf.storage);
    this.usesDictionary = options.dictionaryBytes > 0 && leaf.storage.physical !== 'BOOLEAN';
  }

  get bufferedBytes(): number {
    return this.compressedBytes + this.dictionary.entries.length + this.values.length + this.definitions.byteLength;
  }

  /** Takes whole rows, since a page may end after them. */
  add(column: Column, slots: Slots): void {
    const rows = this.addLevels(slots);
    this.leaf.storage.encode(column as never, rows, this.values);
    this.valueCount += rows.length;
    const { pageBytes, pageValues } = this.options;
    if (this.values.length >= pageBytes || this.definitions.length >= pageValues) this.endPage();
  }

  finish(): { pieces: Uint8Array[]; summary: ChunkSummary } {
    if (this.definitions.length > 0) this.endPage();
    const { entries, size } = this.dictionary;
    const header = { 1: PAGE.dictionary, 7: { 1: size, 2: ENCODING.dictionary } };
    const dictionaryPage = size === 0 ? [] : this.compressPage(entries.written(), header);
    this.statistics.include(entries);
    const metadata = {
      1: PHYSICAL_TYPES.indexOf(this.leaf.storage.physical),
      2: [...this.encodings],
      3: this.leaf.path,
      4: this.options.codecId,
      5: BigInt(this.slotCount),
      6: BigInt(this.uncompressedBytes),
      7: BigInt(this.compressedBytes),
      12: this.statistics.fields(),
    };
    const { compressedBytes, uncompressedBytes } = this;
    const summary = { compressedBytes, uncompressedBytes, dictionaryBytes: totalLength(dictionaryPage), metadata };
    return { pieces: [...dictionaryPage, ...this.pages], summary };
  }

  /** Gives the rows that hold a value. */
  private addLevels({ rows, hasGaps, repetitions }: Slots): Int32Array {
    if (repetitions !== null) extend(this.repetitions, rows.length).set(repetitions);
    const definitions = extend(this.definitions, rows.length).fill(this.leaf.definition);
    if (!hasGaps) return rows;
    const present = scratchIntegers(rows.length);
    let count = 0;
    for (let slot = 0; slot < rows.length; slot++) {
      if (rows[slot] >= 0) present[count++] = rows[slot];
      else definitions[slot] = ~rows[slot];
    }
    return present.subarray(0, count);
  }

  private endPage(): void {
    const { length } = this.definitions;
    page.length = 0;
    if (this.leaf.repetition > 0) writeLevels(this.repetitions, this.leaf.repetition);
    writeLevels(this.definitions, this.leaf.definition);
    const encoding = this.writeCodes() ? ENCODING.dictionary : this.writePlain();
    const header = { 1: PAGE.data, 5: { 1: length, 2: encoding, 3: ENCODING.runs, 4: ENCODING.runs } };
    this.pages.push(...this.compressPage(page.written(), header));
    this.encodings.add(encoding);
    this.slotCount += length;
    this.statistics.nullCount += length - this.valueCount;
    this.values.length = this.valueCount = 0;
  }

  /** The first page with values decides whether a dictionary pays. Once it is full, the later pages are plain. */
  private writeCodes(): boolean {
    if (!this.usesDictionary || (this.valueCount === 0 && this.dictionary.size === 0)) return false;
    const { dictionary, values } = this;
    const isFirst = dictionary.size === 0;
    const codes = scratchIntegers(this.valueCount);
    findCodes(dictionary, values.view, this.leaf.storage.width, codes);
    const width = bitWidthOf(dictionary.size - 1);
    if (isFirst && dictionary.entries.length + (width * codes.length) / 8 >= values.length) {
      this.dictionary = new Dictionary();
      this.usesDictionary = false;
      return false;
    }
    this.usesDictionary = dictionary.entries.length < this.options.dictionaryBytes;
    page.byte(width);
    writeHybrid(page, codes, width);
    return true;
  }

  private writePlain(): number {
    this.statistics.include(this.values);
    if (this.leaf.storage.physical === 'BOOLEAN') packBits(page, new Int32Array(this.values.written()), 1);
    else page.append(this.values.written());
    return ENCODING.plain;
  }

  private compressPage(content: Uint8Array, fields: ThriftFields): Uint8Array[] {
    const compressed = this.options.compress(content);
    const header = encodeThrift({ ...fields, 2: content.length, 3: compressed.length });
    this.compressedBytes += header.length + compressed.length;
    this.uncompressedBytes += header.length + content.length;
    return [header, compressed];
  }
}

/** Lengthens the column, and gives the new part. */
function extend(column: Int32Builder, count: number): Int32Array {
  column.reserve(column.length + count);
  column.length += count;
  return column.values.subarray(column.length - count, column.length);
}

function scratchIntegers(count: number): Int32Array {
  integers.clear();
  return extend(integers, count);
}

function writeLevels(levels: Int32Builder, greatest: number): void {
  const start = page.claim(4);
  writeHybrid(page, levels.values.subarray(0, levels.length), bitWidthOf(greatest));
  page.view.setInt32(start, page.length - start - 4, true);
  levels.clear();
}

function findCodes(dictionary: Dictionary, values: DataView, width: number, codes: Int32Array): void {
  for (let index = 0, start = 0; index < codes.length; index++) {
    const end = endOfValue(values, start, width);
    codes[index] = dictionary.codeOf(values, start, end);
    start = end;
  }
}
