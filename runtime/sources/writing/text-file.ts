// What CSV, JSON and text files share: lines of UTF-8, which go out in pieces, encoded and compressed.
import { Buffer } from 'node:buffer';
import type { Batch } from '../../../codegen/layout/column.js';
import { invalidOption, textOption } from '../../../codegen/support/text-format/options.js';
import { decodeUtf8, encodeUtf8 } from '../../../codegen/support/utf8.js';
import { fail } from '../../../compiler/errors.js';
import { loadCompressor, type WritableCodec } from '../codecs/compressors.js';
import type { FileWriter, WriterSpec } from '../files/format.js';
import { isUtf8Name } from '../lines/encoding.js';
import { lineSeparatorOf } from '../lines/parts.js';
import { ByteWriter } from './byte-writer.js';
import { chooseCodec } from './codecs.js';

const PIECE_BYTES = 2 ** 20;
const PORTION_ROWS = 2 ** 16;

/** Writes one row without its line end. False means that the row gives no line. */
export type LineWriter = (batch: Batch, row: number, output: ByteWriter) => boolean;

interface LineFormat {
  readonly extension: string;
  readonly header?: string;
  readonly writeLine: LineWriter;
}

type Transform = (piece: Uint8Array, isLast: boolean) => Uint8Array;

/** These formats allow pieces that were compressed one by one to follow each other. */
const inPieces = (codec: WritableCodec) => (): Promise<Transform> =>
  loadCompressor(codec).then((compress) => (piece) => compress(piece));

const CODECS: Record<string, { readonly ending: string; load(): Promise<Transform> }> = {
  none: { ending: '', load: inPieces('none') },
  gzip: { ending: '.gz', load: inPieces('gzip') },
  deflate: { ending: '.deflate', load: async () => (await import('../codecs/zlib-stream.js')).zlibStream() },
  snappy: { ending: '.snappy', load: inPieces('hadoopSnappy') },
  lz4: { ending: '.lz4', load: inPieces('hadoopLz4') },
  zstd: { ending: '.zst', load: inPieces('zstd') },
};

export async function createTextWriter({ options, isPortion }: WriterSpec, format: LineFormat): Promise<FileWriter> {
  const codec = chooseCodec(textOption(options, 'compression') ?? textOption(options, 'codec') ?? 'none', CODECS);
  const compress = await codec.load();
  const encoding = textOption(options, 'encoding') ?? textOption(options, 'charset') ?? 'UTF-8';
  const encode = await loadEncoder(encoding);
  // A file that is one stream, or begins with a mark, gets its portions as plain lines.
  const joinsPieces = codec !== CODECS.deflate && keyOf(encoding) !== MARKED_ENCODING;
  const lineEnd = lineSeparatorOf(options) ?? encodeUtf8('\n');
  const text = new ByteWriter();
  let hasPortions = false;
  const takePiece = (isLast: boolean): Uint8Array => {
    const piece = isPortion && !joinsPieces ? text.written().slice() : compress(encode(text.written()), isLast);
    text.length = 0;
    return piece;
  };
  const flush = (): Uint8Array[] => (text.length === 0 ? [] : [takePiece(false)]);
  if (format.header !== undefined && !isPortion) text.text(format.header + decodeUtf8(lineEnd));
  return {
    extension: format.extension + codec.ending,
    portionRows: PORTION_ROWS,
    groups: [],
    append({ bytes }) {
      hasPortions = true;
      if (joinsPieces) return [...flush(), bytes];
      text.append(bytes);
      return flush();
    },
    get bufferedBytes() {
      return text.length;
    },
    add(batch) {
      const pieces: Uint8Array[] = [];
      for (let row = 0; row < batch.rowCount; row++) {
        if (format.writeLine(batch, row, text)) text.appendShort(lineEnd);
        if (text.length >= PIECE_BYTES) pieces.push(takePiece(false));
      }
      return pieces;
    },
    flush,
    finish: () => (hasPortions && joinsPieces ? flush() : [takePiece(true)]),
  };
}

/** Java writes both in big-endian order, and marks only the first. */
const UNORDERED_ENCODINGS: Readonly<Record<string, string | undefined>> = { utf16: 'UTF-16BE', utf32: 'UTF-32BE' };
const MARKED_ENCODING = 'utf16';

function keyOf(encoding: string): string {
  return encoding.toLowerCase().replace(/[-_]/, '');
}

async function loadEncoder(name: string): Promise<(utf8: Uint8Array) => Uint8Array> {
  if (isUtf8Name(name)) return (utf8) => utf8;
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(name)) invalidOption('encoding', name, 'the name of a character set, such as UTF-8');
  const key = keyOf(name);
  const encoding = UNORDERED_ENCODINGS[key] ?? name;
  const survives = (text: string, bytes = iconv.encode(text, encoding)): boolean =>
    iconv.decode(bytes, encoding, { stripBOM: false }) === text;
  let mark = key === MARKED_ENCODING ? '\ufeff' : '';
  return (utf8) => {
    const text = mark + Buffer.from(utf8).toString();
    mark = '';
    const bytes = iconv.encode(text, encoding);
    if (survives(text, bytes)) return new Uint8Array(bytes);
    const lost = [...new Set(text)].find((character) => !survives(character));
    return fail('MALFORMED_CHARACTER_CODING', `${name} has no character '${lost}'. Write the file as UTF-8.`);
  };
}
