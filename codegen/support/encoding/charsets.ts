import { fail } from '../../../compiler/errors.js';
import { decodeUtf8, encodeUtf8 } from '../utf8.js';
import { bufferOver, bytesOf } from './buffers.js';

/** Each side gives undefined for what the character set cannot express. */
interface Charset {
  encode(text: string): Uint8Array | undefined;
  decode(bytes: Uint8Array): string | undefined;
}

const BYTE_ORDER_MARK = '\ufeff';

const ifWellFormed = (text: string): string | undefined => (text.isWellFormed() ? text : undefined);
const withoutMark = (text: string | undefined): string | undefined => text?.replace(/^\ufeff/, '');
const startsLittleEndian = (bytes: Uint8Array): boolean => bytes[0] === 0xff && bytes[1] === 0xfe;

function singleByte(outside: RegExp): Charset {
  return {
    encode: (text) => (outside.test(text) ? undefined : bytesOf(text, 'latin1')),
    decode(bytes) {
      const text = bufferOver(bytes).toString('latin1');
      return outside.test(text) ? undefined : text;
    },
  };
}

function utf16(littleEndian: boolean): Charset {
  const ordered = (buffer: Buffer): Buffer => (littleEndian ? buffer : buffer.swap16());
  return {
    encode: (text) => new Uint8Array(ordered(Buffer.from(text, 'utf16le'))),
    decode: (bytes) => (bytes.length % 2 ? undefined : ifWellFormed(ordered(Buffer.from(bytes)).toString('utf16le'))),
  };
}

const UTF_32: Charset = {
  encode(text) {
    const points = [...text];
    const view = new DataView(new ArrayBuffer(points.length * 4));
    points.forEach((character, index) => view.setUint32(index * 4, character.codePointAt(0) as number));
    return new Uint8Array(view.buffer);
  },
  decode(bytes) {
    if (bytes.length % 4 !== 0) return undefined;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const littleEndian = startsLittleEndian(bytes);
    let text = '';
    for (let at = 0; at < bytes.length; at += 4) {
      const point = view.getUint32(at, littleEndian);
      if (point > 0x10ffff) return undefined;
      text += String.fromCodePoint(point);
    }
    return withoutMark(ifWellFormed(text));
  },
};

const CHARSETS = new Map<string, Charset>([
  ['US-ASCII', singleByte(/[\x80-\uffff]/)],
  ['ISO-8859-1', singleByte(/[\u0100-\uffff]/)],
  ['UTF-8', { encode: encodeUtf8, decode: (bytes) => ifWellFormed(decodeUtf8(bytes)) }],
  ['UTF-16BE', utf16(false)],
  ['UTF-16LE', utf16(true)],
  [
    'UTF-16',
    {
      encode: (text) => utf16(false).encode(text && BYTE_ORDER_MARK + text),
      decode: (bytes) => withoutMark(utf16(startsLittleEndian(bytes)).decode(bytes)),
    },
  ],
  ['UTF-32', UTF_32],
]);

function charsetNamed(name: string): Charset {
  return (
    CHARSETS.get(name.toUpperCase()) ??
    fail(
      'INVALID_PARAMETER_VALUE.CHARSET',
      `'${name}' is none of the character sets ${[...CHARSETS.keys()].join(', ')}.`,
    )
  );
}

/** Puts U+FFFD in the place of each broken sequence. */
export function repairUtf8(text: string): string {
  return text.isWellFormed() ? text : bufferOver(encodeUtf8(text)).toString();
}

export function encodeText(text: string, charset: string): Uint8Array {
  return (
    charsetNamed(charset).encode(repairUtf8(text)) ??
    fail('MALFORMED_CHARACTER_CODING', `'${text}' has a character that ${charset} lacks. UTF-8 has them all.`)
  );
}

export function decodeText(bytes: Uint8Array, charset: string): string {
  return (
    charsetNamed(charset).decode(bytes) ??
    fail('MALFORMED_CHARACTER_CODING', `The bytes given to decode are not valid ${charset}. hex() shows them.`)
  );
}
