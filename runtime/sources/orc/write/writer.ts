// Field numbers are those of orc_proto.proto.
import type { Batch } from '../../../../codegen/layout/column.js';
import { systemTimeZone } from '../../../../compiler/settings.js';
import { childTypes, type DataType, type StructType } from '../../../../compiler/types/data-type.js';
import { BatchBuilder } from '../../../columns/builder.js';
import type { Bounds } from '../../files/bounds.js';
import type { EncodedGroup, FileWriter, WriterSpec } from '../../files/format.js';
import { ByteWriter, totalLength } from '../../writing/byte-writer.js';
import { checkSchema } from '../../writing/checks.js';
import { type GroupEncoder, GroupingWriter, SPARK_VERSION_PROPERTY } from '../../writing/groups.js';
import { MAGIC, PROLEPTIC_CALENDAR } from '../footer.js';
import { ENCODING, STREAM_KINDS, type StreamKind } from '../stripe.js';
import { encodeColumn } from './columns.js';
import { type OrcOptions, orcOptions } from './options.js';
import { encodeMessage, type MessageFields } from './protobuf.js';
import { flattenType, typeFields } from './schema.js';
import { statisticsOf } from './statistics.js';

const FILE_VERSION = [0, 12];
/** Says that the statistics have none of the faults of early writers. */
const WRITER_VERSION = 9;

export async function createOrcWriter(spec: WriterSpec): Promise<FileWriter> {
  checkSchema('ORC', spec, (type) => type.kind === 'null');
  const options = await orcOptions(spec);
  return new GroupingWriter(new StripeEncoder(spec.schema, options), options, spec);
}

interface StripeSummary {
  readonly dataBytes: number;
  readonly footerBytes: number;
  /** By column. */
  readonly bounds: Bounds[];
}

/** Keeps a stripe's rows as columns, and encodes them when it ends. */
class StripeEncoder implements GroupEncoder<StripeSummary> {
  readonly magic = MAGIC;
  private rows: BatchBuilder;
  private readonly types: readonly DataType[];

  constructor(
    private readonly schema: StructType,
    private readonly options: OrcOptions,
  ) {
    this.rows = new BatchBuilder(childTypes(schema));
    this.types = flattenType(schema);
  }

  get bufferedBytes(): number {
    return this.rows.byteLength;
  }

  add(batch: Batch): void {
    this.rows.appendRows(batch);
  }

  endGroup(rowCount: number): { pieces: Uint8Array[]; details: StripeSummary } {
    const root = { layout: 'struct', length: rowCount, nulls: null, children: this.rows.view().columns } as const;
    const pieces: Uint8Array[] = [];
    const streams: MessageFields[] = [];
    const encodings: MessageFields[] = [];
    const bounds: Bounds[] = [];
    for (const column of encodeColumn(root, this.schema, this.options.distinctShare)) {
      for (const [kind, content] of Object.entries(column.streams)) {
        if (content === undefined) continue;
        const stored = this.compress(content);
        pieces.push(stored);
        streams.push({ 1: STREAM_KINDS.indexOf(kind as StreamKind), 2: encodings.length, 3: stored.length });
      }
      encodings.push({ 1: column.dictionarySize === undefined ? 0 : ENCODING.dictionary, 2: column.dictionarySize });
      bounds.push(column.bounds);
    }
    const footer = this.compress(encodeMessage({ 1: streams, 2: encodings, 3: systemTimeZone() }));
    this.rows = new BatchBuilder(childTypes(this.schema));
    return {
      pieces: [...pieces, footer],
      details: { dataBytes: totalLength(pieces), footerBytes: footer.length, bounds },
    };
  }

  footer(stripes: readonly EncodedGroup<StripeSummary>[], start: number, rowCount: number): Uint8Array {
    const bounds = stripes.map(({ details }) => details.bounds);
    const metadata = this.compress(encodeMessage({ 1: bounds.map((stripe) => ({ 1: this.statistics([stripe]) })) }));
    const footer = this.compress(
      encodeMessage({
        1: MAGIC.length,
        2: start,
        3: stripes.map(stripeFields),
        4: this.types.map(typeFields),
        5: { 1: SPARK_VERSION_PROPERTY[0], 2: SPARK_VERSION_PROPERTY[1] },
        6: rowCount,
        7: this.statistics(bounds),
        // The stride of the row index: there is none.
        8: 0,
        11: PROLEPTIC_CALENDAR,
      }),
    );
    const postscript = encodeMessage({
      1: footer.length,
      2: this.options.codecId,
      3: this.options.blockBytes,
      4: FILE_VERSION,
      5: metadata.length,
      6: WRITER_VERSION,
      8000: MAGIC,
    });
    const output = new ByteWriter();
    for (const part of [metadata, footer, postscript]) output.append(part);
    output.byte(postscript.length);
    return output.take();
  }

  private statistics(stripes: readonly Bounds[][]): MessageFields[] {
    return this.types.map((type, id) =>
      statisticsOf(
        stripes.map((stripe) => stripe[id]),
        type,
      ),
    );
  }

  /** Each block starts with three bytes: its length, and below that a bit that is set if it is not compressed. */
  private compress(content: Uint8Array): Uint8Array {
    const { compress, blockBytes } = this.options;
    if (compress === undefined) return content.slice();
    const output = new ByteWriter();
    for (let start = 0; start < content.length; start += blockBytes) {
      const block = content.subarray(start, start + blockBytes);
      const compressed = compress(block);
      const stored = compressed.length < block.length ? compressed : block;
      const header = (stored.length << 1) | Number(stored === block);
      for (const shift of [0, 8, 16]) output.byte(header >> shift);
      output.append(stored);
    }
    return output.take();
  }
}

function stripeFields({ start, rowCount, details }: EncodedGroup<StripeSummary>): MessageFields {
  return { 1: start, 2: 0, 3: details.dataBytes, 4: details.footerBytes, 5: rowCount };
}
