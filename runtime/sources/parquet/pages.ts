import type { Column } from '../../../codegen/layout/column.js';
import type { Decompressor } from '../codecs/index.js';
import { ByteReader } from '../files/byte-reader.js';
import { ColumnMemory } from '../files/column-memory.js';
import { corrupt, placed } from '../files/corrupt.js';
import type { OpenFile } from '../files/file-system.js';
import type { Scratch, ScratchPool } from '../files/scratch.js';
import { type Converter, converterFor, type LeafPlan } from './convert.js';
import { decodeValues, ENCODING, usesDictionary } from './encodings.js';
import type { ChunkLocation } from './footer.js';
import { HybridDecoder } from './hybrid.js';
import { type PageHeader, parsePageHeader } from './page-header.js';

/** Read past what is needed, to bring the next header, or many tiny pages, in the same call. */
const READ_AHEAD = 2048;
const USUAL_HEADER_BYTES = 128;

interface PageBody {
  /** Undefined where the column has no such levels. */
  readonly repetitions: HybridDecoder | undefined;
  readonly definitions: HybridDecoder | undefined;
  readonly valueBytes: Uint8Array;
}

/** The values of a page that are not null: those of `entries` that `codes` name, or without codes all in order. */
export interface PageValues {
  readonly entries: Column;
  readonly codes: HybridDecoder | undefined;
}

/** Reads and decodes one page at a time. What it gives lasts until it is used again. */
class PageMemory {
  private readonly input: Scratch;
  private readonly output: Scratch;
  private readonly stored: ColumnMemory;
  private readonly converted: ColumnMemory;
  private window: Uint8Array = new Uint8Array(0);
  private windowStart = 0;

  constructor(
    private readonly file: OpenFile,
    private readonly chunkEnd: number,
    private readonly decompressor: Decompressor,
    pool: ScratchPool,
  ) {
    this.input = pool.create();
    this.output = pool.create();
    this.stored = new ColumnMemory(pool);
    this.converted = new ColumnMemory(pool);
  }

  read(start: number, end: number): Uint8Array {
    if (end > this.chunkEnd) corrupt('the page reaches past the end of its column');
    if (start < this.windowStart || end > this.windowStart + this.window.length) {
      this.window = this.input.exactBytes(Math.min(end + READ_AHEAD, this.chunkEnd) - start);
      this.windowStart = start;
      this.file.read(start, this.window.length, this.window, 0);
    }
    return this.window.subarray(start - this.windowStart, end - this.windowStart);
  }

  decompress(bytes: Uint8Array, size: number): Uint8Array {
    const page = size === 0 ? bytes.subarray(0, 0) : this.decompressor(bytes, this.output, size);
    return page.length === size ? page : corrupt(`the page has ${page.length} bytes instead of ${size}`);
  }

  decode(plan: LeafPlan, encoding: number, bytes: Uint8Array, count: number): Column {
    const stored = decodeValues(plan.node, encoding, bytes, count, this.stored);
    return (converterFor(plan) as Converter)(stored as never, this.converted);
  }
}

/** Walks the pages of one column in one row group. Only headers are read until someone asks for more. */
export class PageCursor {
  private readonly page: PageMemory;
  private readonly dictionaryPage: PageMemory;
  private readonly legacyLevels: Scratch[] = [];
  private header!: PageHeader;
  private dictionaryHeader: PageHeader | undefined;
  private dictionaryEntries: Column | undefined;
  private pageStart: number;
  private nextStart: number;
  private valuesLeft: number;

  constructor(
    file: OpenFile,
    readonly plan: LeafPlan,
    private readonly location: ChunkLocation,
    decompressor: Decompressor,
    private readonly pool: ScratchPool,
  ) {
    this.page = new PageMemory(file, location.start + location.length, decompressor, pool);
    this.dictionaryPage = new PageMemory(file, location.start + location.length, decompressor, pool);
    this.pageStart = this.nextStart = location.start;
    this.valuesLeft = location.valueCount;
  }

  get hasNext(): boolean {
    return this.valuesLeft > 0;
  }

  get usesDictionary(): boolean {
    return usesDictionary(this.header.encoding);
  }

  get dictionarySize(): number | undefined {
    return this.dictionaryHeader?.valueCount;
  }

