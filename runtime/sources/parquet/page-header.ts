// Field numbers are those of parquet.thrift.
import { ByteReader } from '../files/byte-reader.js';
import { corrupt } from '../files/corrupt.js';
import { ENCODING } from './encodings.js';
import { ThriftStruct } from './thrift.js';

const PAGE_KINDS = ['data', 'other', 'dictionary', 'dataV2'] as const;
const DETAIL_FIELDS = { data: 5, dictionary: 7, dataV2: 8, other: 6 };

export interface PageHeader {
  readonly kind: (typeof PAGE_KINDS)[number];
  /** Positions in the file. */
  readonly start: number;
  readonly bodyStart: number;
  readonly end: number;
  readonly uncompressedSize: number;
  /** Nulls included. */
  readonly valueCount: number;
  readonly encoding: number;
  readonly isCompressed: boolean;
  /** The encodings of a first version page's levels, and the sizes of a second version page's. */
  readonly repetitionInfo: number;
  readonly definitionInfo: number;
}

export function parsePageHeader(bytes: Uint8Array, start: number): PageHeader {
  const input = new ByteReader(bytes);
  const header = new ThriftStruct(input);
  const kind = PAGE_KINDS[header.count(1)] ?? 'other';
  const details = header.struct(DETAIL_FIELDS[kind]);
  if (details === undefined && kind !== 'other') corrupt('the page header is incomplete');
  const isV2 = kind === 'dataV2';
  return {
    kind,
    start,
    bodyStart: start + input.position,
    end: start + input.position + header.count(3),
    uncompressedSize: header.count(2),
    valueCount: kind === 'other' ? 0 : (details?.count(1) ?? 0),
    encoding: details?.number(isV2 ? 4 : 2) ?? ENCODING.plain,
    isCompressed: !isV2 || (details?.flag(7) ?? true),
    repetitionInfo: details?.number(isV2 ? 6 : 4) ?? 0,
    definitionInfo: details?.number(isV2 ? 5 : 3) ?? 0,
  };
}
