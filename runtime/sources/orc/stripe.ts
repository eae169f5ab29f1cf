// Field numbers are those of orc_proto.proto.
import { NO_BYTES } from '../../../codegen/support/utf8.js';
import { ByteReader } from '../files/byte-reader.js';
import { corrupt } from '../files/corrupt.js';
import type { ByteRange, OpenFile } from '../files/file-system.js';
import type { Dialect, Stripe } from './footer.js';
import { IntegerRuns } from './integer-runs.js';
import { Message } from './protobuf.js';
import { type StreamLoader, streamLoader } from './streams.js';

export const STREAM_KINDS = ['present', 'data', 'length', 'dictionary', undefined, 'secondary'] as const;
export const ENCODING = { dictionary: 1, version2: 2 };

export type StreamKind = NonNullable<(typeof STREAM_KINDS)[number]>;

export async function openStripe(
  file: OpenFile,
  stripe: Stripe,
  dialect: Dialect,
  columns: readonly number[],
): Promise<StripeStreams> {
  const load = await streamLoader(file, dialect.compression);
  const footerRange = { start: stripe.footerStart, length: stripe.footerLength };
  await file.fetch([footerRange]);
  const footer = new Message(load(footerRange));
  const ranges = new Map<string, ByteRange>();
  const wanted = new Set(columns);
  let { start } = stripe;
  for (const stream of footer.messages(1)) {
    const [kind, column, length] = [STREAM_KINDS[stream.number(1) ?? 0], stream.number(2) ?? 0, stream.number(3) ?? 0];
    if (kind !== undefined && wanted.has(column)) ranges.set(`${column} ${kind}`, { start, length });
    start += length;
  }
  if (start > stripe.footerStart) corrupt('the streams reach past the end of their stripe');
  await file.fetch([...ranges.values()]);
  return new StripeStreams(dialect, footer.text(3) || undefined, footer.messages(2), ranges, load);
}

/** A stream is read and decompressed whole, when it is asked for. */
export class StripeStreams {
  constructor(
    readonly dialect: Dialect,
    readonly writerTimeZone: string | undefined,
    private readonly encodings: readonly Message[],
    private readonly ranges: ReadonlyMap<string, ByteRange>,
    private readonly load: StreamLoader,
  ) {}

  has(column: number, kind: StreamKind): boolean {
    return this.ranges.has(`${column} ${kind}`);
  }

  bytes(column: number, kind: StreamKind): ByteReader {
    const range = this.ranges.get(`${column} ${kind}`);
    return new ByteReader(range ? this.load(range) : NO_BYTES);
  }

  integers(column: number, kind: StreamKind, sign: 'signed' | 'unsigned'): IntegerRuns {
    const isVersion2 = this.dialect.hasDecimalRuns || (this.encodingOf(column) & ENCODING.version2) !== 0;
    return new IntegerRuns(this.bytes(column, kind), sign === 'signed', isVersion2);
  }

  /** Undefined for a column without a dictionary. */
  dictionarySize(column: number): number | undefined {
    return this.encodingOf(column) & ENCODING.dictionary ? (this.encodings[column].number(2) ?? 0) : undefined;
  }

  private encodingOf(column: number): number {
    return (this.encodings[column] ?? corrupt('the stripe gives it no encoding')).number(1) ?? 0;
  }
}
