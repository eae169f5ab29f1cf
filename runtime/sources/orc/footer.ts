// Field numbers are those of orc_proto.proto.
import { decodeUtf8 } from '../../../codegen/support/utf8.js';
import { unsupported } from '../../../compiler/errors.js';
import type { Codec } from '../codecs/index.js';
import { corrupt } from '../files/corrupt.js';
import { type OpenFile, readRange } from '../files/file-system.js';
import { Message } from './protobuf.js';
import { readSchema, type TypeNode } from './schema.js';
import { type Compression, streamLoader } from './streams.js';

const CODECS: readonly Codec[] = ['none', 'deflate', 'snappy', 'lzo', 'lz4', 'zstd', 'brotli'];
export const MAGIC = 'ORC';
const USUAL_BLOCK_SIZE = 2 ** 18;
const LARGEST_BLOCK_SIZE = 2 ** 23;
export const PROLEPTIC_CALENDAR = 2;

export interface Stripe {
  readonly rowCount: number;
  readonly start: number;
  readonly footerStart: number;
  readonly footerLength: number;
}

/** How to decode any of the file's stripes. */
export interface Dialect {
  readonly compression: Compression;
  readonly isProleptic: boolean;
  /** In the draft of version 2, decimals of up to 18 digits are runs of integers. */
  readonly hasDecimalRuns: boolean;
}

export interface Footer {
  readonly byteLength: number;
  readonly dialect: Dialect;
  readonly writerVersion: number;
  readonly root: TypeNode;
  readonly stripes: readonly Stripe[];
  /** For each stripe, by column. Old files have none. */
  readonly statistics: readonly (readonly Message[])[];
}

export async function readFooter(file: OpenFile): Promise<Footer> {
  const { postscript, footerEnd } = await readPostscript(file);
  const compression = compressionOf(postscript);
  const [footerLength, metadataLength] = [postscript.number(1) ?? 0, postscript.number(5) ?? 0];
  const start = footerEnd - footerLength - metadataLength;
  if (start < 0) corrupt('its footer claims more bytes than the file has');
  await file.fetch([{ start, length: footerEnd - start }]);
  const load = await streamLoader(file, compression);
  const [metadata, footerBytes] = [
    load({ start, length: metadataLength }),
    load({ start: start + metadataLength, length: footerLength }),
  ];
  const footer = new Message(footerBytes);
  if (footer.message(10) !== undefined) unsupported('encrypted ORC files');
  const [major] = postscript.numbers(4);
  if (major > 1) unsupported(`version ${major} of ORC`);
  return {
    byteLength: metadata.length + footerBytes.length,
    dialect: {
      compression,
      isProleptic: footer.number(11) === PROLEPTIC_CALENDAR,
      hasDecimalRuns: major === 1,
    },
    writerVersion: postscript.number(6) ?? 0,
    root: readSchema(footer.messages(4)),
    stripes: footer.messages(3).map(stripeOf),
    statistics: new Message(metadata).messages(1).map((stripe) => stripe.messages(1)),
  };
}

async function readPostscript(file: OpenFile): Promise<{ postscript: Message; footerEnd: number }> {
  const { size } = file.status;
  const [length] = await readRange(file, size - 1, 1);
  const footerEnd = size - 1 - length;
  if (footerEnd < MAGIC.length || decodeUtf8(await readRange(file, 0, MAGIC.length)) !== MAGIC) failFormat();
  const bytes = await readRange(file, footerEnd, length);
  try {
    const postscript = new Message(bytes);
    // Only the first writers, which gave no version of their own, left out the closing magic.
    const isValid =
      postscript.text(8000) === MAGIC || (postscript.number(1) !== undefined && postscript.number(6) === undefined);
    return isValid ? { postscript, footerEnd } : failFormat();
  } catch {
    return failFormat();
  }
}

function failFormat(): never {
  return corrupt('it does not start and end as an ORC file does, so it is cut short or of another format');
}

function compressionOf(postscript: Message): Compression {
  const codec = CODECS[postscript.number(2) ?? 0] ?? corrupt('its compression is unknown');
  return { codec, blockSize: Math.min(postscript.number(3) ?? USUAL_BLOCK_SIZE, LARGEST_BLOCK_SIZE) };
}

function stripeOf(stripe: Message): Stripe {
  const [start, indexLength, dataLength, footerLength, rowCount] = [1, 2, 3, 4, 5].map((id) => stripe.number(id) ?? 0);
  return { rowCount, start, footerStart: start + indexLength + dataLength, footerLength };
}