  /** Moves to the next data page, and returns the number of its values. */
  next(): number {
    do {
      this.pageStart = this.nextStart;
      this.header = this.readHeader();
      this.nextStart = this.header.end;
      if (this.header.kind === 'dictionary') this.dictionaryHeader ??= this.header;
    } while (this.header.kind === 'dictionary' || this.header.valueCount === 0);
    this.valuesLeft -= this.header.valueCount;
    return this.valuesLeft < 0 ? corrupt('the pages hold more values than the footer says') : this.header.valueCount;
  }

  body(): PageBody {
    const { header, page } = this;
    const { repetition, definition } = this.plan.node;
    const stored = page.read(header.bodyStart, header.end);
    if (header.kind === 'data') {
      const input = new ByteReader(page.decompress(stored, header.uncompressedSize));
      const repetitions = this.prefixedLevels(input, repetition, header.repetitionInfo);
      const definitions = this.prefixedLevels(input, definition, header.definitionInfo);
      return { repetitions, definitions, valueBytes: input.take(input.remaining) };
    }
    const input = new ByteReader(stored);
    const repetitions = levelsOf(input.take(header.repetitionInfo), repetition);
    const definitions = levelsOf(input.take(header.definitionInfo), definition);
    const size = header.uncompressedSize - input.position;
    const valueBytes = input.take(input.remaining);
    return {
      repetitions,
      definitions,
      valueBytes: header.isCompressed ? page.decompress(valueBytes, size) : valueBytes,
    };
  }

  values({ valueBytes }: PageBody, count: number): PageValues {
    if (!this.usesDictionary) {
      return { entries: this.page.decode(this.plan, this.header.encoding, valueBytes, count), codes: undefined };
    }
    const entries = this.dictionary();
    return { entries, codes: new HybridDecoder(valueBytes.subarray(1), valueBytes[0] ?? 0, entries.length - 1) };
  }

  dictionary(): Column {
    if (this.dictionaryEntries !== undefined) return this.dictionaryEntries;
    const { bodyStart, end, uncompressedSize, valueCount } =
      this.dictionaryHeader ?? corrupt('the dictionary is missing');
    const bytes = this.dictionaryPage.decompress(this.dictionaryPage.read(bodyStart, end), uncompressedSize);
    return (this.dictionaryEntries = this.dictionaryPage.decode(this.plan, ENCODING.plain, bytes, valueCount));
  }

  /** Adds the column and the page to an error. */
  placed(error: unknown): unknown {
    return placed(error, `column ${this.plan.node.path}, page at byte ${this.pageStart}`);
  }

  private prefixedLevels(input: ByteReader, greatest: number, encoding: number): HybridDecoder | undefined {
    if (greatest === 0) return undefined;
    if (encoding !== ENCODING.bitPacked) return levelsOf(input.take(input.littleEndian(4)), greatest);
    const scratch = (this.legacyLevels[Number(input.position > 0)] ??= this.pool.create());
    return levelsOf(runsOfLegacyLevels(input, levelWidth(greatest), this.header.valueCount, scratch), greatest);
  }

  /** Nothing tells the size of a header, whose statistics may be long. */
  private readHeader(): PageHeader {
    const chunkEnd = this.location.start + this.location.length;
    for (let size = USUAL_HEADER_BYTES; ; size *= 16) {
      const end = Math.min(this.pageStart + size, chunkEnd);
      try {
        return parsePageHeader(this.page.read(this.pageStart, end), this.pageStart);
      } catch (error) {
        if (end === chunkEnd) throw error;
      }
    }
  }
}

function levelWidth(greatest: number): number {
  return 32 - Math.clz32(greatest);
}

function levelsOf(bytes: Uint8Array, greatest: number): HybridDecoder | undefined {
  return greatest === 0 ? undefined : new HybridDecoder(bytes, levelWidth(greatest), greatest);
}

/** The oldest writers packed levels from the highest bit down. Each becomes a run of one. */
function runsOfLegacyLevels(input: ByteReader, width: number, count: number, scratch: Scratch): Uint8Array {
  const packed = input.take(Math.ceil((count * width) / 8));
  const runs = scratch.exactBytes(2 * count).fill(0);
  for (let bit = 0; bit < count * width; bit++) {
    const at = 2 * Math.floor(bit / width);
    runs[at] = 1 << 1;
    runs[at + 1] = (runs[at + 1] << 1) | ((packed[bit >> 3] >> (7 - (bit & 7))) & 1);
  }
  return runs;
}
